#!/usr/bin/env python3
"""Turns folders of .run.json files, and the simulator's CSV files, into tables and plots.

Each input is one series. Simulated figures get plots of their own. Exit 2 if an input is refused.
"""
import argparse
import importlib.util
import os
import sys
from pathlib import Path

from scaling import tables
from scaling.curves import measured_charts, simulated_charts
from scaling.measured import TIMES, Series, read_series
from scaling.messages import Refusal, exit_code, printable
from scaling.simulated import Simulation, read_simulation


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    add = result.add_argument
    add("inputs", nargs="+", type=Path, metavar="FOLDER|CSV")
    add("--out", type=Path, metavar="FOLDER", help="[the input, if that is one folder]")
    add("--label", action="append", metavar="TEXT", help="once for each input, in their order [their names]")
    add("--time", choices=list(TIMES), default="total", help="the whole run, or mining and merging alone [total]")
    add("--format", choices=("svg", "pdf", "png", "none"), default="svg", help="of the plots [svg]")
    return result


def labels_for(inputs: list[Path], given: list[str] | None) -> list[str]:
    labels = given or [Path(os.path.abspath(path)).name if path.is_dir() else path.stem for path in inputs]
    if len(set(labels)) != len(inputs) or len(labels) != len(inputs):
        raise Refusal("each input needs a name of its own; give --label once for each")
    return labels


def check_comparable(studies: list[Series]) -> None:
    if len({series.weak for series in studies}) > 1:
        raise Refusal("strong and weak studies do not share a plot; plot them apart")
    bases = {series.measures[0].layout.workers: series.label for series in studies}
    if len(bases) > 1:
        starts = " and ".join(f"{label} at {workers}" for workers, label in bases.items())
        raise Refusal(f"the series start at different numbers of workers, {starts}; plot them apart")


def draw(studies: list[Series], simulations: list[Simulation], out: Path, ending: str) -> list[Path]:
    from scaling import figures  # only here, so that the tables need no matplotlib

    charts = (measured_charts(studies) if studies else {}) | (simulated_charts(simulations) if simulations else {})
    written = [out / f"{name}.{ending}" for name in charts]
    for chart, path in zip(charts.values(), written):
        figures.draw_chart(chart, path)
    if studies:
        written.append(out / f"ranks.{ending}")
        figures.draw_ranks(studies, written[-1])
    return written


def main() -> None:
    options = parser().parse_intermixed_args()
    inputs: list[Path] = options.inputs
    for path in inputs:
        if not path.exists():
            raise Refusal(f"there is no {path}; check the path")
    if not options.out and not (len(inputs) == 1 and inputs[0].is_dir()):
        raise Refusal("the plots need a folder; give --out")
    if options.format != "none" and not importlib.util.find_spec("matplotlib"):
        raise Refusal("the plots need matplotlib; install it, or give --format none for the tables alone")
    out: Path = options.out or inputs[0]
    named = list(zip(inputs, labels_for(inputs, options.label)))
    studies = [read_series(path, label, options.time) for path, label in named if path.is_dir()]
    simulations = [read_simulation(path, label) for path, label in named if not path.is_dir()]
    check_comparable(studies)

    rows = {}
    if studies:
        rows = {out / "scaling.csv": tables.point_rows(studies, options.time),
                out / "ranks.csv": tables.rank_rows(studies)}
    if simulations:
        rows[out / "simulated-scaling.csv"] = tables.simulated_rows(simulations)
    out.mkdir(parents=True, exist_ok=True)
    for path, table in rows.items():
        tables.write(path, table)
    plots = [] if options.format == "none" else draw(studies, simulations, out, options.format)
    for path in [*rows, *plots]:
        print(printable(str(path)))


if __name__ == "__main__":
    sys.exit(exit_code(main))
