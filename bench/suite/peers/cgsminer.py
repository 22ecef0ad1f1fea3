"""CGSMiner: recurrent evolutions by RPMiner's method, one thread.

It takes no arguments, so the path is a launcher: `FOLDER ATTRIBUTES MINSUP MINVOL MINCOM OUTPUT`.
"""
from dataclasses import dataclass
from pathlib import Path

from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class CgsMiner(Job):
    title = "CGSMiner"
    option = "cgsminer"

    graph: str
    attributes: int  # the first so many
    min_support: int
    min_vertices: int
    min_common: int

    def command(self, places: Places) -> list[str | Path]:
        numbers = (self.attributes, self.min_support, self.min_vertices, self.min_common)
        return [places.programs[self.option], places.graph(self.graph), *map(str, numbers), "patterns"]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"Pattern count: (\d+)", folder / "stdout")))
