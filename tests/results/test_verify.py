"""`adit verify` accepts what is right, and says what is wrong with the rest."""
import copy
import csv
import gzip
import json
import random
import re

import pandas
import pytest

import harness
import mined
from harness import SHARED
from mined import Mined
from properties import cases_cliques, cases_coevolution, cases_communities, cases_recurrent, cases_subgraphs
from properties.compare import SEEDS, in_turn

CASES = {"subgraphs": cases_subgraphs, "cliques": cases_cliques, "recurrent": cases_recurrent,
         "coevolution": cases_coevolution, "communities": cases_communities}


def verdict(result, *options):
    done = result.run("verify", *options, check=False)
    assert done.returncode == (0 if "none wrong" in done.stdout and "its run wrote" not in done.stdout else 1), done
    return done.stdout


def test_a_true_result_passes_and_the_limit_is_stated(example):
    count = len(example.records())
    assert count > 1
    assert verdict(example) == f"Checked {count} patterns: none wrong.\nThis cannot prove that no pattern is missing.\n"


def first(**changes):
    """A subgraph's text would give the change away."""
    return lambda records: [{name: value for name, value in records[0].items() if name != "text"} | changes]


COAUTHORS = {"labels": ["graphs", "mining"], "vertex_count": 6, "cliques": [["1", "2", "3"], ["3", "4", "5", "6"]]}
RAIN, CASES_UP = {"hill": ["rain+"], "port": ["rain+"]}, {"port": ["cases+"], "marsh": ["cases+"]}
BEST = {"subgraphs": ["--maximal"], "cliques": ["--min-labels", 2, "--min-cliques", 2],
        "recurrent": ["--min-vertices", 2, "--drop-suffixes"], "coevolution": ["--min-vertices", 2, "--min-times", 2],
        "communities": ["--min-communities", 2]}
JAZZ = [["1", "2", "3", "4", "5"], ["5", "6", "7", "8"]]


