"""HBBMC: counts maximal cliques. Its README asks for the 3, but its main runs the vertex-oriented variant."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.edges import pairs_file
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Hbbmc(Job):
    title = "HBBMC"
    option = "hbbmc"

    graph: str

    def command(self, places: Places) -> list[str | Path]:
        graph = pairs_file(places, self.graph)
        return [places.programs[self.option], graph, "3"]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"#mc = (\d+)", folder / "stdout")),
                      float(find(r"runtime = (\S+) ms", folder / "stdout")) / 1000)
