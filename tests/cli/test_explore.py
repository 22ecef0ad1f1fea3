"""`explore` finds what was planted, claims nothing where there is nothing, and gives the same answer everywhere."""
import json
import os
import random
import re
import shlex
import subprocess

import networkx
import pytest

import harness
import models
import workloads
from properties.compare import TURN

OFFICE = harness.ROOT / "examples" / "office"


def drawn(model, folder, seed=TURN):
    return harness.write_files(folder, model(random.Random(seed)))


def explore(graph, *options):
    return list(map(json.loads, harness.run("explore", graph, "--format", "jsonl", *options).stdout.splitlines()))


def claims(graph, *options):
    return [finding for finding in explore(graph, *options) if finding["stands_out"]]


def assert_found_again(finding):
    """Its command gives the same numbers and parts."""
    done = harness.run(*shlex.split(finding["command"])[1:], "--format", "jsonl")
    records = [{name: value for name, value in record.items() if name != "pattern"}
               for record in map(json.loads, done.stdout.splitlines())]
    assert {name: finding[name] for name in records[0]} in records, finding
    assert len(records) == 1 or finding["miner"] in ("recurrent", "coevolution")


@pytest.mark.parametrize("model", models.NOTHING, ids=lambda model: model.__name__)
@pytest.mark.takes_turns
def test_nothing_is_claimed_of_nothing(model, tmp_path):
    """A valid test errs now and then, but twice in three runs hardly ever."""
    runs = [set(map(models.level_of, claims(drawn(model, tmp_path / str(seed), seed)))) for seed in range(3)]
    assert sum(bool(levels & set(models.NOTHING[model])) for levels in runs) < 2


@pytest.mark.parametrize("model", models.PLANTED, ids=lambda model: model.__name__)
@pytest.mark.takes_turns
def test_what_is_planted_comes_among_the_first_five(model, tmp_path):
    runs = (claims(drawn(model, tmp_path / str(seed), seed))[:5] for seed in range(3))
    assert_found_again(next(finding for findings in runs for finding in findings if models.PLANTED[model](finding)))


def test_blocks_are_told_by_their_mixing_alone_and_a_copy_of_them_is_not(tmp_path):
    graph = drawn(models.blocks_and_a_copy, tmp_path, 1)
    [finding] = claims(graph)
    assert (finding["miner"], finding["column"], finding["null"]) == ("mixing", "team", "items")
    alike = [pair for pair in finding["pairs"] if pair["values"][0] == pair["values"][1]]
    assert finding["observed"] == sum(pair["links"]
                                      for pair in alike) and f"{finding['observed']:,} of the" in finding["sentence"]
    assert finding["expected"] == pytest.approx(sum(pair["expected"] for pair in alike))
    assert sum(finding["histogram"]["counts"]) == finding["shuffles"]
    assert "Mixing by team explains that by site." in harness.run("explore", graph).stdout
    assert claims(graph, "--only", "site")[0]["column"] == "site"


def test_the_karate_club_is_two_clubs(tmp_path):
    club = networkx.karate_club_graph()
    harness.write_files(tmp_path, models.static(club.edges, "club", ([club.nodes[v]["club"]] for v in club)))
    sentence = claims(tmp_path)[0]["sentence"]
    assert "like links to like: 67 of the 78 links join two vertices with the same club" in sentence


def test_the_office_has_its_teams_and_then_its_triangle():
    found = claims(OFFICE)
    assert [finding.get("column") or finding["matches"] for finding in found] == ["team", "role", 18]
    assert "18 of the 26 vertices with {role=designer}" in found[2]["sentence"]


def test_rare_items_that_always_meet_are_told_so(tmp_path):
    rng = random.Random(1)
    items = [f"w{rng.randrange(40)}|w{rng.randrange(40)}" + {0: "|lock", 1: "|key"}.get(v % 100, "")
             for v in range(3000)]
    edges = models.once(models.scattered(rng, 9000, 3000) + [(v, v + 1) for v in range(0, 3000, 100)])
    finding = claims(harness.write_files(tmp_path, models.static(edges, "items", ([cell] for cell in items))))[0]
    assert finding["column"] is None and re.search("all 30 holders of {(key|lock)} have a neighbour with",
                                                   finding["sentence"])
    assert_found_again(finding)


