"""Memory stays within its bounds, and idle ranks leave their cores alone."""
import contextlib
import json
import time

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


def most_memory_of_four_ranks(*args):
    most = 0
    with processes.started(*args, "--exclude", "gender*", "--threads", 1, "--memory", "16M", "--count",
                           "--time-limit", "2s", ranks=4) as launcher:
        ranks = processes.ranks_of(launcher, 4)
        with contextlib.suppress(OSError, StopIteration):
            while launcher.poll() is None:
                most = max(most, sum(map(processes.proportional_bytes, ranks)))
                time.sleep(0.01)
        assert launcher.wait() in (0, 75)
    return most


@pytest.fixture(scope="module")
def stores(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stores")
    for name, scale in ("small", 0.01), ("large", 1):
        harness.run("generate", "social", "--scale", scale, "-o", folder / name)
    return folder


@pytest.mark.parametrize("miner, most_copies", [
    ("subgraphs --min-support 1%", 1.8),
    # It lists each edge at both ends, which is 1.6 stores more, and 2.8 while that is made. A copy a rank would be 7.4.
    ("cliques --min-cliques 100000000", 4.5),
])
def test_four_ranks_hold_the_graph_once(miner, most_copies, stores):
    small, large = (most_memory_of_four_ranks(*miner.split(), stores / name) for name in ("small", "large"))
    assert 0.5 < (large - small) / (stores / "large").stat().st_size < most_copies


def test_idle_ranks_sleep(tmp_path):
    # One label set's percolation is a single task, and here it never ends.
    args = [*workloads.ENDLESS["one percolation"](tmp_path / "in"), "--checkpoint", tmp_path / "saved"]
    with processes.started(*args, "--threads", 1, ranks=2) as launcher:
        ranks = processes.ranks_of(launcher, 2)
        processes.wait_until((tmp_path / "saved" / "lock").exists)
        before = list(map(processes.cpu_seconds, ranks))

        def spent():
            return [processes.cpu_seconds(rank) - start for rank, start in zip(ranks, before)]

        processes.wait_until(lambda: max(spent()) > 1)
        assert min(spent()) < 0.25