@pytest.mark.parametrize("miner, alter, complaint", [
    ("subgraphs", first(support=4), "its support is 3, not 4"),
    ("subgraphs", first(edges=[[0, 1], [0, 2], [1, 2]]), "not maximal: with an edge from vertex 2 to vertex 1"),
    ("subgraphs", first(edges=[[0, 1], [0, 2], [1, 2], [1, 0]]), "its support is 0, not 3"),
    ("subgraphs", first(edges=[[0, 1]]), "not connected"),
    ("subgraphs", first(text="(a:rust)"), "its text is of another pattern"),
    ("subgraphs", first(edges=[[0, 2], [1, 2]]), "not rooted"),
    ("subgraphs", first(vertices=[["student"], ["rust"], ["editor"]]), "not maximal: with 'python' on vertex 2"),
    ("subgraphs", first(vertices=[["rust"], ["editor", "python"]], edges=[[0, 1], [1, 0]]), "a vertex 'student'"),
    ("subgraphs", first(vertices=[["rust", "python"]], edges=[], support=1), "below --min-support 3"),
    ("subgraphs", first(vertices=[["cobol"]], edges=[]), "the graph has no item 'cobol'"),
    ("subgraphs", lambda records: records + first(vertices=[["python", "editor"], ["rust"], ["student"]],
                                                  edges=[[2, 1], [2, 0], [1, 0], [0, 1]])(records), "repeats #1"),
    ("cliques", first(vertex_count=7), "is 6, not 7"),
    ("cliques", first(cliques=[["1", "2", "3"], ["3", "4", "5"]]), "not maximal: '6' can join it"),
    ("cliques", first(cliques=[["1", "2", "3"], ["2", "3", "4", "5", "6"]]), "'2', '4' in one clique are not joined"),
    ("cliques", first(cliques=[["1", "2", "3"]]), "below --min-cliques 2"),
    ("cliques", first(cliques=[["1", "2", "3"], ["3", "7", "8"]]), "'7' does not hold its labels"),
    ("cliques", first(labels=["graphs"], vertex_count=8), "below --min-labels 2"),
    ("cliques", lambda records: records + first(cliques=COAUTHORS["cliques"][::-1])(records), "repeats #1"),
    ("recurrent", first(support=3), "its support is 2, not 3"),
    ("recurrent", first(steps=[RAIN], core=["hill", "port"]), "goes on for another step"),
    ("recurrent", first(steps=[CASES_UP], core=["port", "marsh"], times=["2024-02", "2024-05"]), "a suffix"),
    ("recurrent", first(times=["2024-01", "2024-03"]), "does not always hold 'rain+'"),
    ("recurrent", first(times=["2024-01", "2024-05"]), "past the last step"),
    ("recurrent", first(core=["hill"]), "its core is not"),
    ("recurrent", lambda records: records * 2, "repeats #1"),
    ("coevolution", first(volume=19), "its volume is 18, not 19"),
    ("coevolution", first(purity=0.9), "its purity is 1, not 0.9"),
    ("coevolution", first(gain=None), "not null"),
    ("coevolution", first(vertices=["north", "cape"]), "not connected"),
    ("coevolution", first(vertices=["north", "bay"], volume=12, gain=16 / 13), "not maximal: 'cape' belongs"),
    ("coevolution", first(trends=["flights-"], volume=12, gain=None), "stays valid with 'delay_out+'"),
    ("coevolution", first(trends=["departures-"], volume=6, gain=1), "below --min-gain"),
    ("coevolution", first(trends=["flights-", "arrivals-"]), "overlap"),
    ("coevolution", lambda records: records[:1] * 2, "repeats #1"),
    ("communities", first(vertex_count=9), "is 8, not 9"),
    ("communities", first(communities=[JAZZ[0], ["5", "6", "7"]]), "'5', '6', '7' are not a community"),
    ("communities", first(communities=[*JAZZ, JAZZ[1]]), "twice"),
    ("communities", first(communities=[JAZZ[0], JAZZ[0]]), "it lacks the community '5'"),
    ("communities", first(communities=JAZZ[:1]), "below --min-communities 2"),
    ("communities", first(labels=[]), "below --min-labels 1"),
    ("communities", lambda records: records + first(communities=JAZZ[::-1])(records), "repeats #1"),
])
def test_an_altered_result_is_rejected(miner, alter, complaint, tmp_path):
    result = Mined.example(miner, tmp_path, *BEST[miner])
    result.replace(alter(result.records()))
    assert complaint in verdict(result)


def less_one_part(value, rng):
    """The same JSON, less one element somewhere."""
    value = copy.deepcopy(value)
    holders, waiting = [], [value[name] for name in value if name not in ("code", "core")]
    while waiting:
        part = waiting.pop()
        if isinstance(part, (list, dict)) and part and not (isinstance(part, list) and isinstance(part[0], int)):
            holders.append(part)
            waiting += part.values() if isinstance(part, dict) else part
    holder = rng.choice(holders)
    del holder[rng.choice(list(holder)) if isinstance(holder, dict) else rng.randrange(len(holder))]
    return value


def loosened(case, result):
    """The patterns of the same run without one of its options: most are true, but do not belong in this result."""
    for at, word in enumerate(case.args):
        if word.startswith("--") and not re.search("directed|threads|code|skip|hierarchy", word):
            has_value = at + 1 < len(case.args) and not case.args[at + 1].startswith("--")
            args = [result.graph / each if each in case.files else each
                    for each in case.args[1:at] + case.args[at + 1 + has_value:]]
            done = harness.run(result.miner, result.graph, *args, "--format", "jsonl", "--max-patterns", 40,
                               check=False)
            yield from map(json.loads, done.stdout.split("\n")[:-1])


