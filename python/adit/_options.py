"""Keywords, signatures and docstrings, all from the program's tables of options."""
from __future__ import annotations

import inspect
import keyword
import numbers
import os
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypeVar

from . import _core

Function = TypeVar("Function", bound=Callable[..., Any])

PATH = "str | PathLike[str]"
WORDS = "str | Iterable[str]"
DURATION = "float | str | timedelta"
# By placeholder. Any other is a text.
TYPES = {"": "bool", "N": "int", "K": "int", "N|P%": "int | str", "X": "float | str", "GLOBS": WORDS, "WORDS": WORDS,
         "TIME": DURATION, "T": DURATION, "SIZE": "int | str", "FILE": PATH, "DIR": PATH,
         "ROLES": "str | Mapping[str, str]", "TEST": WORDS, "NAMES": WORDS}


@dataclass(frozen=True)
class Option:
    name: str
    placeholder: str
    help: str
    fallback: str
    choices: str

    @property
    def keyword(self) -> str:
        return self.name.replace("-", "_") + "_" * keyword.iskeyword(self.name)

    def parameter(self) -> inspect.Parameter:
        kind = f"{PATH} | Iterable[{PATH}]" if self.name == "vertices" else TYPES.get(self.placeholder, "str")
        default: object = self.fallback or None
        if self.fallback and kind.startswith(("int", "float | str")) and self.fallback.replace(".", "").isdigit():
            default = float(self.fallback) if kind.startswith("float") else int(self.fallback)
        # A separator may also be any one character.
        if self.choices and self.name != "separator":
            kind = f"Literal[{', '.join(map(repr, self.choices.split()))}]"
        return inspect.Parameter(self.keyword, inspect.Parameter.KEYWORD_ONLY, default=default,
                                 annotation=kind + " | None" * (default is None))


TABLES = {name: [Option(*fields) for fields in options] for name, (_, _, options) in _core.option_tables().items()}


def keywords_of(command: str, but: Collection[str] = ()) -> Callable[[Function], Function]:
    """Spells out a function's `**options` as those of a command, in its signature and its docstring."""
    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
        options = [each for each in TABLES[command] if each.keyword not in {*signature.parameters, *but}]
        setattr(function, "__signature__", signature.replace(parameters=own + [each.parameter() for each in options]))
        lines = [f"{each.keyword} : {each.parameter().annotation}\n    {each.help}" for each in options]
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", "\nParameters\n----------", *lines])
        return function
    return decorate


def as_value(value: object) -> bool | float | str | list[str]:
    if isinstance(value, (bool, str)):
        return value
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, (numbers.Real, timedelta)):
        return value.total_seconds() if isinstance(value, timedelta) else float(value)
    if isinstance(value, (os.PathLike, bytes)):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return [f"{role}={title}" for role, title in value.items()]
    if isinstance(value, Iterable):
        return [str(entry) for entry in value]
    # Such as NumPy's bool.
    return as_value(value.item()) if hasattr(value, "item") else str(value)


def as_options(keywords: Mapping[str, object]) -> dict[str, bool | float | str | list[str]]:
    """None stands for the default."""
    return {name.removesuffix("_"): as_value(value) for name, value in keywords.items() if value is not None}
