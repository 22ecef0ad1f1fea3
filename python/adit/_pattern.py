from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

from . import _core
from ._notebook import framed

if TYPE_CHECKING:
    import networkx


class Pattern:
    """One pattern of a result. It has the fields of its line of JSON Lines as attributes."""

    def __init__(self, found: _core.Found, index: int) -> None:
        self._found = found
        self._index = index
        self._fields: dict[str, Any] = self.to_dict()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._fields:
            raise AttributeError(f"this pattern has no {name!r}; its fields are {', '.join(self._fields)}")
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pattern) and self._fields == other._fields

    def __hash__(self) -> int:
        return hash(json.dumps(self._fields, sort_keys=True))

    def to_dict(self) -> dict[str, Any]:
        """Its line of JSON Lines."""
        return self._found.fields(self._index)

    def to_networkx(self) -> networkx.Graph:
        """A subgraph or a motif itself, with `items` on its vertices and any `label` on its edges.

        For the other patterns, their part of the graph: vertices by id, with `name` and `roles`, and edges with any
        `times`.
        """
        import networkx

        if not isinstance(self._fields.get("edges"), list):
            return self._part(networkx.Graph())
        directed = self._found.graph.directed
        pairs = {tuple(edge[:2] if directed else sorted(edge[:2])) for edge in self.edges}
        kinds = [[networkx.Graph, networkx.DiGraph], [networkx.MultiGraph, networkx.MultiDiGraph]]
        graph = kinds[len(pairs) < len(self.edges)][directed]()
        graph.add_nodes_from((number, {"items": list(items)}) for number, items in enumerate(self.vertices))
        graph.add_edges_from((source, target, dict(zip(["label"], label))) for source, target, *label in self.edges)
        return graph

    def _part(self, graph: networkx.Graph) -> networkx.Graph:
        vertices, edges = self._found.part(self._index)
        for vertex, name, role in dict.fromkeys(vertices):
            graph.add_node(vertex, name=name)
            graph.nodes[vertex].setdefault("roles", []).extend([role] if role else [])
        for source, target, time in dict.fromkeys(edges):
            graph.add_edge(source, target)
            if time is not None:
                graph.edges[source, target].setdefault("times", []).append(time)
        return graph

    def __repr__(self) -> str:
        return f"#{self._index + 1} " * ("pattern" not in self._fields) + self._found.text(self._index).rstrip()

    def _repr_html_(self) -> str:
        return framed(self._found.drawing(self._index), 340 if "text" in self._fields else 560)
