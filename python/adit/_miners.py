"""A function for each miner that the program has, and `explore`."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _core
from ._graph import Graph, as_graph
from ._options import TABLES, as_options, keywords_of
from ._result import Findings, Result

GRAPH = "`graph` is a `Graph`, a path, or whatever a `Graph.from_` function takes."
READING = {option.keyword for option in TABLES["import"]} - {"config"}


def with_graph(given: Any, options: dict[str, Any]) -> tuple[Graph, dict[str, Any]]:
    """The graph, and the options that are not for reading it."""
    if isinstance(given, Graph):
        return given, options
    graph = as_graph(given, **{name: value for name, value in options.items() if name in READING})
    return graph, {name: value for name, value in options.items() if name not in READING - {"threads"}}


def function_for(miner: str, summary: str) -> Callable[..., Result]:
    def mine(graph: Any, **options: Any) -> Result:
        graph, options = with_graph(graph, options)
        return Result(_core.mine(miner, graph._core, as_options(options)), graph)._saved_as(options)

    mine.__name__ = mine.__qualname__ = miner
    mine.__module__ = "adit"
    mine.__doc__ = f"{summary}.\n\n{GRAPH}"
    return keywords_of(miner)(mine)


@keywords_of("explore")
def explore(graph: Any, **options: Any) -> Findings:
    """Finds what stands out in a graph, with no thresholds. `graph` is as for the miners."""
    graph, options = with_graph(graph, options)
    return Findings(_core.explore(graph._core, as_options(options)), graph, as_options(options))


MINERS = {name: function_for(name, summary) for name, (summary, is_miner, _) in _core.option_tables().items()
          if is_miner}
