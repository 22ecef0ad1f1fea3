"""Other objects as patterns of `match`."""
from __future__ import annotations

from typing import Any

from ._core import InputError
from ._pattern import Pattern
from ._tables import ids_of, is_a, items_of, spelled

LABEL_TITLES = ("label", "type", "kind", "relation", "interaction", "sign")


def quoted(name: str) -> str:
    return name if name.isascii() and name.isidentifier() else "`" + name.replace("`", "``") + "`"


def text_of_networkx(graph: Any) -> str:
    """A node's attributes are items, as in `Graph.from_networkx`. An edge without a label fits any."""
    names = {node: quoted(text) for node, text in ids_of(graph).items()}
    paths = [f"({names[node]}" + "".join(f":{quoted(item)}" for title, value in values.items()
                                         for item in items_of(str(title), value)) + ")"
             for node, values in graph.nodes(data=True)]
    for source, target, values in graph.edges(data=True):
        labels = [spelled(value) for title, value in values.items() if str(title).lower() in LABEL_TITLES]
        if len(labels) > 1:
            raise InputError(f"the pattern's edge from {source!r} to {target!r} has several labels; keep only `label`")
        label = f"[:{quoted(labels[0])}]" if labels and labels[0] else ""
        paths.append(f"({names[source]})-{label}-{'>' * graph.is_directed()}({names[target]})")
    return ", ".join(paths)


def texts_of(given: Any) -> list[str]:
    """Of a text, a networkx graph, a pattern of a result, or several of those."""
    if isinstance(given, str):
        return [given]
    if is_a(given, "networkx", "Graph"):
        return [text_of_networkx(given)]
    if isinstance(given, Pattern):
        return [given.text]
    if isinstance(given, (bytes, dict)) or not hasattr(given, "__iter__"):
        raise InputError(f"a {type(given).__name__} is not a pattern; give a text, a networkx graph or a Result")
    return [text for each in given for text in texts_of(each)]
