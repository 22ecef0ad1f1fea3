"""Measuring a process, and measuring it only once."""
import sys
from pathlib import Path

from suite.job import Places
from suite.measure import measure
from suite.peers.gaston import Gaston
from suite.runner import Effort, Runner


def test_the_peak_is_the_childs_own(tmp_path: Path) -> None:
    ballast = b"x" * 100_000_000
    assert measure(["true"], tmp_path, 60).peak_bytes < len(ballast) / 10
    assert measure([sys.executable, "-c", "b'x' * 50_000_000"], tmp_path, 60).peak_bytes > 50_000_000


def test_status_and_output_are_kept(tmp_path: Path) -> None:
    usage = measure(["sh", "-c", 'echo "$0"; exit 3', "a $b *"], tmp_path, 60)
    assert (usage.status, usage.timed_out, (tmp_path / "stdout").read_text()) == (3, False, "a $b *\n")


def test_a_slow_run_is_stopped(tmp_path: Path) -> None:
    usage = measure(["sleep", "60"], tmp_path, 0.1)
    assert usage.timed_out and 0.1 <= usage.seconds < 30


def test_equal_jobs_share_their_runs(tmp_path: Path) -> None:
    log, program = tmp_path / "log", tmp_path / "program"
    log.touch()
    program.write_text('#!/bin/sh\necho run >> "$2"\nprintf "TOTAL:\\nFrequent total: 4\\n"\n')
    program.chmod(0o755)
    runner = Runner(Places(tmp_path, tmp_path, tmp_path, {"gaston": program}))
    for _ in range(2):
        assert [answer.count for answer in runner.result(Gaston("log", 1), Effort(3, 60)).answers] == [4, 4, 4]
    assert log.read_text() == "run\n" * 3
    assert "missing" in runner.result(Gaston("absent", 1), Effort(1, 60)).error
