"""Submits a study to Slurm. Each job runs the study's own command again, for its part alone."""
import hashlib
import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

from . import launch
from .account import Layout
from .messages import Failure, say
from .plan import Point, Study
from .runner import RESULTS

CALIBRATION = "calibration"


def ask(words: list[str]) -> str:
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise Failure(f"{words[0]} gave exit {done.returncode}: {' '.join(done.stderr.split())}")
    return done.stdout


def queued_jobs() -> dict[str, str]:
    """The id of each of this user's jobs, by name."""
    lines = ask(["squeue", "--noheader", f"--user={os.getuid()}", "--format=%i %j"]).splitlines()
    return {name: number for number, _, name in (line.partition(" ") for line in lines)}


def run_commands(study: Study, point: Point) -> list[str]:
    return [shlex.join(study.runner.command(point.layout, point.graph, Path(RESULTS))) for _ in point.missing]


@dataclass(frozen=True)
class Submission:
    study: Study
    script: list[str]  # the words that start study.py
    arguments: list[str]
    sbatch_options: list[str]
    dry_run: bool

    def job_name(self, part: str) -> str:
        """Unique to the folder, so that a job still in the queue is recognized."""
        return f"adit-{part}-{hashlib.sha256(bytes(self.study.runner.folder.root)).hexdigest()[:8]}"

    def command(self, part: str, layout: Layout, after: str | None) -> list[str]:
        logs = str(self.study.runner.folder.logs).replace("%", "%%")
        waiting = [f"--dependency=afterok:{after}", "--kill-on-invalid-dep=yes"] if after else []
        return ["sbatch", "--parsable", f"--output={logs}/job-{part}.log", *self.sbatch_options,
                f"--job-name={self.job_name(part)}", *launch.allocation(layout), *waiting,
                "--wrap", "exec " + shlex.join([*self.script, f"--job={part}", *self.arguments])]

    def submit_all(self) -> None:
        queued = {} if self.dry_run else queued_jobs()

        def submit(part: str, layout: Layout, after: str | None) -> str:
            if number := queued.get(self.job_name(part)):
                say(f"{part} is already in the queue, as job {number}")
                return number
            if self.dry_run:
                print(shlex.join(self.command(part, layout, after)))
                return f"JOB_OF_{part.upper()}"
            # The id may be followed by the cluster's name.
            number = ask(self.command(part, layout, after)).strip().partition(";")[0]
            say(f"{part} is job {number}")
            print(number, flush=True)
            return number

        weak = self.study.weak
        after = submit(CALIBRATION, weak.reference, None) if weak and self.study.needs_graphs() else None
        for point in self.study.points():
            if point.missing:
                submit(point.name, point.layout, after)
                for command in run_commands(self.study, point) if self.dry_run else []:
                    print("#   " + command.replace("\n", "\n#   "))
