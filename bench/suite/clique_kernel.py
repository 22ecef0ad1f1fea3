"""Adit's enumeration of maximal cliques alone, on one thread: a program that prints `COUNT SECONDS`."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.edges import pairs_file
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class CliqueKernel(Job):
    title = "Adit's clique kernel"
    option = "clique-kernel"

    graph: str

    def command(self, places: Places) -> list[str | Path]:
        graph = pairs_file(places, self.graph)
        return [places.programs[self.option], graph]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^(\d+) ", folder / "stdout")), float(find(r"^\d+ (\S+)", folder / "stdout")))
