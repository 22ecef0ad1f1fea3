"""The adapter for the steps of in_python.py. The package is the one that was built with the program."""
import sys
from dataclasses import dataclass
from pathlib import Path

from suite.adit import Adit
from suite.job import Answer, Job, Places, find
from suite.reranking import result_of

SCRIPT = Path(__file__).resolve().parents[1] / "in_python.py"


@dataclass(frozen=True)
class InPython(Job):
    title = "Adit"
    option = "adit"

    step: str
    graph: str
    argument: str | Adit = ""

    def command(self, places: Places) -> list[str | Path]:
        adit = places.programs[self.option]
        argument = result_of(self.argument, places)[1] if isinstance(self.argument, Adit) else self.argument or adit
        return ["env", f"PYTHONPATH={adit.parent / 'python'}", sys.executable, SCRIPT, self.step,
                places.graph(self.graph), argument]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^(\d+) ", folder / "stdout")), float(find(r" (\S+)$", folder / "stdout")))


@dataclass(frozen=True)
class InPandas(InPython):
    title = "pandas"
