"""However a run is stopped, the same command finishes it with the output of an undisturbed run."""
import contextlib
import itertools
import json
import os
import random
import resource
import signal
import time

import pytest

import harness
import processes
import workloads

KILLS = int(os.environ.get("ADIT_KILLS", 2))


class Job:
    def __init__(self, args, folder):
        self.args = args
        start = time.monotonic()
        harness.run(*args, "-o", folder / "plain.jsonl")
        self.seconds = time.monotonic() - start
        self.expected = (folder / "plain.jsonl").read_bytes()

    def saving(self, folder):
        return [*self.args, "-o", folder / "out.jsonl", "--checkpoint", folder / "saved"]

    def finish(self, folder, *options, ranks=0):
        done = harness.run(*self.saving(folder), *options, ranks=ranks)
        assert (folder / "out.jsonl").read_bytes() == self.expected
        assert sorted(file.name for file in folder.iterdir()) == ["out.jsonl", "out.jsonl.run.json", "saved"]
        return done


@pytest.fixture(scope="module", params=workloads.EVERY_RUN)
def job(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("job")
    return Job(workloads.EVERY_RUN[request.param](folder / "in"), folder)


unranked = pytest.mark.parametrize("job", workloads.RUNS, indirect=True)


def account(folder):
    return json.loads((folder / "out.jsonl.run.json").read_text())


@pytest.mark.parametrize("seed", range(KILLS))
@pytest.mark.takes_turns
def test_a_killed_rank_loses_nothing(job, seed, tmp_path):
    rng = random.Random(seed)
    before, after = rng.sample([1, 2, 3, 4], 2)
    delay = rng.uniform(0, job.seconds)
    # A moment after the end would prove nothing, so it is brought forward until the kill lands.
    for tries in itertools.count():
        folder = harness.write_files(tmp_path / str(delay), {})
        with processes.started(*job.saving(folder), "--checkpoint-every", "10ms", "--memory", "8M",
                               ranks=before) as launcher:
            victim = rng.choice(processes.ranks_of(launcher, before))
            processes.wait_until((folder / "saved" / "lock").exists)
            # Every other kill waits for the output's draft, as writing is over in a moment.
            if seed % 2 and tries == 0:
                processes.wait_until(lambda: launcher.poll() is not None or list(folder.glob("out.jsonl.adit-*")))
            else:
                time.sleep(delay)
            with contextlib.suppress(ProcessLookupError):
                os.kill(victim, signal.SIGKILL)
            launcher.wait(60)
        if not (folder / "out.jsonl").exists():
            break
        assert (folder / "out.jsonl").read_bytes() == job.expected
        delay *= 0.7
    job.finish(folder, "--threads", rng.randint(1, 3), ranks=after)


@unranked
@pytest.mark.takes_turns
def test_a_limit_on_patterns_advances_each_time(job, tmp_path):
    lines = job.expected.splitlines()
    found = 0
    for ranks in 0, 2:
        done = harness.run(*job.saving(tmp_path), "--max-patterns", len(lines) // 20, ranks=ranks, check=False)
        written = (tmp_path / "out.jsonl").read_bytes().splitlines()
        assert (done.returncode, account(tmp_path)["stopped_by"]) == (75, "max-patterns")
        assert len(written) > found and set(written) <= set(lines)
        found = len(written)
    assert "resuming" in job.finish(tmp_path).stderr and account(tmp_path)["resumed"]


@pytest.mark.takes_turns
def test_a_time_limit_advances_each_time(job, tmp_path):
    limit = ["--threads", 1, "--time-limit", f"{job.seconds / 4:.3f}s"]
    codes = [harness.run(*job.saving(tmp_path), "--threads", 1, "--time-limit", "1ms", check=False).returncode]
    while 0 not in codes and len(codes) < 200:
        codes.append(harness.run(*job.saving(tmp_path), *limit, check=False).returncode)
    assert codes[0] == 75 and set(codes) == {0, 75}
    assert (tmp_path / "out.jsonl").read_bytes() == job.expected


@pytest.mark.parametrize("name, number, ranks", [
    *((name, signal.SIGUSR1, 3) for name in workloads.ENDLESS),
    *((name, number, 0) for name, number in zip(workloads.ENDLESS, [signal.SIGINT, signal.SIGTERM] * 3))])
def test_a_signal_stops_the_longest_step(name, number, ranks, tmp_path):
    job = workloads.ENDLESS[name](tmp_path / "in")
    args = [*job, "-o", tmp_path / "out.jsonl", "--checkpoint", tmp_path / "saved"]
    with processes.started(*args, ranks=ranks) as process:
        processes.wait_until((tmp_path / "saved" / "lock").exists)
        time.sleep(0.3)
        os.kill(processes.ranks_of(process, ranks)[-1] if ranks else process.pid, number)
        assert process.wait(60) == 75
    assert (account(tmp_path)["complete"], account(tmp_path)["stopped_by"]) == (False, "signal")
    assert "resuming" in harness.run(*args, "--time-limit", "1ms", check=False).stderr


@unranked
@pytest.mark.takes_turns
def test_a_full_disk_leaves_the_last_checkpoint(job, tmp_path):
    harness.run(*job.saving(tmp_path), "--max-patterns", 1, check=False)
    saved, partial = (tmp_path / "saved" / "checkpoint").read_bytes(), (tmp_path / "out.jsonl").read_bytes()
    room = len(job.expected) // 50
    done = harness.run(*job.saving(tmp_path), check=False,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert done.returncode == 1 and done.stderr.count("adit: error: ") == 1 and "saved/patterns-" in done.stderr
    assert ((tmp_path / "saved" / "checkpoint").read_bytes(), (tmp_path / "out.jsonl").read_bytes()) == (saved, partial)
    job.finish(tmp_path)


def test_a_checkpoint_of_another_run_is_refused_by_name(tmp_path):
    examples = harness.ROOT / "examples"
    saving = ["--checkpoint", tmp_path]
    harness.run("cliques", examples / "coauthors", *saving)
    assert "--min-labels was not set" in harness.refusal("cliques", examples / "coauthors", "--min-labels", 2, *saving)
    assert "the graph's checksum" in harness.refusal("cliques", examples / "clubs", *saving, ranks=2)
    assert "the miner" in harness.refusal("recurrent", examples / "wards", *saving)
