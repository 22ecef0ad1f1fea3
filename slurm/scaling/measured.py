"""Turns a folder of runs into speed-ups and efficiencies."""
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from .account import SUFFIX, Layout, Run, disagreement, read_runs
from .fit import Fit
from .folder import Folder, read_record
from .messages import Refusal

TIMES = {"total": ("total",), "search": ("mine", "merge")}


@dataclass(frozen=True)
class Measure:
    """The repeats of one layout."""
    layout: Layout
    runs: list[Run]  # fastest first
    times: list[float]
    work: float
    scale: float | None

    @property
    def seconds(self) -> float:
        return median(self.times)

    @property
    def typical(self) -> Run:
        """Ranks swap roles from run to run, so medians rank by rank would hide an imbalance."""
        return self.runs[(len(self.runs) - 1) // 2]


@dataclass(frozen=True)
class Series:
    label: str
    weak: bool
    work_from: str
    measures: list[Measure]  # the first is the baseline

    def speedup(self, measure: Measure, seconds: float) -> float:
        base = self.measures[0]
        return base.seconds / seconds * (measure.work / base.work if self.weak else 1)

    def efficiency(self, measure: Measure, seconds: float) -> float:
        return self.speedup(measure, seconds) * self.measures[0].layout.workers / measure.layout.workers


def read_series(path: Path, label: str, time: str) -> Series:
    folder = Folder(path)
    definition, fit = read_record(folder.definition), read_record(folder.fit)
    weak = definition.get("kind") == "weak"
    work_from = str(definition.get("work", "own"))
    runs, references = read_runs(path), read_runs(folder.reference)
    if not runs:
        raise Refusal(f"{path} holds no {SUFFIX} file; wait for the study's jobs, or see their logs")
    if reason := disagreement(runs, one_graph=not weak):
        raise Refusal(f"{reason}; give each graph and each set of options a folder of its own")

    def seconds(run: Run) -> float:
        return sum(run.seconds[phase] for phase in TIMES[time])

    def measure(layout: Layout) -> Measure:
        repeats = gauges = sorted((run for run in runs if run.layout == layout), key=seconds)
        if work_from == "reference":
            gauges = [run for run in runs + references
                      if run.graph == repeats[0].graph and str(run.layout) == definition.get("reference")]
            if not gauges:
                raise Refusal(f"the work of {repeats[0].path} has not been measured; let the study finish")
            if reason := disagreement(repeats + gauges, one_graph=True):
                raise Refusal(f"{reason}; the study is not valid while it holds both")
        work = median(run.work for run in gauges)
        if seconds(repeats[0]) == 0 or (weak and work == 0):
            raise Refusal(f"{repeats[0].path} took no measurable time; use a larger input")
        scale = Fit(fit["base_scale"], fit["exponent"]).scale_for(layout.workers) if fit else None
        return Measure(layout, repeats, [seconds(run) for run in repeats], work, scale)

    layouts = sorted({run.layout for run in runs}, key=lambda layout: (layout.workers, layout.ranks))
    return Series(label, weak, work_from, [measure(layout) for layout in layouts])
