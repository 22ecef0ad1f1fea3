"""Runs a job several times, and remembers the result for the rows that share it."""
import hashlib
import shlex
import shutil
import sys
from dataclasses import dataclass, field
from pathlib import Path

from suite.job import Answer, BenchError, Job, Places
from suite.measure import Usage, measure


@dataclass(frozen=True)
class Effort:
    runs: int
    timeout: float


@dataclass
class Result:
    job: Job
    folder: Path  # holds the output of the last run
    command: str = ""
    usages: list[Usage] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)  # of the runs that finished
    error: str = ""


class Runner:
    def __init__(self, places: Places) -> None:
        self._places = places
        self._results: dict[Job, Result] = {}

    def has(self, job: Job) -> bool:
        return job.option is None or job.option in self._places.programs

    def result(self, job: Job, effort: Effort) -> Result:
        if job not in self._results:
            name = f"{type(job).__name__.lower()}-{hashlib.sha256(repr(job).encode()).hexdigest()[:8]}"
            result = self._results[job] = Result(job, self._places.work / "runs" / name)
            try:
                self._run(result, effort)
            except (BenchError, OSError, ValueError, KeyError) as error:
                result.error = str(error) if isinstance(error, BenchError) else f"{type(error).__name__}: {error}"
        return self._results[job]

    def _run(self, result: Result, effort: Effort) -> None:
        command = [str(word) for word in result.job.command(self._places)]
        result.command = shlex.join(command)
        print(f"  {result.command}", file=sys.stderr, flush=True)
        for _ in range(effort.runs):
            shutil.rmtree(result.folder, ignore_errors=True)
            result.folder.mkdir(parents=True)
            usage = measure(command, result.folder, effort.timeout)
            result.usages.append(usage)
            if usage.timed_out:
                return  # more runs would give the same bound
            if usage.status:
                cause = f"exit {usage.status}" if usage.status > 0 else f"signal {-usage.status}"
                raise BenchError(f"{cause} after {usage.seconds:.1f} s, see {result.folder / 'stderr'}")
            result.answers.append(result.job.answer(result.folder))
