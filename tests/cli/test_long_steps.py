"""One long count, or one long test for cliques, is shared among ranks and advances under short attempts."""
import json
import os
import random
import re
import signal

import pytest

import harness
import models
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
    "percolation": lambda folder: ["communities", workloads.dense_graph(folder, 1500, 0.2), "--clique-size", 6],
    "list of cliques": lambda folder: ["cliques", workloads.dense_graph(folder, 500, 0.45), "--min-clique-size", 10],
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


def test_a_checkpoint_keeps_the_counts_that_were_dear(tmp_path):
    args = [*RUNS["count"](tmp_path / "in"), "--checkpoint", tmp_path / "saved"]
    harness.run(*args)
    harness.run(*args[:-3], 3, "--checkpoint", tmp_path / "plain")
    dear, plain = ((tmp_path / name / "checkpoint").stat().st_size for name in ("saved", "plain"))
    assert dear > plain + 1000


@pytest.mark.parametrize("size, words", [
    (200, ["match", workloads.clique(6)]), (30, ["match", workloads.clique(3), "--null", "edges"]),
    (30, ["motifs", "--null", "edges", "--shuffles", 99, "--size", 4]),
    (200, ["cliques", "--min-clique-size", 5]), (200, ["communities", "--clique-size", 4])])
def test_the_forecast_beside_a_long_run_leaves_it_alone(size, words, tmp_path):
    args = [words[0], workloads.dense_graph(tmp_path, size, 0.3), *words[1:]]
    assert harness.run(*args, env={**os.environ, "ADIT_ALWAYS_SPLIT": "1"}).stdout == harness.run(*args).stdout


def test_a_long_count_is_named_briefly(tmp_path):
    graph = workloads.lopsided_graph(tmp_path, hubs=12)
    with processes.started("subgraphs", graph, "--undirected", "--min-support", 60, "--threads", 1, "--count") as run:
        line = next(line for line in run.stderr if "long count" in line)
        run.terminate()
    assert re.search(r"the long count of \d+ edges among \d+ vertices, all of them {\w+}$", line)


def wide_table(folder, columns):
    rng = random.Random(1)
    rows = ([rng.choice("ab") for _ in range(columns)] for _ in range(200))
    titles = ",".join(f"c{column}" for column in range(columns))
    return harness.write_files(folder, models.static(models.scattered(rng, 800, 200), titles, rows))


def many_labels(folder):
    rng = random.Random(1)
    edges = ([*pair, f"k{rng.randrange(20_000)}"] for pair in models.scattered(rng, 100_000, 20_000))
    return harness.write_files(folder,
                               models.static(edges, "team", ([rng.choice("abc")] for _ in range(20_000)), ",label"))


@pytest.mark.skipif(harness.SANITIZED, reason="it counts processor time")
@pytest.mark.parametrize("graph", [lambda folder: wide_table(folder, 10_000), many_labels])
def test_the_best_patterns_need_no_table_of_all_pairs(graph, tmp_path):
    folder, before = graph(tmp_path), os.times()
    assert harness.run("subgraphs", folder, "--top", 20, "--count").stdout == "20\n"
    # A table of all pairs would take a minute. A busy machine does not add to this.
    assert os.times().children_user - before.children_user < 10


@pytest.mark.parametrize("ranks, way", [(0, "signal"), (0, "time-limit"), (2, "signal"), (2, "time-limit")])
def test_the_table_of_pairs_can_be_stopped(ranks, way, tmp_path):
    args = ["subgraphs", wide_table(tmp_path / "in", 10_000), "--min-support", 3, "--checkpoint", tmp_path / "saved",
            "-o", tmp_path / "out.jsonl"]
    with processes.started(*args, "--threads", 1, *["--time-limit", "0.1s"] * (way != "signal"), ranks=ranks) as run:
        processes.wait_until((tmp_path / "saved" / "lock").exists)
        if way == "signal":
            os.kill(processes.ranks_of(run, ranks)[-1] if ranks else run.pid, signal.SIGUSR1)
        assert run.wait(100) == 75
    account = json.loads((tmp_path / "out.jsonl.run.json").read_text())
    assert account["stopped_by"] == way and sum(rank["tasks"] for rank in account["ranks"]) == 0
    assert "20,000 open tasks" in harness.run(*args, "--time-limit", "1ms", check=False).stderr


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
