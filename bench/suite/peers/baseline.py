"""The plain Python miner of homogeneous clique sets that lies beside run.py."""
import sys
from dataclasses import dataclass
from pathlib import Path

from suite.job import Answer, Job, Places, count_lines

SCRIPT = Path(__file__).resolve().parents[2] / "baseline_cliques.py"


@dataclass(frozen=True)
class Baseline(Job):
    title = "Plain Python"
    option = None

    graph: str
    min_labels: int
    min_cliques: int
    min_size: int

    def command(self, places: Places) -> list[str | Path]:
        return [sys.executable, SCRIPT, places.graph(self.graph),
                str(self.min_labels), str(self.min_cliques), str(self.min_size)]

    def answer(self, folder: Path) -> Answer:
        return Answer(count_lines(folder / "stdout"))
