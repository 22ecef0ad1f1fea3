"""The adapter for `adit rank`."""
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from suite.adit import Adit
from suite.convert.cache import cached, run_converter
from suite.job import Answer, Job, Places


def result_of(mining: Adit, places: Places) -> tuple[str | Path, Path]:
    """The graph, and the JSON Lines that the run writes."""
    *words, _ = mining.command(places)
    name = f"mined-{hashlib.sha256(repr(mining).encode()).hexdigest()[:8]}.jsonl"
    return words[2], cached(places.work, name, [Path(words[0])], lambda target: run_converter(*words, target))


@dataclass(frozen=True)
class Rank(Job):
    title = "Adit"
    option = "adit"

    mining: Adit
    options: str

    def command(self, places: Places) -> list[str | Path]:
        return [places.programs[self.option], "rank", *result_of(self.mining, places), *self.options.split(),
                "--threads", str(self.mining.threads), "--format", "jsonl", "-o", "patterns"]

    def answer(self, folder: Path) -> Answer:
        return Answer(json.loads((folder / "patterns.run.json").read_bytes())["patterns"])
