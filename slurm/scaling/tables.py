"""The CSV files."""
import csv
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import mean, median

from .measured import Series
from .messages import printable
from .simulated import Simulation

Cell = str | int | float | None
Row = dict[str, Cell]


def cell(value: Cell) -> str:
    if isinstance(value, str):
        # A spreadsheet would run a cell that starts like a formula.
        return ("'" if value.lstrip().startswith(("=", "+", "-", "@")) else "") + printable(value)
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.6g}"
    return "" if value is None else str(value)


def write(path: Path, rows: Iterable[Row]) -> None:
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        for number, row in enumerate(rows):
            if number == 0:
                writer.writerow(row)
            writer.writerow(map(cell, row.values()))


def point_rows(studies: list[Series], time: str) -> Iterator[Row]:
    for series in studies:
        for measure in series.measures:
            layout, runs = measure.layout, measure.runs
            yield {
                "series": series.label, "source": "measured", "kind": "weak" if series.weak else "strong",
                "miner": runs[0].question["the miner"], "graph_checksum": runs[0].graph, "scale": measure.scale,
                "ranks": layout.ranks, "threads": layout.threads, "workers": layout.workers, "repeats": len(runs),
                "patterns": runs[0].patterns, "time": time,
                "seconds": measure.seconds, "min_seconds": measure.times[0], "max_seconds": measure.times[-1],
                "speedup": series.speedup(measure, measure.seconds),
                "efficiency": series.efficiency(measure, measure.seconds),
                "uncorrected_efficiency": series.measures[0].seconds / measure.seconds if series.weak else None,
                "work_from": series.work_from, "work_per_worker": measure.work / layout.workers,
                **{f"{phase}_seconds": median(run.seconds[phase] for run in runs)
                   for phase in ("load", "prepare", "mine", "merge")},
                "busy_seconds": median(mean(run.busy) for run in runs),
                "idle_seconds": median(mean(run.idle) for run in runs)}


def rank_rows(studies: list[Series]) -> Iterator[Row]:
    for series in studies:
        for measure in series.measures:
            for rank, (busy, idle) in enumerate(zip(measure.typical.busy, measure.typical.idle)):
                yield {"series": series.label, "ranks": measure.layout.ranks, "threads": measure.layout.threads,
                       "rank": rank, "busy_seconds": busy, "idle_seconds": idle}


def simulated_rows(simulations: list[Simulation]) -> Iterator[Row]:
    for simulation in simulations:
        for policy, points in simulation.policies.items():
            for ranks, figures in points.items():
                yield {"series": simulation.label, "source": "simulated", "policy": policy, "ranks": ranks, **figures}
