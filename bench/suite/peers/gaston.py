"""Gaston 1.1: collections, one thread. Given no output file, it only counts."""
from dataclasses import dataclass
from pathlib import Path

from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Gaston(Job):
    title = "Gaston"
    option = "gaston"

    graph: str
    support: int

    def command(self, places: Places) -> list[str | Path]:
        return [places.programs[self.option], str(self.support), places.graph(self.graph)]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^TOTAL:\n.* total: (\d+)", folder / "stdout")))
