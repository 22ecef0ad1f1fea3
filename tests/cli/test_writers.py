"""The ranks and threads that write a result together give the bytes that the root alone gives, or no file."""
import gzip
import json
import os
import signal
import subprocess

import pytest

import harness
import processes
import workloads

FOLLOWS = harness.ROOT / "examples" / "follows"
ALWAYS_SPLIT = {**os.environ, "ADIT_ALWAYS_SPLIT": "1"}
RUNS = {
    "subgraphs": lambda folder: ["subgraphs", workloads.molecules(folder), "--min-support", 8],
    "cliques": lambda folder: ["cliques", workloads.crowded_graph(folder, 200), "--min-labels", 2],
    "communities": lambda folder: ["communities", workloads.crowded_graph(folder, 100), "--clique-size", 6],
    "recurrent": lambda folder: ["recurrent", workloads.history(folder, 40, 14), "--min-support", 3],
    "coevolution": lambda folder: ["coevolution", workloads.history(folder, 60, 8)],
}
UNPACK = {".gz": gzip.decompress,
          ".zst": lambda data: subprocess.run(["zstd", "-d"], input=data, capture_output=True, check=True).stdout}


def content_of(file):
    return UNPACK[file.suffix](file.read_bytes()) if file.suffix in UNPACK else file.read_bytes()


def bytes_by_rank(output):
    account = json.loads(output.with_name(output.name + ".run.json").read_text())
    return [rank["bytes_written"] for rank in account["ranks"]]


@pytest.mark.parametrize("miner", RUNS)
@pytest.mark.takes_turns
def test_every_format_is_the_same_on_any_ranks(miner, tmp_path):
    args = RUNS[miner](tmp_path / "in")
    for form, packing in [("text", ""), ("csv", ".gz"), ("jsonl", ".zst"), *[("lg", "")] * (miner == "subgraphs")]:
        expected = harness.run(*args, "--format", form).stdout.encode()
        output = tmp_path / f"found.{form}{packing}"
        for ranks, threads in (0, 3), (3, 2), (20, 1):
            harness.run(*args, "-o", output, "--threads", threads, ranks=ranks, env=ALWAYS_SPLIT)
            assert content_of(output) == expected
            assert sum(size > 0 for size in bytes_by_rank(output)) > ranks / 2


@pytest.mark.parametrize("packing", [".gz", ".zst"])
@pytest.mark.parametrize("support", [3, 99])
def test_a_compressed_result_is_read_back(packing, support, tmp_path):
    args = ["subgraphs", FOLLOWS, "--min-support", support]
    output = tmp_path / f"found.jsonl{packing}"
    for ranks, environment in (0, os.environ), (2, ALWAYS_SPLIT):
        harness.run(*args, "-o", output, ranks=ranks, env=environment)
        assert content_of(output).decode() == harness.run(*args, "--format", "jsonl").stdout
        harness.run("verify", FOLLOWS, output)


@pytest.fixture(scope="module")
def flood(tmp_path_factory):
    """A run of some tens of megabytes, and what it writes."""
    args = ["subgraphs", workloads.molecules(tmp_path_factory.mktemp("in")), "--min-support", 2, "--max-vertices", 11]
    return args, harness.run(*args).stdout.encode()


def test_a_large_result_is_shared_out_even_from_disk(flood, tmp_path):
    args, expected = flood
    output = tmp_path / "found.txt"
    saving = [*args, "-o", output, "--memory", "4M", "--checkpoint", tmp_path / "saved"]
    for ranks in 4, 0, 3:
        harness.run(*saving, "--threads", 2, ranks=ranks)
        assert output.read_bytes() == expected
        assert 0 < max(bytes_by_rank(output)) < 1.5 * len(expected) / max(ranks, 1)


def test_ranks_that_do_not_share_the_folder_leave_it_to_the_root(flood, tmp_path):
    args, expected = flood
    for rank in "01":
        (tmp_path / rank).mkdir()
    # Each rank finds its own working folder under this path.
    words = harness.each_rank(["sh", "-c", 'cd "$OMPI_COMM_WORLD_RANK" && exec "$@"', "sh"],
                              *args, "-o", "/proc/self/cwd/found.txt", ranks=2)
    subprocess.run(words, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    assert (tmp_path / "0" / "found.txt").read_bytes() == expected
    assert bytes_by_rank(tmp_path / "0" / "found.txt") == [0, 0]


def test_a_full_disk_or_a_killed_rank_leaves_the_old_output(flood, tmp_path):
    args, expected = flood
    output = tmp_path / "found.txt"
    saving = [*args, "-o", output, "--checkpoint", tmp_path / "saved"]
    harness.run(*saving)
    output.write_text("old")

    words = harness.each_rank(["prlimit", f"--fsize={len(expected) * 3 // 4}"], *saving, ranks=3)
    done = subprocess.run(words, capture_output=True, text=True, timeout=300)
    assert done.returncode == 1 and done.stderr.count("adit: error: ") == 1 and output.read_text() == "old"

    with processes.started(*saving, ranks=3) as launcher:
        victim = processes.ranks_of(launcher, 3)[-1]
        # The draft gets its first bytes once the ranks start on it.
        processes.wait_until(lambda: any(draft.stat().st_size for draft in tmp_path.glob("found.txt.adit-*")))
        os.kill(victim, signal.SIGKILL)
        launcher.wait(60)
    assert output.read_bytes() in (b"old", expected)
    assert "resuming" in harness.run(*saving, ranks=2).stderr and output.read_bytes() == expected
