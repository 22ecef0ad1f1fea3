"""A function for each miner that the program has, and `explore`."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _core
from ._graph import Graph, as_graph
from ._options import TABLES, as_options, keywords_of
from ._pattern import Pattern
from ._result import Findings, Result
from ._syntax import texts_of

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
        return Result(_core.mine(miner, graph._core, as_options(options), [], None), graph)._saved_as(options)

    mine.__name__ = mine.__qualname__ = miner
    mine.__module__ = "adit"
    mine.__doc__ = f"{summary}.\n\n{GRAPH}"
    return keywords_of(miner)(mine)


@keywords_of("match")
def match(graph: Any, *pattern: Any, **options: Any) -> Result:
    """Counts, lists or tests the matches of given patterns. `graph` is as for the miners.

    A pattern is a text such as "(a:Jazz)-->(b)", a networkx graph, or a list of those. Or else give one `Result`.
    """
    graph, options = with_graph(graph, options)
    if isinstance(options.get("patterns"), Result):
        pattern = (*pattern, options.pop("patterns"))
    if len(pattern) == 1 and isinstance(pattern[0], Pattern):
        pattern = (Result(pattern[0]._found, graph)[[pattern[0]._index]],)
    given = pattern[0]._core if len(pattern) == 1 and isinstance(pattern[0], Result) else None
    found = _core.mine("match", graph._core, as_options(options), [] if given else texts_of(pattern), given)
    return Result(found, graph)._saved_as(options)


@keywords_of("explore")
def explore(graph: Any, **options: Any) -> Findings:
    """Finds what stands out in a graph, with no thresholds. `graph` is as for the miners."""
    graph, options = with_graph(graph, options)
    return Findings(_core.explore(graph._core, as_options(options)), graph)


MINERS = {name: function_for(name, summary) for name, (summary, is_miner, _) in _core.option_tables().items()
          if is_miner} | {"match": match}
