"""The adapter for `adit match` and `adit motifs`, from HDF5. Its count is the sum of all its lines' matches."""
import json
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import imported
from suite.job import Answer, Job, Places
from suite.shapes import Drawn, Shape


@dataclass(frozen=True)
class Question(Job):
    title = "Adit"
    option = "adit"

    graph: str
    reading: str
    pattern: Shape | Drawn | None = None  # or else motifs
    options: str = ""
    threads: int = 1

    def command(self, places: Places) -> list[str | Path]:
        adit = places.programs[self.option]
        graph = imported(adit, places.work, places.graph(self.graph), *self.reading.split())
        command, *texts = ["match", self.pattern.on(places).text()] if self.pattern else ["motifs"]
        return [adit, command, graph, *texts, *self.options.split(), f"--threads={self.threads}", "--format=jsonl"]

    def answer(self, folder: Path) -> Answer:
        return Answer(sum(line["matches"] for line in lines_in(folder)))


def lines_in(folder: Path) -> list[dict[str, int]]:
    with open(folder / "stdout", "rb") as lines:
        return list(map(json.loads, lines))
