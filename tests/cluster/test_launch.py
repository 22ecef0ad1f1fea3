"""Ranks that were given different things, processes that know nothing of each other, and sites' settings for MPI."""
import os
import shutil
import signal
import subprocess

import h5py
import pytest

import harness
import processes
import workloads

FOLLOWS = harness.ROOT / "examples" / "follows"
MINE = ["subgraphs", FOLLOWS, "--min-support", 3]


def launch(words, **options):
    return subprocess.run(list(map(str, words)), stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120,
                          **options)


def refusal_of_pair(first, second, program=harness.ADIT, **options):
    done = launch([*harness.command(*first, ranks=1), ":", "-np", 1, program, *second], **options)
    [error] = [line for line in done.stderr.splitlines() if line.startswith("adit: error: ")]
    assert (done.returncode, done.stdout) == (2, "") and "rank 1" in error
    return error


@pytest.mark.parametrize("other, named", [
    (["subgraphs", FOLLOWS, "--min-support", 4], "--min-support is '4', but '3' on rank 0"),
    (["cliques", FOLLOWS], "the miner"), ([*MINE, "--count"], "--count"),
    ([*MINE, "--checkpoint", "c"], "--checkpoint"),
    ([*MINE, "--max-patterns", 2], "--max-patterns"), ([*MINE, "--slip"], "no option")])
def test_ranks_with_other_options_are_refused(other, named, tmp_path):
    assert named in refusal_of_pair(MINE, other, cwd=tmp_path)


def test_a_stale_store_is_refused_and_a_true_copy_is_not(tmp_path):
    for name, seed in ("new", 1), ("copy", 1), ("stale", 2):
        harness.run("import", workloads.follower_graph(tmp_path / "in", 100, seed), "-o", tmp_path / name)
    new, copy, stale = (["cliques", tmp_path / name] for name in ("new", "copy", "stale"))
    assert "may be stale" in refusal_of_pair(new, stale)
    shutil.copy(tmp_path / "new", tmp_path / "stale")
    with h5py.File(tmp_path / "stale", "r+") as store:
        store["edges/targets"][0] += 1
    assert "checksum" in refusal_of_pair(new, stale)
    done = launch([*harness.command(*new, ranks=1), ":", "-np", 1, harness.ADIT, *copy, "--threads", 3])
    assert done.stdout == harness.run(*new).stdout != ""


def test_another_version_is_refused(tmp_path):
    # The compiler may keep the text in pieces of four bytes.
    start = harness.run("--version").stdout.split()[1].encode()[:4]
    other = shutil.copy(harness.ADIT, tmp_path / "adit")
    other.write_bytes(other.read_bytes().replace(start, b"9" + start[1:]))
    assert "the version" in refusal_of_pair(MINE, MINE, other)


@pytest.mark.parametrize("variable", ["PMI_SIZE", "SLURM_STEP_NUM_TASKS"])
def test_a_lone_process_among_others_warns_unless_it_is_in_a_farm(variable):
    environment = {**os.environ, variable: "4"}
    warned, farmed = (harness.run(*MINE, *more, env=environment) for more in ([], ["--independent"]))
    assert f"warning: {variable}=4" in warned.stderr.splitlines()[0] and "--independent" in warned.stderr
    assert "warning" not in farmed.stderr and farmed.stdout == warned.stdout != ""


@pytest.mark.parametrize("option, cause", [("-o", "another run is writing"), ("--checkpoint", "another run is using")])
def test_two_running_processes_share_no_file(option, cause, tmp_path):
    folder = harness.write_files(tmp_path / "out", {})
    with processes.started(*workloads.endless(tmp_path), "--count", "--threads", 1, option, folder / "shared") as first:
        processes.wait_until(lambda: list(folder.rglob("*lock")) and processes.cpu_seconds(first.pid) > 0.2)
        assert cause in harness.refusal(*MINE, option, folder / "shared")
        first.kill()
    harness.run(*MINE, option, folder / "shared")
    assert list(folder.glob(".*")) == []


def test_a_script_under_mpirun_may_run_many_commands(tmp_path):
    script = """set -e; "$0" --version; "$0" --version; "$0" import "$1" -o graph.h5
        "$0" cliques graph.h5 -o together
        for n in 1 2; do "$0" cliques graph.h5 --independent -o "farm-$n-$OMPI_COMM_WORLD_RANK"; done"""
    done = launch(harness.each_rank(["sh", "-c", script], FOLLOWS, ranks=2), cwd=tmp_path)
    assert done.returncode == 0 and done.stdout.count("adit ") == 2, done.stderr
    assert [file.read_text() for file in tmp_path.glob("farm-?-?")] == [(tmp_path / "together").read_text()] * 4


@pytest.mark.parametrize("component", ["ucx", "pt2pt"])
def test_the_one_sided_component_does_not_matter(component):
    done = harness.run("cliques", FOLLOWS, ranks=2, env={**os.environ, "OMPI_MCA_osc": component})
    assert done.stdout == harness.run("cliques", FOLLOWS).stdout


@pytest.mark.skipif(harness.SANITIZED, reason="the sanitizer's library must be the first")
def test_a_failure_in_mpi_is_one_of_adits_errors(tmp_path):
    harness.write_files(tmp_path, {"astray.c": """#include <mpi.h>
        int MPI_Issend(const void* data, int size, MPI_Datatype type, int to, int tag, MPI_Comm all, MPI_Request* out) {
          return PMPI_Issend(data, size, type, to + 100, tag, all, out);
        }"""})
    subprocess.run(["mpicc", "-shared", "-fPIC", "astray.c", "-o", "astray.so"], cwd=tmp_path, check=True)
    done = launch(harness.each_rank(["env", f"LD_PRELOAD={tmp_path}/astray.so"], *MINE, ranks=2))
    assert done.returncode == 1 and "adit: error: MPI failed" in done.stderr


def test_a_frozen_rank_ends_the_run_and_a_busy_one_does_not(tmp_path):
    slow = ["sh", "-c", '(sleep 3; cat "$0") | exec "$@"', workloads.molecules(tmp_path, 3)]
    assert launch(harness.each_rank(slow, "subgraphs", "-", "--min-support", 3, "--max-vertices", 2,
                                    "--max-silence", "2s", ranks=2)).returncode == 0
    with processes.started(*workloads.endless(tmp_path), "--count", "--max-silence", "2s",
                           "--checkpoint", tmp_path / "saved", ranks=2) as launcher:
        processes.wait_until((tmp_path / "saved" / "lock").exists)
        os.kill(processes.ranks_of(launcher, 2)[1], signal.SIGSTOP)
        assert "nothing has come from rank" in launcher.communicate(timeout=60)[1] and launcher.returncode == 1