def test_signs_that_follow_two_camps_are_balanced(tmp_path):
    edges = ([a, b, "+-"[(a + b) % 2]] for a, b in models.with_triangles(random.Random(1)))
    found = claims(harness.write_files(tmp_path, models.static(edges, more=",sign")))
    [finding] = [finding for finding in found[:2] if finding["null"] == "labels"]
    assert re.search(r"of the ([\d,]+) triangles .* In all, \1 are balanced", finding["sentence"])
    assert_found_again(finding)


def test_quick_answers_are_found(tmp_path):
    rng = random.Random(1)
    events = [(a, b, 1_700_000_000 + rng.randrange(10 ** 7)) for a, b in models.once(models.scattered(rng, 2000, 200))]
    events += [(b, a, time + rng.randint(1, 600)) for a, b, time in events[::3]]
    found = claims(harness.write_files(tmp_path, models.static(events, more=",time")))
    [finding] = [finding for finding in found if finding["null"] == "times"]
    assert (finding["text"], finding["options"]) == ("(a)-->(b)-->(a)", {"within": "1h"})
    assert_found_again(finding)


def test_a_change_that_all_share_is_told_once(tmp_path):
    [finding] = claims(drawn(models.one_shock, tmp_path, 1))
    assert models.level_of(finding) == "shared" and re.match(r"From [67] to [78], \d+ of the 150 ", finding["sentence"])
    assert_found_again(finding)


@pytest.mark.parametrize("kind", ["states", "two steps"])
def test_a_group_that_recurs_is_an_evolution(kind, tmp_path):
    rng = random.Random(1)
    starts = set(range(2, 58, 4))
    files = models.history(rng, lambda v, time: "xyz"[(time in starts) * 2 if v < 8 else rng.randrange(3)], steps=60)
    if kind == "two steps":
        # One rare rise is followed by another, and each also comes alone.
        def counter(steps):
            return [sum(step < time for step in steps) for time in range(60)]

        rows = []
        for v in range(150):
            own = starts if v < 8 else set()
            a = counter(own | set(rng.sample(range(60), 20)))
            b = counter({step + 1 for step in own} | set(rng.sample(range(60), 20)))
            rows += [[time, v, a[time], b[time]] for time in range(60)]
        files["vertices.csv"] = models.table("time,id,a,b", rows)
    finding = claims(harness.write_files(tmp_path, files))[0]
    assert finding["miner"] == "recurrent" and {"2", "3", "4"} <= set(finding["core"])
    assert starts <= set(map(int, finding["times"])) and ("one step later" in finding["sentence"]) == (kind != "states")
    assert_found_again(finding)


def test_classes_are_told_apart(tmp_path):
    found = claims(*workloads.classed_molecules(tmp_path))
    assert found[0]["null"] == "classes" and ["N"] in found[0]["vertices"] and "class rich" in found[0]["sentence"]
    assert found[0]["p"] < found[0]["adjusted_p"] < 0.05
    assert_found_again(found[0])


def test_a_graph_without_items_gets_its_communities(tmp_path):
    groups = [range(start, start + 5) for start in (0, 5, 10)]
    edges = [(a, b) for group in groups for a in group for b in group if a < b] + [(4, 5), (9, 10)]
    triangles, finding = explore(harness.write_files(tmp_path, models.static(edges)))
    assert triangles["matches"] == 30 and not finding["stands_out"]
    assert sorted(sorted(map(int, community)) for community in finding["communities"]) == list(map(list, groups))
    assert_found_again(finding)


GRAPHS = {
    **{name: lambda folder, name=name: [OFFICE.with_name(name)]
       for name in ("office", "follows", "coauthors", "clubs", "wards", "airports", "mail")},
    "classes": workloads.classed_molecules,
    "rare tree": lambda folder: [drawn(models.rare_tree, folder, 0), "--effort", 0.3],
    "changes": lambda folder: [drawn(models.group_beside_a_shock, folder, 0)]}


