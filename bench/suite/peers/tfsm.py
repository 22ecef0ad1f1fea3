"""T-FSM's parallel version: undirected, one label a vertex. It prints the patterns, without supports."""
from dataclasses import dataclass
from pathlib import Path

from suite.convert.gspan import absolute_support
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Tfsm(Job):
    title = "T-FSM"
    option = "tfsm"

    graph: str
    support: str
    threads: int
    max_vertices: int | None = None

    def command(self, places: Places) -> list[str | Path]:
        graph = places.graph(self.graph)
        bound = ["-maxNodes", str(self.max_vertices)] if self.max_vertices else []
        # It opens its second argument, wherever -file stands.
        return [places.programs[self.option], "-file", graph, "-freq", absolute_support(self.support, graph),
                "-thread", str(self.threads), *bound]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"# Frequent Patterns: (\d+)", folder / "stdout")),
                      float(find(r"Mining Time: (\S+) s", folder / "stdout")))
