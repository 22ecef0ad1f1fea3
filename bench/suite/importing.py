"""The adapter for `adit import`."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached
from suite.convert.enlarge import tenfold
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Import(Job):
    title = "Adit"
    option = "adit"

    graph: str
    threads: int
    enlarged: bool = False

    def command(self, places: Places) -> list[str | Path]:
        source = graph = places.graph(self.graph)
        if self.enlarged:
            graph = cached(places.work, f"{source.name}.tenfold", [source], lambda target: tenfold(source, target))
        return [places.programs[self.option], "import", graph, "--threads", str(self.threads), "-o", "graph.h5"]

    def answer(self, folder: Path) -> Answer:
        """The number of vertices."""
        return Answer(int(find(r"([\d,]+) vertices", folder / "stderr").replace(",", "")))
