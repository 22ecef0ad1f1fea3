"""`gzip -1` on a table folder's files: a yardstick for reading them, not a miner."""
from dataclasses import dataclass
from pathlib import Path

from suite.job import Answer, Job, Places


@dataclass(frozen=True)
class Gzip(Job):
    title = "gzip -1"
    option = None

    graph: str

    def command(self, places: Places) -> list[str | Path]:
        return ["gzip", "-1", "--stdout", *sorted(places.graph(self.graph).glob("*.csv"))]

    def answer(self, folder: Path) -> Answer:
        return Answer(0)
