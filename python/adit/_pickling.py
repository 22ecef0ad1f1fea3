"""Pickles name these two functions, so they keep their names and their arguments."""
from typing import Any

from . import _core


def graph(*state: Any) -> _core.Graph:
    return _core.restored_graph(*state)


def result(*state: Any) -> _core.Found:
    return _core.restored_result(*state)
