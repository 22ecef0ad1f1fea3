"""Memory stays within its bounds, and idle ranks leave their cores alone."""
import contextlib
import json
import os
import time

import h5py
import pytest

import harness
import processes
import workloads

pytestmark = pytest.mark.skipif(harness.SANITIZED, reason="the sanitizers take memory of their own")
MIB = 1 << 20


@pytest.mark.parametrize("name", workloads.FLOODS)
def test_output_far_beyond_the_memory_is_spilled(name, tmp_path):
    output = tmp_path / "out.jsonl"
    harness.run(*workloads.FLOODS[name](tmp_path / "in"), "--memory", "48M", "--threads", 2, "-o", output, check=False)
    size = output.stat().st_size
    output.unlink()
    assert size > 3 * 48 * MIB
    assert json.loads((tmp_path / "out.jsonl.run.json").read_text())["ranks"][0]["peak_memory_bytes"] < 48 * MIB


def peak_and_folder(output):
    account = json.loads(output.with_name(output.name + ".run.json").read_text())
    return account["ranks"][0]["peak_memory_bytes"], account["spill_folder"]


@pytest.mark.parametrize("allocation", [{"SLURM_MEM_PER_NODE": "96"},
                                        {"SLURM_MEM_PER_CPU": "48", "SLURM_CPUS_ON_NODE": "2"}])
def test_a_job_keeps_to_its_allocation_and_spills_beside_its_output(allocation, tmp_path):
    done = harness.run(*workloads.FLOODS["one pattern"](tmp_path / "in"), "--threads", 2, "-o", tmp_path / "out",
                       env={**os.environ, "SLURM_JOB_ID": "1", "TMPDIR": "/tmp", **allocation})
    (tmp_path / "out").unlink()
    peak, folder = peak_and_folder(tmp_path / "out")
    assert peak < 96 * MIB and folder == str(tmp_path) and f"go to {tmp_path}; --spill" in done.stderr


def test_spills_go_where_they_are_told(tmp_path):
    args = [*workloads.RUNS["recurrent"](tmp_path / "in"), "--memory", "1M"]
    assert f"go to {tmp_path}/in;" in harness.run(*args, env={**os.environ, "TMPDIR": str(tmp_path / "in")}).stderr
    assert f"go to {tmp_path}/new\n" in harness.run(*args, "--spill", tmp_path / "new").stderr
    assert "--spill" in harness.refusal(*args, "--spill", os.devnull)


@pytest.mark.parametrize("ranks", [0, 2])
def test_a_working_set_beyond_the_bound_stops_with_a_checkpoint(ranks, tmp_path):
    args = ["recurrent", many_trends(tmp_path, 20_000), "--min-support", 2, "--count", "--threads", 1,
            "--checkpoint", tmp_path / "saved"]
    done = harness.run(*args, "--memory", "16M", ranks=ranks, check=False)
    assert done.returncode == 1 and done.stderr.count("adit: error: stopped before memory ran out") == 1
    assert "resuming" in harness.run(*args, "--time-limit", "1ms", check=False).stderr


def most_memory(*args, ranks=4, total=sum, measure=processes.data_bytes):
    most = 0
    with processes.started(*args, "--exclude", "gender*", "--threads", 1, "--memory", "16M", "--count",
                           "--time-limit", "2s", ranks=ranks) as launcher:
        pids = processes.ranks_of(launcher, ranks)
        with contextlib.suppress(OSError, StopIteration):
            while launcher.poll() is None:
                # Shares of a page add up only if nobody maps it between two looks.
                with processes.paused(pids):
                    most = max(most, total(map(measure, pids)))
                time.sleep(0.02)
        assert launcher.wait() in (0, 75)
    return most


@pytest.fixture(scope="module")
def stores(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stores")
    for name, scale in ("small", 0.01), ("large", 1):
        harness.run("generate", "social", "--scale", scale, "-o", folder / f"{name}.h5")
    return folder


@pytest.mark.parametrize("miner, most_copies", [
    ("subgraphs --min-support 1%", 2.1),
    # The stored order lists each edge at both ends, which is 1.8 graphs more. A copy a rank would be 8.
    ("cliques --min-cliques 100000000", 4.5),
])
def test_four_ranks_hold_the_graph_once(miner, most_copies, stores):
    small, large = (most_memory(*miner.split(), stores / name) for name in ("small.h5", "large.h5"))
    with h5py.File(stores / "large.h5") as store:
        assert 0.5 < (large - small) / store["edges/targets"].nbytes < most_copies


def many_items(folder, vertices):
    items = "|".join(f"i{item}" for item in range(200))
    rows = "".join(f"{vertex},{items}\n" for vertex in range(vertices))
    return harness.write_files(folder, {"vertices.csv": f"id,items\n{rows}", "edges.csv": "source,target\n0,1\n"})


def many_trends(folder, vertices):
    harness.run("generate", "dynamic", "--scale", vertices / 10_000, "--attributes", 100, "-o", folder / "graph.h5")
    return folder / "graph.h5"


@pytest.mark.parametrize("make, miner", [(many_items, "cliques --min-labels 201"),
                                         (many_trends, "recurrent --min-support 11")])
def test_only_the_first_rank_of_a_node_makes_the_index(make, miner, tmp_path):
    small, large = (most_memory(*miner.split(), make(tmp_path, vertices), ranks=2, total=min,
                                measure=lambda pid: processes.proportional_bytes(pid, "Pss_Anon"))
                    for vertices in (100, 8000))
    assert large - small < 4 * MIB, large - small


def test_idle_ranks_sleep(stores, tmp_path):
    # One shuffle is a single task, and here it is long.
    args = ["match", stores / "large.h5", "(a)-->(b)", "--null", "edges", "--shuffles", 1, "--checkpoint",
            tmp_path / "saved"]
    with processes.started(*args, "--threads", 1, ranks=2) as launcher:
        ranks = processes.ranks_of(launcher, 2)
        processes.wait_until((tmp_path / "saved" / "lock").exists)
        start = max(map(processes.cpu_seconds, ranks))
        # By then the other has counted in the graph itself.
        processes.wait_until(lambda: max(map(processes.cpu_seconds, ranks)) > start + 1)
        before = list(map(processes.cpu_seconds, ranks))

        def spent():
            return [processes.cpu_seconds(rank) - start for rank, start in zip(ranks, before)]

        processes.wait_until(lambda: max(spent()) > 1)
        assert min(spent()) < 0.25
