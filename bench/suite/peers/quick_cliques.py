"""quick-cliques: counts maximal cliques, with its algorithm for sparse graphs."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.edges import arcs_file
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class QuickCliques(Job):
    title = "quick-cliques"
    option = "quick-cliques"

    graph: str

    def command(self, places: Places) -> list[str | Path]:
        graph = arcs_file(places, self.graph)
        return [places.programs[self.option], f"--input-file={graph}", "--algorithm=degeneracy"]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"(\d+) maximal cliques", folder / "stderr")),
                      float(find(r"cliques, in (\S+) seconds", folder / "stderr")))
