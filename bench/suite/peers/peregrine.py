"""Peregrine's `fsm`, with its `convert_data` in the same folder. It bounds edges, and prints only the last level."""
import tempfile
from dataclasses import dataclass
from pathlib import Path

from suite.adit import count_with_edges
from suite.convert.cache import cached, run_converter
from suite.convert.gspan import absolute_support, to_edges_and_labels
from suite.job import Answer, Job, Places, find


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

        def convert(target: Path) -> None:
            with tempfile.TemporaryDirectory(dir=places.work) as scratch:
                edges, labels = Path(scratch, "edges"), Path(scratch, "labels")
                to_edges_and_labels(source, edges, labels)
                run_converter(fsm.resolve().with_name("convert_data"), edges, labels, target)

        graph = cached(places.work, f"{source.name}.peregrine", [source], convert)
        return [fsm, graph, str(self.edges), absolute_support(self.support, source), str(self.threads)]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^(\d+) frequent patterns", folder / "stdout")),
                      float(find(r"^finished in (\S+)s", folder / "stdout")))

    def expected(self, adit: Answer, adit_folder: Path) -> int | None:
        return count_with_edges(adit_folder, self.edges)
