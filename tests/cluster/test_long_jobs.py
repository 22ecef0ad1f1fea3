"""A job outlasts any number of attempts, and a store that changes under it."""
import os
import shutil
import subprocess
import time

import pytest

import harness
import processes
import workloads

# Each is ranks and attempts. ADIT_ATTEMPTS=1x2000,64x30 is the full test.
JOBS = [tuple(map(int, job.split("x"))) for job in os.environ.get("ADIT_ATTEMPTS", "1x70,12x2").split(",")]
MOST_FILES = 128 if "ADIT_ATTEMPTS" in os.environ else 48


@pytest.mark.parametrize("ranks, attempts", JOBS)
def test_files_and_the_index_stay_few(ranks, attempts, tmp_path):
    args = ["subgraphs", workloads.molecules(tmp_path), "--min-support", 2, "--max-vertices", 11, "--threads", 1]
    expected = harness.run(*args, "--format", "jsonl").stdout
    saving = [*args, "--format", "jsonl", "--checkpoint", tmp_path / "saved"]
    step = expected.count("\n") // (4 * attempts * ranks)

    def attempt(*more, ranks):
        words = harness.each_rank(["prlimit", f"--nofile={MOST_FILES}"], *saving, *more, ranks=ranks * (ranks > 1))
        return subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=600)

    for _ in range(attempts):
        done = attempt("--max-patterns", step, "-o", os.devnull, ranks=ranks)
        assert done.returncode == 75, done.stderr
    assert (tmp_path / "saved" / "checkpoint").read_bytes().count(b"patterns-") <= 17 * ranks
    assert len(list((tmp_path / "saved").iterdir())) <= 2 + 26 * ranks
    shutil.copytree(tmp_path / "saved", tmp_path / "copy")
    assert attempt(ranks=ranks).stdout == expected
    assert attempt("--checkpoint", tmp_path / "copy", ranks=1).stdout == expected


@pytest.fixture
def running(tmp_path):
    """A run that has a checkpoint, and its store."""
    store = tmp_path / "graph.h5"
    harness.run("import", workloads.follower_graph(tmp_path), "-o", store)
    with processes.started("subgraphs", store, "--min-support", 20, "--count", "--threads", 1, "-o", tmp_path / "count",
                           "--checkpoint", tmp_path / "saved", "--checkpoint-every", "50ms") as process:
        processes.wait_until((tmp_path / "saved" / "checkpoint").exists)
        yield process, store


def rewrite(store):
    store.write_bytes(store.read_bytes().replace(b"v1499", b"w1499"))


@pytest.mark.parametrize("change", [lambda store: os.truncate(store, 0), rewrite], ids=["cut", "rewritten"])
def test_a_store_that_changes_ends_the_run_with_an_error(change, running, tmp_path):
    process, store = running
    whole = store.read_bytes()
    change(store)
    errors = process.communicate(timeout=60)[1]
    assert process.returncode == 2 and f"{store}: this file was cut short or changed" in errors
    assert not (tmp_path / "count").exists()
    store.write_bytes(whole)
    assert "resuming" in harness.run(*process.args[1:], "--time-limit", "1ms", check=False).stderr


def test_a_store_may_be_touched_or_imported_over(running):
    process, store = running
    store.touch()
    harness.run("import", harness.ROOT / "examples" / "follows", "-o", store)
    time.sleep(0.3)
    process.terminate()
    assert process.wait(60) == 75