@pytest.mark.parametrize("name", GRAPHS)
def test_findings_are_results(name, tmp_path):
    graph, *options = GRAPHS[name](tmp_path / "graph")
    path = tmp_path / "found.jsonl"
    harness.run("explore", graph, *options, "-o", path)
    findings = list(map(json.loads, path.read_text().splitlines()))
    assert findings and len({finding["sentence"] for finding in findings}) == len(findings)
    assert f"Checked {len(findings)} pattern" in harness.run("verify", graph, path).stdout
    harness.run("report", graph, path, "-o", tmp_path / "report.html")
    covered = {int(row.split(",")[0]) for row in harness.run("occurrences", graph, path, "--all").stdout.split()[1:]}
    assert covered == {number for number, finding in enumerate(findings, 1) if finding.get("matches") != 0}
    for number, finding in enumerate(findings, 1):
        assert bool(harness.run("occurrences", graph, path, "--pattern", number).stdout) == (number in covered)
        assert_found_again(finding)
    assert "ranked already" in harness.refusal("rank", graph, path)


@pytest.mark.parametrize("place, change", [(0, lambda finding: finding["pairs"][1].update(links=400)),
                                           (0, lambda finding: finding["pairs"][1].update(expected=1.5)),
                                           (2, lambda finding: finding.update(matches=17))])
def test_a_wrong_finding_is_caught(place, change, tmp_path):
    findings = explore(OFFICE, "--effort", 1)
    change(findings[place])
    (tmp_path / "found.jsonl").write_text("".join(json.dumps(finding) + "\n" for finding in findings))
    done = harness.run("verify", OFFICE, tmp_path / "found.jsonl", check=False)
    assert done.returncode == 1 and done.stdout.startswith(f"#{place + 1} is wrong") and "1 wrong" in done.stdout


