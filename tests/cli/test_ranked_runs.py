"""Ranked runs as a user meets them: stopped, refused, and with classes from each source."""
import json

import pytest

import harness
import workloads
from mined import Mined
from ranked import grade

FOLLOWS = harness.ROOT / "examples" / "follows"


@pytest.mark.parametrize("ranks", [0, 3])
def test_a_stopped_run_writes_the_start_of_the_answer(ranks, tmp_path):
    graph, output = workloads.molecules(tmp_path), tmp_path / "out.jsonl"
    done = harness.run("subgraphs", graph, "--top", 10**9, "--max-patterns", 3000, "-o", output, ranks=ranks,
                       check=False)
    lines, account = output.read_text().splitlines(), json.loads((tmp_path / "out.jsonl.run.json").read_text())
    assert done.returncode == 75 and len(lines) > 100 and f"support of {account['complete_down_to']}" in done.stderr
    whole = harness.run("subgraphs", graph, "--min-support", json.loads(lines[-1])["support"], "--format", "jsonl")
    ordered = sorted(whole.stdout.splitlines(), key=lambda line: grade(json.loads(line)))
    assert lines == ordered[:len(lines)]
    assert all(json.loads(line)["support"] < account["complete_down_to"] for line in ordered[len(lines):])


def test_a_stopped_test_writes_no_pattern(tmp_path):
    args = workloads.RANKED["significant"](tmp_path)
    done = harness.run(*args, "--time-limit", "1ms", "-o", tmp_path / "out.jsonl", check=False)
    assert (done.returncode, (tmp_path / "out.jsonl").read_text()) == (75, "")


def test_endless_ties_go_by_size(tmp_path):
    """Every tree of these 24 vertices, and far more, has the same support."""
    graph = workloads.dense_graph(tmp_path, 24, 1)
    printed = harness.run("subgraphs", graph, "--undirected", "--top", 40, "--format", "jsonl").stdout
    # There are 1, 1, 2, 6 and 21 connected graphs of 1 to 5 vertices.
    sizes = [len(json.loads(line)["vertices"]) for line in printed.splitlines()]
    assert sizes == [1, 2, 3, 3] + [4] * 6 + [5] * 21 + [6] * 9


def test_classes_come_alike_from_each_source_and_through_the_store(tmp_path):
    names = ["1", "-1"] * 10
    items = [["7", "8"] if name == "1" else ["7", "9"] for name in names]
    table = "graph,class\n" + "".join(f"{graph},{name}\n" for graph, name in reversed(list(enumerate(names))))
    harness.write_files(tmp_path, {
        "g.lg": "".join(f"t # {graph}\nv 0 {a}\nv 1 {b}\ne 0 1\n" for graph, (a, b) in enumerate(items)),
        "lines": "\ufeff" + "\r\n".join(names), "table.csv": table})
    harness.write_files(tmp_path / "tables", {
        "graphs.csv": table, "edges.csv": "graph,source,target\n" + "".join(f"{graph},0,1\n" for graph in range(20)),
        "vertices.csv": "graph,id,items\n" + "".join(f"{g},{v},{items[g][v]}\n" for g in range(20) for v in (0, 1))})
    harness.write_files(tmp_path / "tu", {
        "T_A.txt": "".join(f"{2 * g + 1}, {2 * g + 2}\n{2 * g + 2}, {2 * g + 1}\n" for g in range(20)),
        "T_graph_indicator.txt": "".join(f"{g + 1}\n" * 2 for g in range(20)),
        "T_node_labels.txt": "\n".join(sum(items, [])), "T_graph_labels.txt": "\n".join(names)})
    harness.run("import", "g.lg", "--classes", "lines", "--undirected", "-o", "g.h5", cwd=tmp_path)
    for source in "g.lg --classes lines", "g.lg --classes table.csv", "tables", "tu", "g.h5":
        printed = harness.run("subgraphs", *source.split(), "--undirected", "--significant", 0.05, "--format", "jsonl",
                              "--containing", "*8", cwd=tmp_path).stdout
        assert [json.loads(line)["classes"] for line in printed.splitlines()] == [{"1": 10, "-1": 0}] * 2, source


@pytest.mark.parametrize("classes, options, cause", [
    (None, "--top 0", "--top '0'"),
    (None, "", "add --top"),
    (None, "--top 5 --maximal", "needs --min-support"),
    (None, "--top 5 --skip-support", "cannot go with --top"),
    (None, "--top 5 --estimate", "leave out --top"),
    (None, "--significant 0.05", "no classes"),
    ("ab" * 30, "--significant 0", "--significant"),
    ("ab" * 30, "--significant 5", "--significant"),
    ("ab" * 30, "--significant 0.05 --min-support 2 --maximal", "cannot go with"),
    ("ab" * 30, "--top 5 --class a", "add --significant"),
    ("ab" * 30, "--significant 0.05 --class c", "choose among"),
    ("a" * 60, "--significant 0.05", "every graph is of the class"),
    ("abc" * 20, "--significant 0.05", "--class NAME"),
    ("ab" * 29, "--significant 0.05", "58"),
    ("ab" * 31, "--significant 0.05", "62"),
])
def test_a_bad_request_is_refused(classes, options, cause, tmp_path):
    harness.write_files(tmp_path, {"classes": "\n".join(classes or "")})
    given = ["--classes", tmp_path / "classes"] if classes else []
    assert cause in harness.refusal("subgraphs", workloads.molecules(tmp_path), *given, *options.split())


def test_one_graph_has_no_classes_to_compare():
    assert "single graph" in harness.refusal("subgraphs", FOLLOWS, "--significant", 0.05)


@pytest.mark.parametrize("spoil", [
    lambda record: record.update(p=record["p"] * 1.01), lambda record: record.update(adjusted_p=record["p"]),
    lambda record: record["classes"].update({name: held + 1 for name, held in record["classes"].items()})])
def test_verify_checks_classes_and_p(spoil, tmp_path):
    mined = Mined(*workloads.RANKED["significant"](tmp_path), "--top", 5, output=tmp_path / "found.jsonl")
    assert "none wrong" in mined.run("verify").stdout
    records = mined.records()
    spoil(records[2])
    mined.replace(records)
    assert mined.run("verify", check=False).returncode == 1


@pytest.mark.skipif(harness.SANITIZED, reason="the sanitizers keep freed memory")
def test_memory_does_not_follow_the_patterns_passed_over(tmp_path):
    def account(*options):
        harness.run(*workloads.RANKED["significant"](tmp_path), *options, "--threads", 1, "-o", tmp_path / "out.jsonl")
        return json.loads((tmp_path / "out.jsonl.run.json").read_text())

    many, few = account("--top", 10), account("--max-vertices", 3)
    assert many["tested"] > 100 * few["tested"]
    assert many["ranks"][0]["peak_memory_bytes"] < 2 * few["ranks"][0]["peak_memory_bytes"]
