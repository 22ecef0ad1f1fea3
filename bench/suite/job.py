"""What the harness needs to know of a program: how to call it, and how to read its answer."""
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar


class BenchError(Exception):
    """A run that gave no answer. It fails its row, and the other rows go on."""


@dataclass(frozen=True)
class Places:
    data: Path
    social: Path
    work: Path
    programs: Mapping[str, Path]  # by option name

    def graph(self, name: str) -> Path:
        """`social` and `social/...` name the synthetic graph; any other name is a public data set."""
        head, _, rest = name.partition("/")
        path = self.social / rest if head == "social" else self.data / name
        if not path.exists():
            raise BenchError(f"{path} is missing")
        return path


@dataclass(frozen=True)
class Answer:
    count: int
    mining_seconds: float | None = None  # by the program's own timer, without reading the graph


class Job(ABC):
    """One program on one input. Subclasses are frozen dataclasses: equal jobs are measured once."""

    title: ClassVar[str]
    option: ClassVar[str | None]  # the option of run.py that gives its path, if it needs one
    exact: ClassVar[bool] = True  # if not, a count that differs from Adit's is noted, and is no error

    @abstractmethod
    def command(self, places: Places) -> list[str | Path]:
        """Converts the input if need be, which is not timed."""

    @abstractmethod
    def answer(self, folder: Path) -> Answer:
        """Reads what the program left in the folder where it ran."""

    def expected(self, adit: Answer, adit_folder: Path) -> int | None:
        """The count that agrees with Adit's answer, or None if the two cannot be compared."""
        return adit.count


def find(pattern: str, file: Path) -> str:
    """The group of the pattern's first match in the file."""
    match = re.search(pattern, file.read_text(encoding="utf-8", errors="replace"), re.MULTILINE)
    if not match:
        raise BenchError(f"no answer in {file}")
    return match[1]


def count_lines(file: Path) -> int:
    with open(file, "rb") as lines:
        return sum(1 for _ in lines)
