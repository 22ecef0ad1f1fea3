"""Peregrine's `fsm` and `count`, with `convert_data` in the same folder. `fsm` bounds edges, and prints only the last
level."""
import tempfile
from dataclasses import dataclass
from pathlib import Path

from suite.adit import count_with_edges
from suite.convert.cache import cached, run_converter
from suite.convert.edges import to_pairs
from suite.convert.gspan import absolute_support, to_edges_and_labels
from suite.job import Answer, Job, Places, find
from suite.shapes import Shape


def converted(program: Path, places: Places, source: Path) -> Path:
    def convert(target: Path) -> None:
        with tempfile.TemporaryDirectory(dir=places.work) as scratch:
            files = [Path(scratch, "edges"), Path(scratch, "labels")]
            if ".lg" in source.suffixes:
                to_edges_and_labels(source, *files)
            else:
                to_pairs(source, files.pop(0))
            run_converter(program.resolve().with_name("convert_data"), *sorted(Path(scratch).iterdir()), target)

    return cached(places.work, f"{source.name}.peregrine", [source], convert)


@dataclass(frozen=True)
class Peregrine(Job):
    title = "Peregrine"
    option = "peregrine"

    graph: str
    support: str
    threads: int
    edges: int

    def command(self, places: Places) -> list[str | Path]:
        fsm, source = places.programs[self.option], places.graph(self.graph)

        return [fsm, converted(fsm, places, source), str(self.edges),
                absolute_support(self.support, source), str(self.threads)]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^(\d+) frequent patterns", folder / "stdout")),
                      float(find(r"^finished in (\S+)s", folder / "stdout")))

    def expected(self, adit: Answer, adit_folder: Path) -> int | None:
        return count_with_edges(adit_folder, self.edges)


@dataclass(frozen=True)
class PeregrineCount(Job):
    title = "Peregrine"
    option = "peregrine"

    graph: str
    shape: Shape

    def command(self, places: Places) -> list[str | Path]:
        count, source = places.programs[self.option].resolve().with_name("count"), places.graph(self.graph)
        graph, pattern = converted(count, places, source), places.work / "inputs" / "pattern.peregrine"
        pattern.write_text("".join(" ".join(f"{end + 1} {''.join(self.shape.labels[end:end + 1])}"
                                            for end in edge) + "\n"
                                   for edge in self.shape.edges))
        return [count, graph, pattern, "1"]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"\]: (\d+)$", folder / "stdout")))