def test_findings_with_lifts_and_no_options_still_open(tmp_path):
    """As release 0.2 wrote them."""
    graph, lines = OFFICE.with_name("clubs"), []
    for miner, *options in ["subgraphs", "--top", 1], ["communities"]:
        harness.run(miner, graph, *options, "-o", tmp_path / "mined.jsonl")
        ranked = json.loads(harness.run("rank", graph, tmp_path / "mined.jsonl", "--top", 1, "--format",
                                        "jsonl").stdout)
        ranked.pop("text", None)
        lines.append({"miner": miner, **ranked, "shuffles": 20, "stands_out": True, "sentence": miner, "reason": "so",
                      "command": "adit " + miner})
    (tmp_path / "old.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))
    assert "Checked 2 patterns: none wrong" in harness.run("verify", graph, tmp_path / "old.jsonl").stdout
    harness.run("report", graph, tmp_path / "old.jsonl", "-o", tmp_path / "report.html")


@pytest.mark.parametrize("name", ["office", "classes", "changes", "mail"])
@pytest.mark.takes_turns
def test_the_bytes_do_not_depend_on_threads_ranks_or_stops(name, tmp_path):
    words = ["explore", *GRAPHS[name](tmp_path / "graph")]
    expected = harness.run(*words, "--threads", 1).stdout
    assert harness.run(*words, ranks=3, env={**os.environ, "ADIT_ALWAYS_SPLIT": "1"}).stdout == expected
    attempts = 1
    while (text := harness.run(*words, "--time-limit", f"{attempts // 2 / 20 + 1e-6:f}s", "--checkpoint",
                               tmp_path / "saved",
                               "--threads", 1 + attempts % 3).stdout).startswith("Not searched to the end"):
        attempts += 1
        assert attempts < 200
    assert text == expected and attempts > 1


def test_more_effort_takes_more_shuffles(tmp_path):
    graph = drawn(models.blocks, tmp_path)
    assert [claims(graph, "--effort", effort)[0]["shuffles"] for effort in (0.01, 1, 5)] == [199, 999, 4999]


def test_odd_names_survive_the_commands(tmp_path):
    rare = ["a,b*\tc", "it's $(x)\n%s", '[y] "\\?']
    files = models.rare_pattern(random.Random(1), [(0, 1), (1, 2), (2, 0)], rare=rare)
    graph = harness.write_files(tmp_path / "a folder", files)
    findings = explore(graph)
    assert any({item for items in finding.get("vertices", []) for item in items} == set(rare) for finding in findings)
    typed = re.findall("^    again     adit (.*)", harness.run("explore", graph).stdout, re.MULTILINE)
    for finding, command in zip(findings, typed, strict=True):
        assert_found_again(finding)
        done = subprocess.run(["sh", "-c", f'"$0" {command} --format jsonl', harness.ADIT], capture_output=True,
                              check=True)
        line = json.loads(done.stdout)
        assert command.isprintable() and line.get("pairs", line.get("matches")) == finding.get("pairs",
                                                                                               finding.get("matches"))


def test_ids_are_left_out_and_measurements_are_binned(tmp_path):
    rng = random.Random(1)
    rows = ([f"user{v}@example.org", f"{v / 10 + rng.random():.3f}", rng.randrange(200), v // 15 * 7 % 41, "EU"]
            for v in range(600))
    edges = [(v, v // 15 * 15 + rng.randrange(15)) for v in range(600) for _ in "ab"]
    graph = harness.write_files(tmp_path, models.static(models.once(edges), "mail,height,days,room,region", rows))
    text = harness.run("explore", graph).stdout
    assert "Left out as ids or names: mail." in text and "as measurements: days and height." in text
    assert "Left out as the same everywhere: region." in text
    found = [finding for finding in claims(graph) if finding["miner"] == "mixing"]
    assert {finding["column"] for finding in found} == {"height", "room"}
    for finding in found:
        assert_found_again(finding)


def many_labels(folder):
    rng = random.Random(1)
    edges = ([*pair, f"k{rng.randrange(20_000)}"] for pair in models.scattered(rng, 60_000, 3000))
    return harness.write_files(folder,
                               models.static(edges, "team", ([rng.choice("ab")] for _ in range(3000)), ",label"))


@pytest.mark.parametrize("graph", [many_labels, lambda folder: workloads.ENDLESS["one percolation"](folder)[1],
                                   lambda folder: workloads.ENDLESS["coevolution"](folder)[1]])
def test_the_time_limit_is_a_normal_end(graph, tmp_path):
    folder = graph(tmp_path)
    before = os.times()
    done = harness.run("explore", folder, "--time-limit", "0.000001s", "--effort", 1000, "--threads", 1)
    assert done.stdout.startswith("Not searched to the end, for want of time")
    assert "Nothing stands out" not in done.stdout
    # Processor time, which a busy machine does not add to.
    assert os.times().children_user - before.children_user < 2


def test_what_the_effort_does_not_reach_is_said_first(tmp_path):
    text = harness.run("explore", many_labels(tmp_path), "--effort", 0.01).stdout
    assert text.startswith("Skipped, for want of --effort") and "Nothing stands out" not in text
    assert "Left out as too many" in text


def test_a_format_of_one_miner_is_refused(tmp_path):
    assert ".html" in harness.refusal("explore", OFFICE, "-o", tmp_path / "found.csv")


@pytest.mark.public
@pytest.mark.parametrize("path, options, words", [
    ("ecoli", ["--directed"], "40 of the 5,188 connected sets of 3 vertices form a feed-forward loop"),
    ("events/soc-sign-bitcoinotc.csv.gz", [], "27,680 are balanced"),
    ("events/CollegeMsg.txt.gz", ["--columns", "time=3"], "Answers come quickly")])
def test_known_networks_show_what_they_are_known_for(path, options, words):
    if not (graph := harness.SHARED / "data" / path).exists():
        pytest.skip("the public data is not here")
    assert words in claims(graph, *options)[0]["sentence"]
