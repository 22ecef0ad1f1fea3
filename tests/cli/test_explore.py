"""`explore` finds what was planted, and claims nothing where there is nothing."""
import json
import os
import random
import re
import shlex

import pytest

import harness
import workloads
from properties.compare import TURN

RARE = ["ash", "elm", "yew"]


def planted_graph(folder, seed, rare=RARE):
    """Common items everywhere, and 15 triangles of three rare ones, which many other vertices hold too."""
    rng = random.Random(seed)
    count = 2000
    items = [{f"common{int(rng.paretovariate(1)) % 12}" for _ in range(2)} for _ in range(count)]
    edges = {tuple(rng.sample(range(count), 2)) for _ in range(3 * count)}
    chosen = rng.sample(range(count), 120)
    for place, vertex in enumerate(chosen):
        items[vertex].add(rare[place % 3])
    for a, b, c in zip(*[iter(chosen[:45])] * 3):
        edges |= {(a, b), (b, c), (c, a)}
    cells = ("|".join(sorted(held)).replace('"', '""') for held in items)
    return harness.write_files(folder, {
        "vertices.csv": "id,items\n" + "".join(f'v{v},"{cell}"\n' for v, cell in enumerate(cells)),
        "edges.csv": "source,target\n" + "".join(f"v{a},v{b}\n" for a, b in sorted(edges))})


def explore(graph, *options):
    """These graphs are done long before the limit, so the machine's speed does not matter."""
    done = harness.run("explore", graph, "--format", "jsonl", "--time-limit", "2m", *options)
    return list(map(json.loads, done.stdout.splitlines()))


def looked_through(text):
    return int(re.search(r"Looked through ([\d,]+) pattern", text)[1].replace(",", ""))


def items_of(finding):
    return set(finding["labels"]) if "labels" in finding else set().union(*finding["vertices"])


def assert_found_again(finding):
    """Its command gives a pattern with the same numbers and parts."""
    done = harness.run(*shlex.split(finding["command"])[1:], "--format", "jsonl")

    def essence(record):
        """A subgraph's vertices may be numbered otherwise."""
        if finding["miner"] != "subgraphs":
            return record
        return {**record, "vertices": sorted(record["vertices"]), "edges": len(record["edges"])}

    records = list(map(json.loads, done.stdout.splitlines()))
    assert essence({name: finding[name] for name in records[0]}) in map(essence, records), finding


def test_a_rare_planted_pattern_comes_among_the_first_five(tmp_path):
    hits = 0
    for seed in range(TURN % 2, 10, 2):
        findings = explore(planted_graph(tmp_path / str(seed), seed))
        hits += any(finding["stands_out"] and items_of(finding) == set(RARE) for finding in findings[:5])
    assert hits >= 4


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.takes_turns
def test_the_same_graph_shuffled_gives_no_claim(seed, tmp_path):
    harness.run("generate", "shuffled", planted_graph(tmp_path / "in", seed), "--seed", 99, "-o", tmp_path / "graph.h5")
    done = harness.run("explore", tmp_path / "graph.h5", "--time-limit", "5m")
    assert done.stdout.startswith("Nothing stands out from chance.") and "lift" not in done.stdout
    assert looked_through(done.stdout) > 1000


@pytest.mark.parametrize("graph", ["office", "follows", "coauthors", "clubs", "wards", "airports"])
def test_each_command_finds_its_finding_again(graph):
    findings = explore(harness.ROOT / "examples" / graph)
    assert findings and len({finding["sentence"] for finding in findings}) == len(findings)
    for finding in findings:
        assert finding["reason"] and finding["command"].startswith(f"adit {finding['miner']} ")
        assert_found_again(finding)


def test_odd_names_survive_the_commands(tmp_path):
    rare = ["a,b*", "it's $(x)", '[y] "\\?']
    findings = explore(planted_graph(tmp_path / "a folder", 1, rare))
    assert_found_again(next(finding for finding in findings if items_of(finding) == set(rare)))


def test_its_lifts_are_those_of_rank(tmp_path):
    graph = harness.ROOT / "examples/office"
    finding = explore(graph, "--only", "role")[0]
    harness.run(*shlex.split(finding["command"])[1:], "-o", tmp_path / "found.jsonl")
    best = harness.run("rank", graph, tmp_path / "found.jsonl", "--shuffles", finding["shuffles"], "--format", "jsonl")
    assert (finding["expected"], finding["lift"]) in [
        (record["expected"], record["lift"]) for record in map(json.loads, best.stdout.splitlines())]


