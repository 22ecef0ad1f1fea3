"""sgmine: significant subgraphs of a collection, on one thread. It overcounts the tests, so its patterns differ."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached
from suite.convert.gspan import from_tudataset
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Sgmine(Job):
    title = "sgmine"
    option = "sgmine"
    exact = False

    graph: str
    classes: str | None = None  # without them, the graph is an archive of a TUDataset
    options: str = ""

    def command(self, places: Places) -> list[str | Path]:
        graph = source = places.graph(self.graph)
        if self.classes:
            classes = places.graph(self.classes)
        else:
            folder = cached(places.work, source.name, [source], lambda target: from_tudataset(source, target))
            graph, classes = folder / "graphs.lg", folder / "classes"
        return [places.programs[self.option], *self.options.split(), "-i", graph, "-c", classes, "-o", "patterns"]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^Number of significant subgraphs:\s+(\d+)", folder / "stdout")))
