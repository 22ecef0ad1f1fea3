"""The adapters for `adit import`."""
import json
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached
from suite.convert.enlarge import spread_ids, tenfold
from suite.convert.synthetic import social_tables
from suite.job import Answer, Job, Places, find


@dataclass(frozen=True)
class Import(Job):
    title = "Adit"
    option = "adit"

    graph: str
    threads: int
    enlarged: bool = False
    sparse: bool = False

    def command(self, places: Places) -> list[str | Path]:
        source = graph = places.graph(self.graph)
        if self.sparse:
            graph = cached(places.work, f"{source.name}.sparse", [source], lambda target: spread_ids(source, target))
        if self.enlarged:
            small = graph
            graph = cached(places.work, f"{small.name}.tenfold", [small], lambda target: tenfold(small, target))
        return [places.programs[self.option], "import", graph, "--threads", str(self.threads), "-o", "graph.h5"]

    def answer(self, folder: Path) -> Answer:
        """The number of vertices."""
        return Answer(int(find(r"([\d,]+) vertices", folder / "stderr").replace(",", "")))


@dataclass(frozen=True)
class ImportWithin(Import):
    """Its graph is options for `generate social`."""
    memory: str = "2G"

    def command(self, places: Places) -> list[str | Path]:
        adit = places.programs[self.option]
        return [adit, "import", social_tables(adit, places.work, self.graph), "--threads", str(self.threads),
                "--memory", self.memory, "-o", "graph.h5"]


@dataclass(frozen=True)
class ImportAndMine(Job):
    """From the CSV files of `generate social` to subgraphs."""
    title = "Adit"
    option = "adit"

    scale: float
    options: str
    threads: int

    def command(self, places: Places) -> list[str | Path]:
        adit = places.programs[self.option]
        script = (f'"$0" import "$1" --threads {self.threads} -o graph.h5 && '
                  f'"$0" subgraphs graph.h5 {self.options} --threads {self.threads} -o patterns')
        return ["/bin/sh", "-c", script, adit, social_tables(adit, places.work, f"--scale {self.scale}")]

    def answer(self, folder: Path) -> Answer:
        return Answer(json.loads((folder / "patterns.run.json").read_bytes())["patterns"])
