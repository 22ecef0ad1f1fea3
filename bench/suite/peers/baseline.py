"""The plain Python miners of homogeneous clique sets and communities that lie beside run.py."""
import sys
from dataclasses import dataclass
from pathlib import Path

from suite.job import Answer, Job, Places, count_lines

SCRIPTS = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Baseline(Job):
    title = "Plain Python"
    option = None

    graph: str
    min_labels: int
    min_groups: int
    min_size: int
    miner: str = "cliques"

    def command(self, places: Places) -> list[str | Path]:
        return [sys.executable, SCRIPTS / f"baseline_{self.miner}.py", places.graph(self.graph),
                str(self.min_labels), str(self.min_groups), str(self.min_size)]

    def answer(self, folder: Path) -> Answer:
        return Answer(count_lines(folder / "stdout"))
