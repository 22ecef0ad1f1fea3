"""Rows as Markdown."""
from statistics import geometric_mean

from suite.case import Target
from suite.judge import BAD, Row, Summary

COLUMNS = ("#", "Workload", "Patterns", "Adit", "Peer", "Speed-up", "Target", "Verdict", "Notes")
HEAD = f"| {' | '.join(COLUMNS)} |\n{'|---' * len(COLUMNS)}|"


def figure(value: float) -> str:
    """Three significant digits, and more for whole numbers."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1000)} ms"


def size(count: int) -> str:
    return f"{figure(count / 1e9)} GB" if count >= 1e9 else f"{figure(count / 1e6)} MB"


def cost(summary: Summary) -> str:
    bound = "≥ " if summary.lower_bound else ""
    return f"{bound}{duration(summary.seconds)}, {bound}{size(summary.peak_bytes)}"


def speed(speedup: float, target: Target) -> str:
    """A target below 1 bounds growth, which reads better the other way up."""
    return f"{figure(1 / speedup)} times the time" if (target.speedup or 1) < 1 else f"{figure(speedup)}×"


def memory_share(ratio: float) -> str:
    return f"1/{figure(ratio)} of the memory" if ratio >= 1 else f"{figure(1 / ratio)} times the memory"


def goal(target: Target) -> str:
    parts = [target.speedup and speed(target.speedup, target),
             target.memory_ratio and memory_share(target.memory_ratio),
             target.memory_bytes and f"under {size(target.memory_bytes)}"]
    return ", ".join(str(part) for part in parts if part)


def ratios(row: Row) -> str:
    if row.speedup is None or row.memory_ratio is None:
        return ""
    bound = "≥ " if row.peers[0].lower_bound else ""
    memory = f", {memory_share(row.memory_ratio)}" if row.target.memory_ratio else ""
    return f"{bound}{speed(row.speedup, row.target)}{memory}"


def line(row: Row) -> str:
    count = row.adit.count if row.adit else None
    cells = (str(row.workload), row.name, "" if count is None else f"{count:,}", cost(row.adit) if row.adit else "",
             "; ".join(f"{peer.program} {cost(peer)}" for peer in row.peers), ratios(row), goal(row.target),
             f"**{row.verdict}**" if row.verdict in BAD else row.verdict, "; ".join(row.notes))
    return "| " + " | ".join(" ".join(cell.replace("|", r"\|").split()) for cell in cells) + " |"


def summary(group: str, rows: list[Row]) -> str:
    ratios = [row.speedup for row in rows if row.speedup]
    if not ratios:
        return f"{group}: no ratios."
    stopped = sum(row.peers[0].lower_bound for row in rows if row.speedup)
    return (f"{group}: {'≥ ' * bool(stopped)}{figure(geometric_mean(ratios))}× in the geometric mean of "
            f"{len(ratios)} of {len(rows)}, "
            f"and {figure(min(ratios))}× at the least; the peer timed out on {stopped}.")
