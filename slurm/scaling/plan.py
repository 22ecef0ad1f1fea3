"""What a study has to run."""
import json
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from .account import SUFFIX, Layout, disagreement, read_run, read_runs
from .fit import fit_work
from .folder import write_whole
from .messages import Failure, say
from .runner import Runner


@dataclass(frozen=True)
class Point:
    """The repeats of one layout on one graph: one job under Slurm."""
    name: str
    layout: Layout
    graph: str
    accounts: list[Path]

    @property
    def missing(self) -> list[Path]:
        return [account for account in self.accounts if not account.exists()]


@dataclass(frozen=True)
class Weak:
    scale: float
    recipe: list[str]  # the words for adit generate, but for the scale
    factors: list[float]
    reference: Layout
    work: str


@dataclass(frozen=True)
class Study:
    runner: Runner
    graph: str  # in a weak study, the kind to generate
    layouts: list[Layout]
    repeats: int
    weak: Weak | None

    def definition(self) -> dict[str, Any]:
        """All that may not change when the study is continued. Points and repeats may be added."""
        fields: dict[str, Any] = {"kind": "weak" if self.weak else "strong",
                                  "command": [self.runner.miner, self.graph, *self.runner.options]}
        if self.weak:
            fields |= {"scale": self.weak.scale, "recipe": self.weak.recipe, "calibration": self.weak.factors,
                       "reference": str(self.weak.reference), "work": self.weak.work}
        return fields

    def point(self, name: str, layout: Layout, graph: str | Path, place: Path) -> Point:
        return Point(name, layout, str(graph), [place / f"{name}-{n + 1}{SUFFIX}" for n in range(self.repeats)])

    @property
    def sizes(self) -> list[int]:
        return sorted({layout.workers for layout in self.layouts})

    def points(self) -> list[Point]:
        folder = self.runner.folder
        points = [self.point(str(layout), layout, folder.graph(layout.workers) if self.weak else self.graph,
                             folder.root) for layout in self.layouts]
        if self.weak and self.weak.work == "reference":
            # A point that has the reference layout measures its own graph.
            points += [self.point(f"work-{workers}", self.weak.reference, folder.graph(workers), folder.reference)
                       for workers in self.sizes
                       if workers != self.weak.reference.workers or self.weak.reference not in self.layouts]
        return points

    def needs_graphs(self) -> bool:
        return self.weak is not None and any(point.missing and not Path(point.graph).exists()
                                             for point in self.points())

    def measure_work(self, weak: Weak, scale: float) -> float:
        place = self.runner.folder.calibration
        graph = place / f"scale-{scale:g}.h5"
        point = self.point(graph.stem, weak.reference, graph, place)
        # Once fitted, further repeats would move the scales away from those of the graphs already mined.
        missing = [] if self.runner.folder.fit.exists() else point.missing
        try:
            for account in missing:
                self.runner.generate(weak.recipe, scale, graph)
                self.runner.run(point.layout, point.graph, account)
        finally:
            graph.unlink(missing_ok=True)
        return median(read_run(account).work for account in place.glob(f"{point.name}-*{SUFFIX}"))

    def make_graphs(self) -> None:
        """Calibrates, then generates a graph for each number of workers."""
        assert self.weak
        folder = self.runner.folder
        work = {self.weak.scale * factor: self.measure_work(self.weak, self.weak.scale * factor)
                for factor in self.weak.factors}
        fit = fit_work(work, self.weak.scale)
        say(f"work is {work[fit.base_scale]:.3g} thread-seconds at scale {fit.base_scale:g}, "
            f"and grows as scale^{fit.exponent:.2f}")
        write_whole(folder.fit, json.dumps({
            "base_scale": fit.base_scale, "exponent": fit.exponent,
            "measured": [{"scale": scale, "work_seconds": seconds} for scale, seconds in work.items()]},
            indent=2) + "\n")
        for workers in self.sizes:
            say(f"{folder.graph(workers).name}: scale {fit.scale_for(workers):g}")
            self.runner.generate(self.weak.recipe, fit.scale_for(workers), folder.graph(workers))

    def check_agreement(self) -> None:
        if reason := disagreement(read_runs(self.runner.folder.root), one_graph=not self.weak):
            raise Failure(f"{reason}; the study is not valid while it holds both")

    def run(self, points: list[Point]) -> None:
        # Round by round, so that a slow spell of the machine does not fall on all the repeats of one point.
        for repeat in range(self.repeats):
            for point in points:
                self.runner.run(point.layout, point.graph, point.accounts[repeat])
            self.check_agreement()
