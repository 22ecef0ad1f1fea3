"""One row of the table: what runs, and what Adit must reach."""
from dataclasses import dataclass, replace

from suite.adit import Adit
from suite.job import Job


@dataclass(frozen=True)
class Target:
    speedup: float | None = None  # the fastest peer's time over Adit's
    memory_ratio: float | None = None  # that peer's peak over Adit's
    memory_bytes: int | None = None  # a cap on Adit's peak


@dataclass(frozen=True)
class Case:
    workload: int
    name: str
    adit: Job
    peers: tuple[Job, ...] = ()
    target: Target = Target()
    patterns: int | None = None  # the known count
    mining_only: bool = False  # compare the programs' own timers, not whole processes
    group: str = ""  # of rows that are summed up by the geometric mean of their ratios
    same_job: bool = True  # if not, the peers only set the time to beat, and their answers are not compared


def counted_and_written(case: Case) -> list[Case]:
    """Against a peer that only counts: the target is for `--count`, and full output is shown beside it."""
    assert isinstance(case.adit, Adit)
    return [replace(case, name=f"{case.name}, count", adit=replace(case.adit, output="count")),
            replace(case, name=f"{case.name}, full output", target=Target())]
