"""Sun and Luo's SubgraphMatching, with the filter, order and engine that they found best. It counts embeddings."""
from dataclasses import dataclass, field
from pathlib import Path

from suite.convert.cache import cached
from suite.convert.gspan import read_labelled
from suite.job import Answer, Job, Places, find
from suite.shapes import Drawn, Shape


def as_text(labels: list[int], neighbours: list[list[int]]) -> str:
    edges = [f"e {a} {b}\n" for a, own in enumerate(neighbours) for b in own if a < b]
    vertices = [f"v {vertex} {label} {len(neighbours[vertex])}\n" for vertex, label in enumerate(labels)]
    return "".join([f"t {len(labels)} {len(edges)}\n", *vertices, *edges])


@dataclass(frozen=True)
class SubgraphMatching(Job):
    title = "SubgraphMatching"
    option = "subgraph-matching"

    graph: str
    pattern: Shape | Drawn
    asked: list[Shape] = field(default_factory=list, compare=False, repr=False)

    def command(self, places: Places) -> list[str | Path]:
        source, shape = places.graph(self.graph), self.pattern.on(places)
        self.asked[:] = [shape]
        labels, neighbours = read_labelled(source)
        numbers = {label: number for number, label in enumerate(sorted(set(labels)))}

        def write(target: Path) -> None:
            target.write_text(as_text([numbers[label] for label in labels], neighbours))

        graph, query = cached(places.work, f"{source.name}.graph", [source],
                              write), places.work / "inputs" / "query.graph"
        query.write_text(as_text([numbers[label] for label in shape.labels],
                                 [sorted(a + b - own for a, b in shape.edges if own in (a, b))
                                  for own in range(shape.size)]))
        return [places.programs[self.option], "-d", graph, "-q", query,
                *"-filter GQL -order GQL -engine LFTJ -num MAX".split()]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^#Embeddings: (\d+)", folder / "stdout")))

    def expected(self, adit: Answer, adit_folder: Path) -> int:
        return adit.count * self.asked[0].symmetries()
