"""One long count, or one long test for cliques, is shared among ranks and advances under short attempts."""
import json
import os
import signal

import pytest

import harness
import processes
import workloads

# Each takes a second or more, nearly all in one step.
RUNS = {
    "count": lambda folder: ["subgraphs", workloads.lopsided_graph(folder), "--undirected", "--min-support", 60,
                             "--max-vertices", 17],
    "graph of a collection": lambda folder: ["subgraphs", workloads.lopsided_graph(folder, apart=True), "--undirected",
                                             "--min-support", 2, "--max-vertices", 17],
    "count of matches": lambda folder: ["match", workloads.dense_graph(folder, 110, 0.75), workloads.clique(9)],
    "test for cliques": lambda folder: ["cliques", workloads.dense_graph(folder, 125, 0.85), "--min-clique-size", 29,
                                        "--count"],
}


@pytest.mark.parametrize("name", RUNS)
@pytest.mark.takes_turns
def test_short_attempts_finish_a_long_step(name, tmp_path):
    args = RUNS[name](tmp_path / "in")
    expected = harness.run(*args).stdout
    saving = [*args, "--checkpoint", tmp_path / "saved", "--time-limit", "0.15s", "--threads", 1]
    # Forks that are saved by two ranks must gather on three, and on one.
    attempts = [harness.run(*saving, ranks=ranks, check=False) for ranks in (0, 2, 3)]
    while attempts[-1].returncode == 75 and len(attempts) < 400:
        attempts.append(harness.run(*saving, check=False))
    assert (attempts[0].returncode, attempts[-1].returncode, attempts[-1].stdout) == (75, 0, expected)


def test_ranks_share_a_long_step_and_the_progress_line_names_it(tmp_path):
    args = workloads.ENDLESS["one test for cliques"](tmp_path / "in")
    with processes.started(*args, "--time-limit", "200s", "--threads", 1, "-o", tmp_path / "count", ranks=2) as run:
        assert any("looking for cliques in the 500 vertices with {a}" in line for line in run.stderr)
        ranks = processes.ranks_of(run, 2)
        before = sum(map(processes.cpu_seconds, ranks))
        processes.wait_until(lambda: sum(map(processes.cpu_seconds, ranks)) > before + 2)
        os.kill(ranks[0], signal.SIGTERM)
        run.communicate()
    busy = [rank["busy_seconds"] for rank in json.loads((tmp_path / "count.run.json").read_text())["ranks"]]
    assert min(busy) > max(busy) / 8


@pytest.mark.parametrize("name", [name for name in workloads.RUNS | workloads.RANKED if "single" in name])
def test_counts_that_pause_at_every_chance_give_the_same(name, tmp_path):
    args = (workloads.RUNS | workloads.RANKED)[name](tmp_path)
    for options in [], ["--closed"]:
        split = harness.run(*args, *options, ranks=2, env={**os.environ, "ADIT_ALWAYS_SPLIT": "1"})
        assert split.stdout == harness.run(*args, *options).stdout
