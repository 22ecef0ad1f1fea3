"""RMCE's sequential version: counts maximal cliques, wrongly on some graphs."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.edges import arcs_file
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Rmce(Job):
    title = "RMCE"
    option = "rmce"
    exact = False

    graph: str

    def command(self, places: Places) -> list[str | Path]:
        graph = arcs_file(places, self.graph)
        return [places.programs[self.option], graph]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"Number of maximal cliques: (\d+)", folder / "stdout")),
                      float(find(r"total time count: (\S+)s", folder / "stdout")))
