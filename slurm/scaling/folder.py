"""Where a study keeps what."""
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .account import SUFFIX
from .messages import Refusal


def read_record(path: Path) -> dict[str, Any]:
    """Empty if there is no such file."""
    try:
        record = json.loads(path.read_bytes()) if path.exists() else {}
    except ValueError as error:
        raise Refusal(f"{path} is damaged: {error}; remove it, and give the study's command again") from error
    if not isinstance(record, dict):
        raise Refusal(f"{path} was not written by a study; remove it")
    return record


def write_whole(path: Path, text: str) -> None:
    """Other jobs may be reading, so the file appears whole or not at all."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    draft.write_text(text)
    draft.replace(path)


@dataclass(frozen=True)
class Folder:
    root: Path

    @property
    def definition(self) -> Path:
        return self.root / "study.json"

    @property
    def fit(self) -> Path:
        return self.root / "calibration.json"

    @property
    def calibration(self) -> Path:
        return self.root / "calibration"

    @property
    def reference(self) -> Path:
        return self.root / "reference"

    @property
    def logs(self) -> Path:
        return self.root / "logs"

    def graph(self, workers: int) -> Path:
        return self.root / "graphs" / f"workers-{workers}.h5"

    def check(self, definition: dict[str, Any]) -> None:
        """Refuses a folder that holds the runs of another study."""
        known = read_record(self.definition)
        if not known and any(self.root.glob("*" + SUFFIX)):
            raise Refusal(f"{self.root} holds runs that are not of a study; choose another --out")
        # Until a run has succeeded, the command may still be corrected.
        if not known or not any(self.root.rglob("*" + SUFFIX)):
            return
        for name, value in definition.items():
            if known.get(name) != value:
                raise Refusal(f"{self.root} holds a study whose {name} is {known.get(name)}, not {value}; "
                              "choose another --out")

    def claim(self, definition: dict[str, Any]) -> None:
        self.logs.mkdir(parents=True, exist_ok=True)
        write_whole(self.definition, json.dumps(definition, indent=2) + "\n")
