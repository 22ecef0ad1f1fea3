import csv
import struct
import subprocess
from pathlib import Path

import pytest

import harness
import workloads

SIMULATE = Path(harness.ADIT).parent / "bench" / "adit-simulate"
pytestmark = pytest.mark.skipif(harness.SANITIZED or not SIMULATE.exists(),
                                reason="needs SimGrid, whose contexts the sanitizers cannot follow")


def simulate(trace, *ranks, machine=()):
    done = subprocess.run([SIMULATE, *machine, trace, *map(str, ranks)], capture_output=True, text=True, check=True)
    return {(row["policy"], int(row["ranks"])): row for row in csv.DictReader(done.stdout.splitlines())}


def write_trace(path, children_of, seconds, output=10, merge_seconds=0, forks=()):
    """One root; task i has children_of[i] children."""
    data = struct.pack("<8sIIQdd", b"ADITTREE", 2 if forks else 1, 1, len(children_of), 0, merge_seconds)
    first = 1
    for children in children_of:
        data += struct.pack("<6I2f", 0, first, children, 0, 4, output, seconds, 0)
        first += children
    path.write_bytes(data + b"".join(struct.pack("<2I", *fork) for fork in forks))
    return path


@pytest.mark.parametrize("name", ["collection", "recurrent"])
def test_a_recorded_run_is_replayed(name, tmp_path):
    harness.run(*workloads.RUNS[name](tmp_path / "in"), "--threads", 1, "--record-tasks", tmp_path / "trace")
    rows = simulate(tmp_path / "trace", 1, 40)
    assert [int(rows["stealing", ranks]["steals"]) > 0 for ranks in (1, 40)] == [False, True]
    assert all(row["source"] == "simulated" and 0 < float(row["efficiency"]) <= 1 for row in rows.values())


def test_simulated_time_follows_the_shape_of_the_tree(tmp_path):
    chain = simulate(write_trace(tmp_path / "chain", [1] * 99 + [0], 0.01), 16)
    assert float(chain["stealing", 16]["seconds"]) == pytest.approx(1, rel=0.1)
    bush = simulate(write_trace(tmp_path / "bush", [2] * 2047 + [0] * 2048, 0.01), 16)
    assert float(bush["stealing", 16]["seconds"]) == pytest.approx(40.95 / 16, rel=0.1)


def test_threads_share_the_tasks_and_ranks_the_writing(tmp_path):
    trace = write_trace(tmp_path / "bush", [2] * 2047 + [0] * 2048, 0.01, output=10**6, merge_seconds=4)
    quick, slow = (simulate(trace, 4, machine=["--threads", "8", "--disk", disk])["stealing", 4]
                   for disk in ("1e12", "1e9"))
    assert float(quick["search_seconds"]) == pytest.approx(40.95 / 32, rel=0.15)
    assert float(quick["merge_seconds"]) < 3 and float(slow["merge_seconds"]) > 6


def test_a_sequel_waits_for_its_parts(tmp_path):
    children_of = [5, 0, 0, 0, 0, 0]
    free, forked = (simulate(write_trace(tmp_path / "tree", children_of, 0.5, forks=forks), 16)["stealing", 16]
                    for forks in ([], [(1, 4)]))
    assert float(forked["seconds"]) - float(free["seconds"]) == pytest.approx(0.5, rel=0.1)


def test_long_steps_are_recorded_as_forks(tmp_path, monkeypatch):
    monkeypatch.setenv("ADIT_ALWAYS_SPLIT", "1")
    harness.run("subgraphs", workloads.lopsided_graph(tmp_path), "--undirected", "--min-support", 60,
                "--max-vertices", 10, "--record-tasks", tmp_path / "trace")
    assert struct.unpack_from("<8xI", (tmp_path / "trace").read_bytes()) == (3,)
    assert int(simulate(tmp_path / "trace", 7)["stealing", 7]["steals"]) > 0


@pytest.mark.parametrize("words", [["communities", "--min-labels", 0], ["cliques"], ["explore", "--effort", 0.1]])
def test_forks_within_forks_and_runs_of_several_searches_are_replayed(words, tmp_path, monkeypatch):
    monkeypatch.setenv("ADIT_ALWAYS_SPLIT", "1")
    harness.run(words[0], harness.ROOT / "examples" / "office", *words[1:], "--record-tasks", tmp_path / "trace")
    assert (tmp_path / "trace").read_bytes().count(b"ADITTREE") > (words[0] == "explore")
    assert int(simulate(tmp_path / "trace", 5)["stealing", 5]["steals"]) > 0


def test_each_further_rank_warms_its_own_caches(tmp_path):
    trace = write_trace(tmp_path / "bush", [2] * 2047 + [0] * 2048, 0.01)
    cold = simulate(trace, 16, machine=["--warm-up", "1", "--alone", "30"])["stealing", 16]
    assert 16 * float(cold["mean_busy_seconds"]) == pytest.approx(40.95 + 15, rel=0.01)
    assert float(cold["efficiency"]) == pytest.approx(30 / 55.95, rel=0.1)


@pytest.mark.parametrize("children_of, forks", [([5, 0], []), ([2, 0, 0], [(1, 2)])])
def test_a_damaged_trace_is_refused(children_of, forks, tmp_path):
    trace = write_trace(tmp_path / "trace", children_of, 1, forks=forks)
    done = subprocess.run([SIMULATE, trace, "2"], capture_output=True, text=True)
    assert done.returncode == 2 and "damaged" in done.stderr


def test_the_plots_read_what_the_simulator_writes(tmp_path):
    with open(tmp_path / "replay.csv", "w") as out:
        subprocess.run([SIMULATE, write_trace(tmp_path / "tree", [2, 0, 0], 0.1), "1", "2"], stdout=out, check=True)
    subprocess.run([harness.ROOT / "slurm" / "plot.py", tmp_path / "replay.csv", "--out", tmp_path, "--format", "none"],
                   check=True)
    assert len((tmp_path / "simulated-scaling.csv").read_text().splitlines()) == 5
