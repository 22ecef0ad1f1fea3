"""The job script and the sweep, on a real Slurm cluster."""
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

import harness
import workloads

SCRIPT = harness.ROOT / "slurm" / "adit.sbatch"
SWEEP = harness.ROOT / "slurm" / "sweep"
QUICK = ["--min-support", 130, "--max-vertices", 3]


@pytest.fixture(scope="module")
def long_search(running_cluster, tmp_path_factory):
    """The words of a search with {} for its support, a support that takes seconds here, and that search's output."""
    folder = tmp_path_factory.mktemp("long")
    words = ["subgraphs", workloads.follower_graph(folder), "--max-vertices", 5, "--min-support", "{}"]
    support = 150
    while True:
        before = os.times().children_user
        output = plain_output(folder, *words[:-1], support)
        # Processor time, since the machine may be less busy when the job runs.
        if os.times().children_user - before > 4:
            return words, support, output
        support = support * 4 // 5


def plain_output(folder, *words):
    harness.run(*words, "-o", folder / "plain.jsonl")
    return (folder / "plain.jsonl").read_bytes()


def account(output):
    return json.loads(output.with_name(output.name + ".run.json").read_text())


def log(folder, job):
    path = folder / f"slurm-{job}.out"
    return path.read_text() if path.exists() else ""


def ending(slurm, job):
    fields = slurm.wait(job)
    return fields["JobState"], fields["ExitCode"], int(fields["Restarts"])


def warn(slurm, job):
    """As Slurm does before the time limit."""
    slurm.run("scancel", "--batch", "--signal=USR1", job)


def resumed_mid_search(text):
    return re.search(r"attempt 1.*stopped by a signal.*attempt 2.*resuming from [^\n]*: [1-9][\d,]* patterns?, "
                     r"[1-9][\d,]* open task", text, re.DOTALL)


