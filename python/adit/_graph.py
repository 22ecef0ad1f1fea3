from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any

from . import _core, _tables
from ._core import InputError
from ._options import as_options, keywords_of
from ._tables import PlainGraph, Table, is_a

if TYPE_CHECKING:
    import pandas

# What tables in memory have no use for.
FOR_FILES = ("form", "dynamic", "vertices", "header", "separator", "encoding")


class Graph:
    """One attributed graph, static or dynamic, or a collection of graphs. It never changes."""

    def __init__(self, core: _core.Graph, path: str | None = None) -> None:
        self._core = core
        self._path = path
        self._is_read_from_path = path is not None

    @staticmethod
    @keywords_of("import")
    def read(path: str | PathLike[str], **options: Any) -> Graph:
        """Reads any form that the program does."""
        return Graph(_core.read_graph(os.fsdecode(path), as_options(options)), os.fsdecode(path))

    @staticmethod
    @keywords_of("import", but=FOR_FILES)
    def from_pandas(edges: pandas.DataFrame, vertices: pandas.DataFrame | None = None, *,
                    hierarchy: pandas.DataFrame | str | PathLike[str] | None = None,
                    classes: pandas.DataFrame | Mapping[Any, Any] | str | PathLike[str] | None = None,
                    **options: Any) -> Graph:
        """Columns mean what they do in a table folder.

        `classes` is a table of `graph` and `class`, or a mapping from one to the other.
        """
        tables = {"edges": _tables.table_of_frame(edges, "edges")}
        if vertices is not None:
            tables["vertices"] = _tables.table_of_frame(vertices, "vertices")
        for name, option, given in ("hierarchy", "hierarchy", hierarchy), ("graphs", "classes", classes):
            if given is None or isinstance(given, (str, PathLike)):
                options[option] = given
            elif name == "graphs" and not is_a(given, "pandas", "DataFrame"):
                if not hasattr(given, "items"):
                    raise InputError(f"the classes are a {type(given).__name__}, which does not say whose they are; "
                                     "give a mapping from graph to class")
                pairs: list[tuple[Any, ...]] = [(*pair, {}) for pair in given.items()]
                tables[name] = _tables.table_of_rows(["graph", "class"], pairs, False)
            else:
                tables[name] = _tables.table_of_frame(given, option)
        return from_tables(tables, options)

    @staticmethod
    @keywords_of("import", but=FOR_FILES)
    def from_networkx(graph: Any, *, classes: Iterable[Any] | None = None, **options: Any) -> Graph:
        """A list of graphs is a collection. Attributes are read as a table's columns are."""
        return from_objects(graph, ("networkx", "Graph"), _tables.of_networkx, classes, options)

    @staticmethod
    @keywords_of("import", but=FOR_FILES)
    def from_igraph(graph: Any, *, classes: Iterable[Any] | None = None, **options: Any) -> Graph:
        """As `from_networkx`. A vertex's id is its index, and `name` is its display name."""
        return from_objects(graph, ("igraph", "Graph"), _tables.of_igraph, classes, options)

    @staticmethod
    @keywords_of("import", but=FOR_FILES)
    def from_rdkit(molecules: Any, *, classes: Iterable[Any] | None = None, **options: Any) -> Graph:
        """The graph that their SDF file gives: elements and charges, and `single`, `double`, `triple` or `aromatic`."""
        bonds = options.get("bonds") or "aromatic"
        return from_objects(molecules, ("rdkit.Chem", "Mol"), lambda one: _tables.of_molecule(one, bonds == "as-drawn"),
                            classes, {"missing": [], **options, "bonds": bonds})

    @staticmethod
    @keywords_of("import", but=FOR_FILES)
    def from_scipy(adjacency: Any, items: Any = None, *, item_labels: Sequence[Any] | None = None,
                   **options: Any) -> Graph:
        """From a sparse adjacency matrix, and one of vertices by items. Whatever is not zero counts.

        Ids and items are numbers from 0, unless `item_labels` names the items. The entries give the direction.
        """
        tables = _tables.tables_of_matrices(adjacency, items, item_labels)
        return from_tables(tables, {"missing": [], **options})

    def save(self, path: str | PathLike[str]) -> None:
        """As HDF5, which the program opens at once."""
        self._core.save(os.fsdecode(path))
        if not self._is_read_from_path:
            self._path = os.fsdecode(path)

    @keywords_of("shuffle")
    def shuffled(self, seed: int = 1, **options: Any) -> Graph:
        """One of the graphs that a test, or `Result.rank`, compares with. By default, the items are shuffled."""
        return Graph(self._core.shuffled(as_options({"seed": seed, **options})))

    @property
    def directed(self) -> bool:
        return self._core.directed

    @property
    def vertex_count(self) -> int:
        return self._core.vertex_count

    @property
    def graph_names(self) -> list[str]:
        """Of a collection, in the order of the rows of `Result.features`."""
        return self._core.graph_names()

    def __repr__(self) -> str:
        parts = [f"{self._core.graph_count:,} graphs"] * self._core.is_collection
        parts += [f"{len(self._core.times()):,} snapshots"] * bool(self._core.times())
        parts += [f"{self.vertex_count:,} vertices", "directed" if self.directed else "undirected"]
        return f"<adit.Graph: {', '.join(parts)}>"

    def _words_for(self, command: str) -> list[str]:
        """What a command line needs in order to read it."""
        path = self._path or "graph.h5"
        return ["./" * path.startswith("-") + path, *self._core.reading_words(command) * self._is_read_from_path]


