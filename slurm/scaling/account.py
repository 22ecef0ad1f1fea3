"""Reads .run.json files, and checks that runs can be compared."""
import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .messages import Refusal

SUFFIX = ".run.json"
PHASES = ("load", "prepare", "mine", "merge", "total")
# These differ from run to run, or name files whose content the graph's checksum covers.
INCIDENTAL = {"output", "threads", "config", "checkpoint", "record-tasks", "graph", "vertices", "hierarchy"}


class Layout(NamedTuple):
    ranks: int
    threads: int

    @property
    def workers(self) -> int:
        return self.ranks * self.threads

    def __str__(self) -> str:
        return f"{self.ranks}x{self.threads}"


@dataclass(frozen=True)
class Run:
    path: Path
    question: dict[str, str]  # all that decides the work, the graph aside
    graph: str
    patterns: int
    results: str | None  # their checksum, if a study recorded it
    layout: Layout
    seconds: dict[str, float]
    busy: tuple[float, ...]  # for each rank, the mean over its threads

    @property
    def work(self) -> float:
        """Busy thread-seconds."""
        return sum(self.busy) * self.layout.threads

    @property
    def idle(self) -> tuple[float, ...]:
        return tuple(max(0.0, self.seconds["mine"] - busy) for busy in self.busy)


def checksum_file(account: Path) -> Path:
    return account.with_name(account.name.removesuffix(SUFFIX) + ".sha256")


def amount(value: Any) -> float:
    number = float(value)
    if not (math.isfinite(number) and number >= 0):
        raise ValueError(f"{value} is not a finite number of zero or more")
    return number


def parse(path: Path, fields: Any) -> Run:
    if fields["format_version"] != 1:
        raise Refusal(f"{path} has format version {fields['format_version']}; use the scripts of the Adit that made it")
    if fields["complete"] is not True:
        raise Refusal(f"{path} is of an incomplete run, stopped by {fields['stopped_by']}; run it to its end")
    if fields.get("resumed"):
        raise Refusal(f"{path} is of a resumed run, and times its last attempt only; run it without a checkpoint")
    threads = {int(rank["threads"]) for rank in fields["ranks"]}
    if len(threads) != 1 or min(threads) < 1:
        raise Refusal(f"the ranks of {path} have no common number of threads; run it again with --threads")
    question = {"the miner": str(fields["miner"]), "Adit's version": str(fields["version"])}
    question |= {f"--{name}": str(value) for name, value in fields["options"].items() if name not in INCIDENTAL}
    checksum = checksum_file(path)
    return Run(path, question, str(fields["graph"]["checksum"]), int(fields["patterns"]),
               checksum.read_text().strip() if checksum.exists() else None,
               Layout(len(fields["ranks"]), threads.pop()),
               {phase: amount(fields["seconds"][phase]) for phase in PHASES},
               tuple(amount(rank["busy_seconds"]) for rank in fields["ranks"]))


def read_run(path: Path) -> Run:
    try:
        return parse(path, json.loads(path.read_bytes()))
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise Refusal(f"{path} is not the account of a run: {cause}; remove it") from error


def read_runs(folder: Path) -> list[Run]:
    return [read_run(path) for path in sorted(folder.glob("*" + SUFFIX))]


def disagreement(runs: Sequence[Run], one_graph: bool) -> str | None:
    """Why these runs are not one study, if they are not."""
    first: dict[tuple[str, str], tuple[Run, object]] = {}
    names = list(dict.fromkeys(name for run in runs for name in run.question))
    for run in runs:
        # Each fact comes with the group of runs that must agree on it.
        facts: list[tuple[str, str, object]] = [(name, "", run.question.get(name, "not given")) for name in names]
        facts += [("the graph's checksum", "" if one_graph else str(run.layout), run.graph),
                  ("the number of patterns", run.graph, run.patterns)]
        if run.results:
            facts.append(("the checksum of the results", run.graph, run.results))
        for name, group, value in facts:
            other, expected = first.setdefault((name, group), (run, value))
            if value != expected:
                return f"{other.path} and {run.path} differ in {name}: {expected} against {value}"
    return None