@pytest.mark.parametrize("miner", CASES)
def test_it_accepts_just_what_the_brute_force_finds(miner, tmp_path):
    rejected = 0
    for seed in in_turn(max(SEEDS // 10, 4)):
        case, rng = CASES[miner].case(seed), random.Random(seed)
        result = mined.of_case(case, tmp_path / str(seed))
        assert "none wrong" in verdict(result), f"seed {seed}"
        true = {key_of(case, record) for record in case.expected}
        others = [*loosened(case, result), *(less_one_part(record, rng) for record in result.records()[:20])]
        keyed = {key_of(case, record): record for record in others if is_well_formed(record)}
        false = [record for key, record in keyed.items() if key not in true]
        # Within a diameter, a group may grow by two vertices and by neither alone.
        if miner == "coevolution" and "--max-diameter" in case.args or not false:
            continue
        result.replace(false)
        wrong = re.search(r": (\S+) wrong\.", verdict(result))[1]
        assert wrong == str(len(false)), f"seed {seed}: {case.args}"
        rejected += len(false)
    assert rejected > SEEDS // 10


def key_of(case, record):
    """The canonical code is not checked."""
    return case.key({**record, "code": None})


def is_well_formed(record):
    vertices = record.get("vertices")
    return vertices != [] and all(max(edge[:2]) < len(vertices) for edge in record.get("edges", []))


def real_cases():
    paths = [SHARED / "conformance" / f"{name}.jsonl" for name in ("real", "papers", "blowup", "communities/cases")]
    cases = [json.loads(line) for path in paths if path.exists() for line in path.read_text().splitlines()]
    return [pytest.param(case, id=case["name"]) for case in cases]


@pytest.mark.public
@pytest.mark.skipif(harness.SANITIZED, reason="these results are large")
@pytest.mark.parametrize("case", real_cases())
def test_results_on_public_data_pass(case, tmp_path):
    graph = SHARED / "data" / case["data"] if "data" in case else harness.write_files(tmp_path, case["files"])
    harness.run("import", graph, "-o", tmp_path / "graph.h5")
    result = Mined(case["args"][0], tmp_path / "graph.h5", *case["args"][1:], output=tmp_path / "found.jsonl")
    assert "none wrong" in verdict(result)


def test_a_sample_follows_its_seed(tmp_path):
    result = Mined.example("subgraphs", tmp_path)
    result.replace([{**record, "support": 99} for record in result.records()])
    drawn = [verdict(result, "--sample", 4, "--seed", seed) for seed in (1, 1, 2)]
    assert drawn[0] == drawn[1] and drawn[0].split("Checked")[0] != drawn[2].split("Checked")[0]
    assert drawn[0].count("is wrong") == 4


def test_a_lost_line_is_noticed(example):
    example.path.write_text(example.path.read_text().split("\n", 1)[1])
    assert "but its run wrote" in verdict(example)


@pytest.mark.parametrize("miner", mined.EXAMPLES)
def test_csv_display_names_and_compression_are_read(miner, tmp_path):
    result = Mined.example(miner, tmp_path, "--names", name="found.csv")
    plain = verdict(result)
    packed = tmp_path / "found.csv.gz"
    packed.write_bytes(gzip.compress(result.path.read_text().replace("\n", "\r\n").encode("utf-16")))
    result.path = packed
    assert "none wrong" in plain and verdict(result) == plain


def test_without_an_account_the_options_may_be_typed(example):
    example.account.unlink()
    done = example.run("verify")
    assert "none wrong" in done.stdout and "no threshold is checked" in done.stderr
    option = {"cliques": "--min-cliques", "communities": "--min-communities"}.get(example.miner, "--min-vertices")
    assert f"below {option} 50" in verdict(example, "--", option, 50)
    assert "after --" in example.refusal("verify", option, 50)


def test_typed_options_replace_a_stale_account(tmp_path):
    result = Mined.example("subgraphs", tmp_path, "--maximal")
    result.path.write_text(harness.run("subgraphs", result.graph, "--min-support", 4, "--format", "jsonl").stdout)
    assert verdict(result).startswith("The file has ")
    assert "none wrong" in verdict(result, "--", "subgraphs", "--min-support", 4)


@pytest.mark.parametrize("dialect", [{}, {"sep": ";", "decimal": ",", "index": False}, {"quoting": csv.QUOTE_ALL}])
def test_a_csv_saved_again_by_pandas_passes(example, dialect, tmp_path):
    result = Mined.example(example.miner, tmp_path, name="found.csv")
    pandas.read_csv(result.path)[::-1].to_csv(result.path, **dialect)
    assert "none wrong" in verdict(result)
    assert result.run("occurrences", "--pattern", 1).stdout == example.run("occurrences", "--pattern", 1).stdout


def test_a_table_of_the_run_is_found_or_named(tmp_path):
    graph = harness.ROOT / "examples" / "airports"
    table = tmp_path / "groups.csv"
    table.write_text("child,parent\ndepartures,out\ndelay_out,out\n")
    harness.run("coevolution", graph, "--hierarchy", table.name, "-o", "found.jsonl", cwd=tmp_path)
    words = ["verify", graph, tmp_path / "found.jsonl"]
    assert "none wrong" in harness.run(*words, cwd="/").stdout
    moved = table.rename(tmp_path / "moved.csv")
    assert "with --hierarchy 'groups.csv'" in harness.refusal(*words)
    assert "none wrong" in harness.run(*words, "--hierarchy", moved).stdout


def test_the_graph_is_read_as_it_was_for_the_run(tmp_path):
    folder = harness.ROOT / "examples" / "follows"
    result = Mined("subgraphs", folder / "edges.csv", "--vertices", folder / "vertices.csv", "--undirected",
                   "--min-support", 3, output=tmp_path / "found.jsonl")
    assert "none wrong" in verdict(result)
    harness.run("import", folder, "-o", tmp_path / "graph.h5")
    result.graph = tmp_path / "graph.h5"
    assert "none wrong" in verdict(result)
    result.graph = harness.ROOT / "examples" / "coauthors"
    assert "checksum differs" in result.refusal("verify")
    assert "the graph has no item" in verdict(result, "--ignore-checksum")


def test_an_empty_result_passes(tmp_path):
    assert "Checked 0 patterns" in verdict(Mined.example("subgraphs", tmp_path, "--min-support", 9))


@pytest.mark.parametrize("command", [["verify"], ["occurrences", "--pattern", 2], ["report", "-o", "-"]],
                         ids=lambda words: words[0])
@pytest.mark.parametrize("line, cause", [
    ('{"support":3,"vertices":[["a"]', "found.jsonl:2: this JSON is cut short"),
    ('{"support":"3","vertices":[],"edges":[]}', "found.jsonl:2: the field 'support'"),
    ('{"vertices":[["rust"]],"edges":[[0,1]]}', "found.jsonl:2: an edge ends outside"),
    (json.dumps(COAUTHORS), "found.jsonl:2: this pattern is from adit cliques"),
    ('{"support":0e44,"vertices":[],"edges":[]}', "found.jsonl:2: the field 'support' lacks a whole number"),
    ("[" * 100_000, "found.jsonl:2: "),
], ids=["cut", "type", "edge", "mixed", "zero", "deep"])
def test_a_damaged_result_is_refused(command, line, cause, tmp_path):
    result = Mined.example("subgraphs", tmp_path, "--maximal")
    result.path.write_text(result.path.read_text() + line)
    assert cause in result.refusal(*command)


def test_what_cannot_be_read_back_names_the_remedy(tmp_path):
    assert "-o found.jsonl" in Mined.example("subgraphs", tmp_path, name="found.txt").refusal("verify")
    result = Mined.example("subgraphs", tmp_path)
    assert "GRAPH first" in harness.refusal("verify", result.path, result.graph)
    result.account.write_text(result.account.read_text().replace('"busy_seconds"', '"busy"'))
    assert "found.jsonl.run.json: the field 'busy_seconds' is missing" in result.refusal("report", "-o", "-")
    result.account.write_text(result.account.read_text().replace('"format_version": 1', '"format_version": 2'))
    assert "a newer Adit" in result.refusal("verify")
