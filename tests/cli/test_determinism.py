import json
import os

import pytest

import harness
import workloads

# On a busy machine, the work can be done before a rank gets to ask for some. Such a run proves less, so it is repeated.
TRIES = 20
SPLITTING = {**os.environ, "ADIT_ALWAYS_SPLIT": "1"}


def ranks_of(output):
    return json.loads(output.with_name(output.name + ".run.json").read_text())["ranks"]


@pytest.mark.parametrize("name", workloads.EVERY_RUN)
@pytest.mark.takes_turns
def test_output_is_the_same_on_any_threads_and_ranks(name, tmp_path):
    args = [*workloads.EVERY_RUN[name](tmp_path / "in"), "--format", "jsonl"]
    expected = harness.run(*args, "--threads", 1).stdout
    assert expected.count("\n") > 100
    for threads in 2, 4:
        assert harness.run(*args, "--threads", threads).stdout == expected
    output = tmp_path / "out.jsonl"
    for ranks, threads in (1, 1), (2, 2), (3, 1), (8, 1):
        harness.run(*args, "--threads", threads, "-o", output, ranks=ranks)
        assert output.read_text() == expected
    for _ in range(TRIES):
        if any(rank["steals"] for rank in ranks_of(output)):
            return
        harness.run(*args, "--threads", 1, "-o", output, ranks=3, env=SPLITTING)
        assert output.read_text() == expected
    pytest.fail("no run had a steal")


def test_twenty_ranks_use_the_inner_level_of_the_trees(tmp_path):
    """Ranks 17 to 19 report to rank 1, in the waves, in a checkpoint and in the merge."""
    args = ["subgraphs", workloads.molecules(tmp_path, 1500), "--min-support", 20, "--threads", 1]
    expected = harness.run(*args, "--format", "jsonl").stdout
    limit = ["--max-patterns", expected.count("\n") // 3]
    worked = set()
    for attempt in range(TRIES):
        output = tmp_path / f"{attempt}.jsonl"
        saving = ["-o", output, "--checkpoint", tmp_path / f"saved {attempt}"]
        for options, code in (limit, 75), ([], 0):
            assert harness.run(*args, *saving, *options, ranks=20, check=False).returncode == code
            worked |= {code for rank in ranks_of(output)[17:] if rank["tasks"]}
        assert output.read_text() == expected
        if len(worked) == 2:
            return
    pytest.fail("the inner level never had work")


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