def program(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return str(path)


def busy_controller(slurm, folder):
    """A PATH on which the first call of each command that needs the controller fails."""
    for name in "srun", "squeue", "scontrol":
        program(folder / name, f'#!/bin/sh\n[ -e "$0.failed" ] || {{ : >"$0.failed"; exit 1; }}\n'
                               f'exec {shutil.which(name)} "$@"\n')
    return f"{folder}:{slurm.environment['PATH']}"


def test_a_signalled_job_requeues_past_a_busy_controller_and_gives_the_plain_output(slurm, long_search, tmp_path):
    words, support, expected = long_search
    output = tmp_path / "it's a $FILE *.jsonl"
    checkpoint = tmp_path / f"{output.name}.checkpoint"
    job = slurm.submit("-N", 2, SCRIPT, *words[:-1], support, "--checkpoint-every", "0.2s", "-o", output.name,
                       cwd=tmp_path, env={"PATH": busy_controller(slurm, tmp_path / "busy")})
    slurm.until((checkpoint / "checkpoint").exists, "the search to be under way")
    warn(slurm, job)
    assert ending(slurm, job) == ("COMPLETED", "0:0", 1), log(tmp_path, job)
    assert resumed_mid_search(log(tmp_path, job)), log(tmp_path, job)
    assert "on n[1-2]" in log(tmp_path, job) and len(account(output)["ranks"]) == 2
    assert output.read_bytes() == expected
    assert not checkpoint.exists() and len(list((tmp_path / "busy").glob("*.failed"))) == 3


def test_a_job_requeues_beside_a_complete_result(slurm, long_search, tmp_path):
    words, support, expected = long_search
    plain_output(tmp_path, *words[:2], *QUICK)
    job = slurm.submit(SCRIPT, *words[:-1], support, "--checkpoint-every", "0.2s", "-o", "plain.jsonl", cwd=tmp_path)
    slurm.until((tmp_path / "plain.jsonl.checkpoint" / "checkpoint").exists, "the search to be under way")
    warn(slurm, job)
    assert ending(slurm, job) == ("COMPLETED", "0:0", 1), log(tmp_path, job)
    assert "it is in partial-plain.jsonl" in log(tmp_path, job) and not list(tmp_path.glob("partial-*"))
    assert (tmp_path / "plain.jsonl").read_bytes() == expected


def test_an_exploration_requeues_and_leaves_no_stage_behind(slurm, tmp_path):
    words = ["explore", harness.ROOT / "examples/office", "--effort", 2]
    checkpoint = tmp_path / "found.jsonl.checkpoint"
    job = slurm.submit("-N", 2, SCRIPT, *words, "--checkpoint-every", "0.1s", "-o", "found.jsonl", cwd=tmp_path)
    slurm.until((checkpoint / "stage-2").exists, "the second stage to be under way")
    warn(slurm, job)
    assert ending(slurm, job) == ("COMPLETED", "0:0", 1), log(tmp_path, job)
    assert (tmp_path / "found.jsonl").read_bytes() == plain_output(tmp_path, *words) and not checkpoint.exists()


def test_a_task_of_a_sweep_requeues_alone(slurm, long_search, tmp_path):
    words, support, expected = long_search
    # The last task has the id of the whole array.
    array = slurm.run(SWEEP, f"400,{support}", "--parsable", "-N", 2, "--", *words, "--checkpoint-every", "0.2s",
                      "-o", "at {}.jsonl", cwd=tmp_path).stdout.strip()
    slurm.until((tmp_path / f"at {support}.jsonl.checkpoint" / "checkpoint").exists, "the search to be under way")
    warn(slurm, f"{array}_1")
    assert ending(slurm, f"{array}_1") == ("COMPLETED", "0:0", 1)
    assert ending(slurm, f"{array}_0") == ("COMPLETED", "0:0", 0)
    assert resumed_mid_search(log(tmp_path, f"{array}_1"))
    assert (tmp_path / f"at {support}.jsonl").read_bytes() == expected
    assert (tmp_path / "at 400.jsonl").read_bytes() == plain_output(tmp_path, *words[:-1], 400) != expected


@pytest.mark.parametrize("words, cause", [
    ("3,4 -- subgraphs g --min-support {} -o out", "would share out"),
    ("3,4 -- subgraphs g --min-support {} -o {} --checkpoint=saved", "would share saved"),
    ("3,4 -- subgraphs g --min-support {}", "needs a file"),
    ("3,4 -- subgraphs g --min-support 3 -o {}", "all do the same"),
    ("3,3 -- subgraphs g --min-support {} -o {}", "twice"),
    ("3,,4 -- subgraphs g --min-support {} -o {}", "one comma"),
    ("3,4 subgraphs g --min-support {} -o {}", "must follow --")])
def test_a_faulty_sweep_is_not_submitted(words, cause, tmp_path):
    program(tmp_path / "sbatch", "#!/bin/sh\necho submitted\n")
    done = subprocess.run([SWEEP, *words.split()], env={"PATH": f"{tmp_path}:{os.environ['PATH']}"},
                          capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


@pytest.mark.parametrize("request_, threads", [
    ("-N 2 --exclusive", [2, 2]), ("-N 2 -n 3 --exclusive", [1, 1, 2]), ("-c 2", [2]), ("-n 3", [1, 1, 1])])
def test_ranks_share_the_cpus_of_the_job(slurm, tmp_path, request_, threads):
    graph = workloads.follower_graph(tmp_path)
    job = slurm.submit(*request_.split(), SCRIPT, "subgraphs", graph, *QUICK, "-o", "out", cwd=tmp_path)
    assert ending(slurm, job) == ("COMPLETED", "0:0", 0), log(tmp_path, job)
    assert sorted(rank["threads"] for rank in account(tmp_path / "out")["ranks"]) == threads


def test_the_users_words_win_and_stay_text(slurm, tmp_path):
    (tmp_path / "build").mkdir()
    shutil.copy(harness.ADIT, tmp_path / "build" / "adit")
    words = [str(word) for word in [workloads.follower_graph(tmp_path / "a graph"), *QUICK, "--threads", 3, "--only",
                                    "*", "--exclude", '"$(x)" `y`; \\', "--checkpoint=my own", "--output=out"]]
    job = slurm.submit(SCRIPT, "subgraphs", *words, cwd=tmp_path, env={"ADIT": "", "PATH": "/usr/bin:/bin"})
    assert ending(slurm, job) == ("COMPLETED", "0:0", 0), log(tmp_path, job)
    run = account(tmp_path / "out")
    assert run["command"][-len(words):] == words and run["ranks"][0]["threads"] == 3
    assert (tmp_path / "my own" / "checkpoint").exists()


@pytest.mark.parametrize("words, code, message", [
    ("-o out --max-patterns 5", 75, "stopped by --max-patterns"), ("-o out --time-limit 0.1s", 75, "by --time-limit"),
    ("-o out --no-such-option", 2, "has no option"), ("", 2, "needs a file")])
def test_limits_and_errors_end_the_job(slurm, tmp_path, words, code, message):
    job = slurm.submit("-N", 2, SCRIPT, *workloads.endless(tmp_path), *words.split(), cwd=tmp_path)
    assert ending(slurm, job) == ("FAILED", f"{code}:0", 0)
    assert message in log(tmp_path, job)


def test_a_cancelled_job_stays_cancelled(slurm, tmp_path):
    job = slurm.submit("-N", 2, SCRIPT, *workloads.endless(tmp_path), "--checkpoint-every", "0.2s", "-o", "out",
                       cwd=tmp_path)
    slurm.until((tmp_path / "out.checkpoint" / "checkpoint").exists, "the search to be under way")
    slurm.run("scancel", job)
    state, _, restarts = ending(slurm, job)
    assert (state, restarts) == ("CANCELLED", 0) and "not requeueing" in log(tmp_path, job)


def test_a_signal_before_the_ranks_are_ready_still_stops_them(slurm, tmp_path):
    late = program(tmp_path / "late", '#!/bin/sh\n: >waiting\nuntil [ -e go ]; do sleep 0.1; done\nexec "$REAL" "$@"\n')
    job = slurm.submit("-N", 2, SCRIPT, *workloads.endless(tmp_path), "-o", "out", cwd=tmp_path,
                       env={"ADIT": late, "REAL": slurm.environment["ADIT"]})
    slurm.until((tmp_path / "waiting").exists, "a rank to start")
    warn(slurm, job)
    slurm.until(lambda: "asking the ranks" in log(tmp_path, job), "the signal to be passed on")
    slurm.run("sleep", 0.5)
    (tmp_path / "go").touch()
    slurm.until(lambda: slurm.job(job)["Restarts"] == "1", "the job to requeue", 60)
    assert account(tmp_path / "out")["stopped_by"] == "signal"


def test_a_job_that_makes_no_progress_gives_up(slurm, tmp_path):
    doomed = program(tmp_path / "doomed", f"#!{sys.executable}\nfrom signal import *\n"
                                          "signal(SIGUSR1, SIG_DFL)\nraise_signal(SIGUSR1)\n")
    job = slurm.submit(SCRIPT, "subgraphs", "-o", "out", cwd=tmp_path, env={"ADIT": doomed, "ADIT_MAX_STALLS": "2"})
    assert ending(slurm, job) == ("FAILED", "75:0", 1)
    assert "no progress in 2 attempts" in log(tmp_path, job)