def from_tables(tables: dict[str, Table], options: Mapping[str, Any]) -> Graph:
    header = "both" if "vertices" in tables else "edges"
    return Graph(_core.graph_from_tables(tables, as_options({"header": header, **options})))


def with_direction(directed: bool, options: dict[str, Any]) -> dict[str, Any]:
    is_given = options.get("directed") is not None or options.get("undirected")
    return options if is_given else {**options, "directed": directed}


def from_objects(given: Any, kind: tuple[str, str], convert: Callable[[Any], PlainGraph],
                 classes: Iterable[Any] | None, options: dict[str, Any]) -> Graph:
    is_collection = not is_a(given, *kind) and isinstance(given, Iterable)
    objects = list(given) if is_collection else [given]
    for number, each in enumerate(objects):
        if not is_a(each, *kind):
            raise InputError(f"graph {number} is {'None' if each is None else 'a ' + type(each).__name__}; "
                             f"give only {'.'.join(kind)} objects")
    graphs = list(map(convert, objects))
    if len({graph.directed for graph in graphs}) > 1 and options.get("directed") is None:
        raise InputError("some of the graphs are directed, and some are not; give directed=True or False")
    roles = {role: title for role, title in _tables.ROLES.items() if role != "graph" or is_collection}
    own = options.get("columns") or {}
    columns = ",".join([*map("=".join, roles.items()), own]) if isinstance(own, str) else {**roles, **own}
    options = {"numbers": "keep", **options, "columns": columns}
    return from_tables(_tables.tables_of_graphs(graphs, is_collection, classes),
                       with_direction(any(graph.directed for graph in graphs), options))


def as_graph(given: Any, **options: Any) -> Graph:
    """From a path, or from whatever a `from_` function takes: several of its arguments go in a tuple."""
    if isinstance(given, (str, bytes, PathLike)):
        return Graph.read(os.fsdecode(given), **options)
    is_one = any(is_a(given, *kind) for kind in (("pandas", "DataFrame"), ("networkx", "Graph"), ("igraph", "Graph")))
    parts = [given] if is_one or hasattr(given, "tocoo") or not isinstance(given, Iterable) else list(given)
    first = next((part for part in parts if part is not None), None)
    if is_a(first, "pandas", "DataFrame") and len(parts) <= 2:
        return Graph.from_pandas(*parts, **options)
    if hasattr(first, "tocoo") and len(parts) <= 2:
        return Graph.from_scipy(*parts, **options)
    for kind, convert in ((("networkx", "Graph"), Graph.from_networkx), (("igraph", "Graph"), Graph.from_igraph),
                          (("rdkit.Chem", "Mol"), Graph.from_rdkit)):
        if is_a(first, *kind):
            return convert(given if first is given else parts, **options)
    raise InputError(f"a {type(given).__name__} is not a graph; give an adit.Graph, a path, data frames, sparse "
                     "matrices, molecules, or graphs of networkx or igraph")
