"""AADAGE: attributed directed subgraphs, one thread. It loses and repeats patterns, so its count is no reference."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert import ego
from suite.convert.cache import cached
from suite.job import Answer, Job, Places, count_lines


@dataclass(frozen=True)
class Aadage(Job):
    title = "AADAGE"
    option = "aadage"
    exact = False

    graph: str  # in its own form, or an archive of ego networks
    support: int

    def command(self, places: Places) -> list[str | Path]:
        graph = source = places.graph(self.graph)
        if source.suffix != ".ag":
            graph = cached(places.work, f"{source.name}.ag", [source], lambda target: ego.to_aadage(source, target))
        # No gaps in paths, support within one graph, print the patterns.
        return [places.programs[self.option], "-i", graph, "-s", str(self.support), "-g", "0", "-m", "-o"]

    def answer(self, folder: Path) -> Answer:
        return Answer(count_lines(folder / "stdout"))
