"""Minting: the K most frequent patterns of two vertices or more in one graph, on one thread."""
import json
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached
from suite.convert.gspan import to_gfu
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Minting(Job):
    title = "Minting"
    option = "minting"

    graph: str
    top: int

    def command(self, places: Places) -> list[str | Path]:
        source = places.graph(self.graph)
        graph = cached(places.work, f"{source.name}.gfu", [source], lambda target: to_gfu(source, target))
        return [places.programs[self.option], "-d", graph, "-k", str(self.top)]

    def answer(self, folder: Path) -> Answer:
        """It cuts ties at will, so the last support stands for its answer."""
        return Answer(int(find(r"^Minimum MNI (\d+)", folder / "stdout")))

    def expected(self, adit: Answer, adit_folder: Path) -> int:
        return int(json.loads((adit_folder / "patterns").read_bytes().splitlines()[-1])["support"])
