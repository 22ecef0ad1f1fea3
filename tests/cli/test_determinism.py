import json

import pytest

import harness
import workloads


@pytest.mark.parametrize("name", workloads.RUNS)
def test_output_is_the_same_on_any_threads_and_ranks(name, tmp_path):
    args = [*workloads.RUNS[name](tmp_path / "in"), "--format", "jsonl"]
    expected = harness.run(*args, "--threads", 1).stdout
    assert expected.count("\n") > 100
    for threads in 2, 4:
        assert harness.run(*args, "--threads", threads).stdout == expected
    output = tmp_path / "out.jsonl"
    for ranks, threads in (1, 1), (2, 2), (3, 1), (8, 1):
        harness.run(*args, "--threads", threads, "-o", output, ranks=ranks)
        assert output.read_text() == expected
    account = json.loads((tmp_path / "out.jsonl.run.json").read_text())
    assert sum(rank["steals"] for rank in account["ranks"]) > 0


def test_more_ranks_than_tasks(tmp_path):
    graph = harness.write_files(tmp_path, {"vertices.csv": "id,items\nu,a\nv,a\n", "edges.csv": "source,target\nu,v\n"})
    for support, patterns in (1, 2), (3, 0):
        args = ["subgraphs", graph, "--min-support", support, "--format", "jsonl"]
        alone = harness.run(*args).stdout
        assert alone.count("\n") == patterns
        assert harness.run(*args, ranks=8).stdout == alone


def test_the_store_gives_the_same_output_as_its_source(tmp_path):
    for name, make in workloads.RUNS.items():
        command, source, *options = make(tmp_path / name)
        harness.run("import", source, "-o", tmp_path / "graph.h5")
        expected = harness.run(command, source, *options).stdout
        assert harness.run(command, tmp_path / "graph.h5", *options, ranks=2).stdout == expected
