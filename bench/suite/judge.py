"""From runs to a row: medians, ratios, agreement of the answers, and the verdict."""
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median

from suite.case import Case, Target
from suite.runner import Result

MET, MISSED, UNDECIDED, NO_TARGET, WRONG, FAILED = "met", "missed", "undecided", "no target", "wrong answer", "failed"
BAD = (MISSED, WRONG, FAILED)


@dataclass(frozen=True)
class Summary:
    program: str
    command: str
    seconds: float  # the median
    all_seconds: list[float]
    peak_bytes: int  # the largest
    count: int | None
    lower_bound: bool  # it timed out, so it needs at least this time and memory


@dataclass
class Row:
    workload: int
    name: str
    target: Target
    adit: Summary | None
    peers: list[Summary]  # the fastest first
    speedup: float | None = None
    memory_ratio: float | None = None
    verdict: str = FAILED
    notes: list[str] = field(default_factory=list)


def summarise(result: Result, mining_only: bool) -> Summary | None:
    if result.error:
        return None
    stopped = any(usage.timed_out for usage in result.usages)
    if mining_only:
        # A run that was stopped says nothing of how long its mining takes.
        times = [answer.mining_seconds for answer in result.answers if answer.mining_seconds is not None]
    else:
        times = [usage.seconds for usage in result.usages]
    if not times:
        return None
    return Summary(result.job.title, result.command, median(times), times,
                   max(usage.peak_bytes for usage in result.usages),
                   result.answers[0].count if result.answers else None, stopped)


def check_answers(case: Case, adit: Result, peers: Sequence[Result], notes: list[str]) -> bool:
    """Whether Adit's answer stands. Every difference is noted."""
    counts = sorted({answer.count for answer in adit.answers})
    if len(counts) > 1:
        notes.append(f"Adit's runs differ: {counts}")
        return False
    right = case.patterns in (None, counts[0])
    if not right:
        notes.append(f"the known count is {case.patterns:,}")
    confirmed = case.patterns is not None
    for peer in peers:
        expected = peer.job.expected(adit.answers[0], adit.folder) if case.same_job and peer.answers else None
        if expected is None:
            continue
        confirmed = confirmed or peer.job.exact
        for count in sorted({answer.count for answer in peer.answers} - {expected}):
            notes.append(f"{peer.job.title} finds {count:,}, not {expected:,}{'' if peer.job.exact else ' (inexact)'}")
            right = right and not peer.job.exact
    if not confirmed:
        notes.append("no reference for the count")
    return right


def verdict(row: Row, adit: Summary) -> str:
    """A ratio to a peer that timed out is a lower bound: it can meet a target, but not miss one."""
    outcomes = set()
    for wanted, reached in ((row.target.speedup, row.speedup), (row.target.memory_ratio, row.memory_ratio)):
        if wanted is None:
            continue
        if reached is not None and reached >= wanted:
            outcomes.add(MET)
        else:
            outcomes.add(UNDECIDED if reached is None or row.peers[0].lower_bound else MISSED)
    if row.target.memory_bytes is not None:
        outcomes.add(MET if adit.peak_bytes < row.target.memory_bytes else MISSED)
    return next((outcome for outcome in (MISSED, UNDECIDED, MET) if outcome in outcomes), NO_TARGET)


def judge(case: Case, adit: Result, peers: Sequence[Result]) -> Row:
    summaries = filter(None, (summarise(peer, case.mining_only) for peer in peers))
    row = Row(case.workload, case.name, case.target, summarise(adit, case.mining_only),
              sorted(summaries, key=lambda summary: summary.seconds))
    for result in (adit, *peers):
        if result.error:
            row.notes.append(f"{result.job.title}: {result.error}")
        elif result.usages[-1].timed_out:
            row.notes.append(f"{result.job.title} timed out")
    if row.adit is None or row.adit.lower_bound:
        return row
    ran = [peer.job for peer in peers]
    row.notes += [f"{job.title} not given" for job in case.peers if job not in ran]
    if row.peers:
        # Timers that round can report zero.
        row.speedup = row.peers[0].seconds / max(row.adit.seconds, 1e-6)
        row.memory_ratio = row.peers[0].peak_bytes / max(row.adit.peak_bytes, 1)
    if not check_answers(case, adit, peers, row.notes):
        row.verdict = WRONG
    elif not any(peer.error for peer in peers):
        row.verdict = verdict(row, row.adit)
    return row
