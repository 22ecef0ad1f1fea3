"""The programs that count sequences of three events. They order equal times at will, so all get a log without any."""
import gzip
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached, imported
from suite.job import Answer, Job, Places
from suite.questions import lines_in


@dataclass(frozen=True)
class OnLog(Job):
    graph: str
    within: int

    def log(self, places: Places) -> Path:
        def write(target: Path) -> None:
            firsts: dict[str, str] = {}
            with gzip.open(source, "rt") as lines:
                for one, other, time in (line.split() for line in lines):
                    if one != other:
                        firsts.setdefault(time, f"{one} {other} {time}")
            # FAST would read the last line twice if it had an end.
            target.write_text("\n".join(firsts.values()))

        source = places.graph(self.graph)
        return cached(places.work, f"{source.name}.untied", [source], write)

    def answer(self, folder: Path) -> Answer:
        return Answer(sum(map(int, (folder / "counts").read_text().split())))


class Sequences(OnLog):
    title = "Adit"
    option = "adit"

    def command(self, places: Places) -> list[str | Path]:
        adit = places.programs[self.option]
        graph = imported(adit, places.work, self.log(places), "--columns", "time=3", "--directed")
        return [adit, "motifs", graph, "--within", str(self.within), "--threads", "1", "--format", "jsonl"]

    def answer(self, folder: Path) -> Answer:
        return Answer(sum(line["matches"] for line in lines_in(folder)))


class Fast(OnLog):
    title = "FAST"
    option = "fast"

    def command(self, places: Places) -> list[str | Path]:
        return [places.programs[self.option], "-input", self.log(places), "-output", "counts", "-w", str(self.within)]


class Snap(OnLog):
    title = "SNAP"
    option = "snap"

    def command(self, places: Places) -> list[str | Path]:
        return [places.programs[self.option], f"-i:{self.log(places)}", "-o:counts", f"-delta:{self.within}", "-nt:1"]
