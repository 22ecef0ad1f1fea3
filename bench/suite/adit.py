"""The adapter for Adit itself."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from suite.convert.cache import imported
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Adit(Job):
    title = "Adit"
    option = "adit"

    miner: str
    graph: str
    options: str
    threads: int = 1
    output: Literal["count", "text", "jsonl"] = "text"
    hdf5: bool = False  # import first, untimed
    classes: str | None = None

    def command(self, places: Places) -> list[str | Path]:
        adit, source = places.programs[self.option], places.graph(self.graph)
        graph = imported(adit, places.work, source) if self.hdf5 else source
        output = ["--count"] if self.output == "count" else ["--format", self.output, "-o", "patterns"]
        classes: list[str | Path] = ["--classes", places.graph(self.classes)] if self.classes else []
        return [adit, self.miner, graph, *classes, *self.options.split(), "--threads", str(self.threads), *output]

    def answer(self, folder: Path) -> Answer:
        if self.output == "count":
            return Answer(int(find(r"^(\d+)$", folder / "stdout")))
        record = json.loads((folder / "patterns.run.json").read_bytes())
        return Answer(record["patterns"], record["seconds"]["prepare"] + record["seconds"]["mine"])


def count_with_edges(folder: Path, edges: int) -> int:
    """The subgraphs with exactly so many edges, in the output of a `jsonl` run."""
    with open(folder / "patterns", "rb") as lines:
        return sum(len(json.loads(line)["edges"]) == edges for line in lines)