def test_ids_are_left_out_and_measurements_are_binned(tmp_path):
    rng = random.Random(1)
    rows = (f"{v},user{v}@example.org,{v / 10 + rng.random():.3f},{rng.choice('xy')},EU\n" for v in range(600))
    graph = harness.write_files(tmp_path, {
        "vertices.csv": "id,mail,height,kind,region\n" + "".join(rows),
        "edges.csv": "source,target\n" + "".join(f"{v},{v + rng.randint(1, 20)}\n" for v in range(580) for _ in "ab")})
    text = harness.run("explore", graph).stdout
    assert "Left out as ids or names: mail." in text and "as measurements: height." in text
    assert "Left out as the same everywhere: region." in text
    finding = explore(graph)[0]
    assert finding["stands_out"] and any(item.startswith("height=[") for item in items_of(finding))
    assert_found_again(finding)


def test_classes_are_told_apart(tmp_path):
    finding = explore(*workloads.classed_molecules(tmp_path))[0]
    assert finding["adjusted_p"] < 0.05 and "N" in items_of(finding) and "class rich" in finding["sentence"]
    assert_found_again(finding)


def test_a_graph_without_items_gets_its_communities(tmp_path):
    groups = [range(start, start + 5) for start in (0, 5, 10)]
    edges = [(a, b) for group in groups for a in group for b in group if a < b] + [(4, 5), (9, 10)]
    graph = harness.write_files(tmp_path, {"edges.csv": "source,target\n" + "".join(f"{a},{b}\n" for a, b in edges)})
    finding = explore(graph)[0]
    assert sorted(sorted(map(int, community)) for community in finding["communities"]) == list(map(list, groups))
    assert_found_again(finding)


@pytest.mark.parametrize("planted", [0, 1])
def test_a_dynamic_graph_stands_out_only_where_vertices_change_together(planted, tmp_path):
    graph = workloads.history(tmp_path, 150, 14)
    if planted:
        rows = [line.split(",") for line in (graph / "vertices.csv").read_text().splitlines()]
        for row in rows[1:]:
            row[2] = str(int(row[0]) * 7 % 5) if int(row[1][1:]) < 12 else row[2]
        (graph / "vertices.csv").write_text("".join(",".join(row) + "\n" for row in rows))
    findings = explore(graph)
    claims = [finding for finding in findings if finding["stands_out"]]
    assert findings and bool(claims) == bool(planted)
    for finding in claims[:1]:
        assert {"v3", "v4", "v5"} <= set(finding.get("vertices") or finding["core"])
        assert_found_again(finding)


@pytest.mark.parametrize("name", ["one percolation", "coevolution"])
def test_the_time_limit_is_its_normal_end(name, tmp_path):
    graph = workloads.ENDLESS[name](tmp_path)[1]
    before = os.times()
    done = harness.run("explore", graph, "--time-limit", "0.05s", "--threads", 1)
    assert re.match("(Not searched|Searched only in part), for want of time", done.stdout)
    assert "Nothing stands out" not in done.stdout
    # Processor time, which a busy machine does not add to. Without the limit, each takes many seconds.
    assert os.times().children_user - before.children_user < 3


def test_a_cliff_does_not_end_the_search(tmp_path):
    """Groups of 40 among these 60 are too many to search, and groups of 55 are not."""
    rng = random.Random(1)
    levels = [rng.random() * 100 for _ in range(365)]
    graph = harness.write_files(tmp_path, {
        "vertices.csv": "time,id,a\n" + "".join(f"{time},v{v},{level + rng.gauss(0, 8):.2f}\n"
                                                for time, level in enumerate(levels) for v in range(60)),
        "edges.csv": "source,target\n" + "".join(f"v{v},v{(v + gap) % 60}\n" for v in range(60) for gap in (1, 2, 7))})
    text = harness.run("explore", graph, "--time-limit", "15s").stdout
    assert text.startswith("Searched only in part") and re.search(r"\d\s+findings?\s+stands?\s+out", text)


def test_it_fails_when_the_memory_does(tmp_path):
    done = harness.run("explore", workloads.dense_graph(tmp_path, 200, 0.7), "--memory", "64M", "--threads", 1,
                       "--time-limit", "10m", check=False)
    assert done.returncode == 1 and done.stdout.startswith("Failed, for want of memory") and "--memory" in done.stderr


def test_a_format_of_one_miner_is_refused(tmp_path):
    assert ".html" in harness.refusal("explore", harness.ROOT / "examples/office", "-o", tmp_path / "found.csv")
