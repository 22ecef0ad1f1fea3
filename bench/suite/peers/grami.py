"""GraMi's directed variant: one thread, no supports. The path is a launcher that hands its arguments to `main`."""
from dataclasses import dataclass
from pathlib import Path

from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Grami(Job):
    title = "GraMi"
    option = "grami"

    graph: str
    support: int

    def command(self, places: Places) -> list[str | Path]:
        graph = places.graph(self.graph)
        return [places.programs[self.option], f"freq={self.support}", f"filename={graph.name}",
                f"datasetFolder={graph.parent}/", "distance=1", "type=1", "mlabels=false", "maxLabelAppearance=-1",
                "approximate=1", "approxConst=0"]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"\A.*\n(\d+)$", folder / "Output.txt")))
