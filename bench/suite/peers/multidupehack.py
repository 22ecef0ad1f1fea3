"""multidupehack: closed sets of (vertex, step, trend), one thread. It knows no edges and no hierarchy."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached
from suite.convert.trends import to_tuples
from suite.job import Answer, Job, Places, count_lines


@dataclass(frozen=True)
class Multidupehack(Job):
    title = "multidupehack"
    option = "multidupehack"

    graph: str
    attributes: int  # the first so many
    sizes: str

    def command(self, places: Places) -> list[str | Path]:
        source = places.graph(self.graph)
        tuples = cached(places.work, f"{source.name}.{self.attributes}.tuples", [source],
                        lambda target: to_tuples(source, self.attributes, target))
        return [places.programs[self.option], "-s", self.sizes, "-o", "patterns", tuples]

    def answer(self, folder: Path) -> Answer:
        return Answer(count_lines(folder / "patterns"))
