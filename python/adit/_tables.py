"""Other libraries' graphs as the tables of a table folder, which the one reader then reads."""
from __future__ import annotations

import itertools
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._core import InputError

# Cells are a list of texts, an array of int64, or such an array of places in such a list.
Table = list[tuple[str, Any]]
Attributes = Mapping[Any, Any]
# So that attributes may have the usual titles.
ROLES = {"id": "the vertex", "source": "the source", "target": "the target", "graph": "the graph"}


def is_a(thing: object, module: str, name: str) -> bool:
    """Without importing the library: it is loaded already if `thing` comes from it."""
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))


def is_list(value: object) -> bool:
    return isinstance(value, (list, tuple, set, frozenset)) or is_a(value, "numpy", "ndarray")


def spelled(value: object) -> str:
    is_missing = value is None or is_a(value, "pandas._libs.missing", "NAType") or bool(value != value)
    return "" if is_missing else str(value)


def as_list_cell(items: Iterable[str]) -> str:
    quoted = ['"' + item.replace("\\", "\\\\").replace('"', '\\"') + '"' for item in items]
    return f"[{','.join(quoted)}]" if quoted else ""


def is_items(title: str) -> bool:
    return title.strip().lower() in ("items", "item")


def items_of(title: str, value: Any) -> list[str]:
    if not is_list(value):
        value = spelled(value).split("|") if is_items(title) else [value]
    members = [text for text in map(spelled, value) if text]
    if isinstance(value, (set, frozenset)):
        members.sort()
    return members if is_items(title) else [f"{title}={member}" for member in members]


def items_column(columns: Mapping[str, Sequence[Any]]) -> Table:
    """Columns that hold lists, as one column of items."""
    rows = zip(*columns.values())
    return [("items", [as_list_cell(item for cell in zip(columns, row) for item in items_of(*cell)) for row in rows])]


def cells_of(column: Any) -> Any:
    """Whole numbers stay numbers. Any other distinct value is spelled once, as `to_csv` spells it."""
    import numpy
    import pandas

    if isinstance(column.dtype, numpy.dtype) and column.dtype.kind in "iu" and column.dtype != numpy.uint64:
        return numpy.ascontiguousarray(column.to_numpy(), numpy.int64)
    if column.dtype == object and pandas.api.types.infer_dtype(column) != "string":
        # 1, 1.0 and True are equal, but are spelled apart.
        return [spelled(value) for value in column]
    codes, values = pandas.factorize(column)
    distinct = pandas.Series(values)
    if isinstance(column.dtype, pandas.CategoricalDtype):
        distinct = distinct.astype(column.dtype.categories.dtype)
    elif column.dtype in (numpy.float16, numpy.float32):
        distinct = distinct.astype(column.dtype)
    return numpy.ascontiguousarray(codes, numpy.int64), distinct.astype(str).tolist()


def table_of_frame(frame: Any, name: str) -> Table:
    import pandas

    if not isinstance(frame, pandas.DataFrame):
        raise InputError(f"the {name} are a {type(frame).__name__}; give a pandas.DataFrame")
    columns = [(str(title), column) for title, column in frame.items()]
    index = frame.index
    if any(level is not None for level in index.names):
        columns[:0] = [(str(level), pandas.Series(index.get_level_values(level))) for level in index.names
                       if level is not None and level not in frame.columns]
    elif name == "vertices":
        # As pandas saves it. It stands in for the ids if no column has them.
        columns.insert(0, ("", pandas.Series(index)))
    with_lists = {title: column for title, column in columns if name == "vertices" and column.dtype == object
                  and pandas.api.types.infer_dtype(column) != "string" and any(map(is_list, column))}
    if not with_lists:
        return [(title, cells_of(column)) for title, column in columns]
    with_lists |= {title: column for title, column in columns if is_items(title)}
    return [(title, cells_of(column)) for title, column in columns if title not in with_lists] + \
        items_column(with_lists)


@dataclass
class PlainGraph:
    directed: bool
    vertices: Iterable[tuple[Any, Attributes]]
    edges: Iterable[tuple[Any, Any, Attributes]]


def ids_of(nodes: Iterable[Any]) -> dict[Any, str]:
    """Nodes that would be read as one, such as 1 and "1", go by their repr."""
    def as_read(text: str) -> str:
        return unicodedata.normalize("NFC", text.strip())

    ids = {node: str(node) for node in nodes}
    counts = Counter(map(as_read, ids.values()))
    taken = {text for text, count in counts.items() if count == 1}
    for node, text in ids.items():
        if counts[as_read(text)] > 1 or not as_read(text):
            ids[node] = ascii(node)
            while as_read(ids[node]) in taken or not as_read(ids[node]):
                ids[node] += f" ({len(taken)})"
            taken.add(as_read(ids[node]))
    return ids


def of_networkx(graph: Any) -> PlainGraph:
    """An edge may spell its ends otherwise than their nodes, as 1.0 for 1."""
    ids = ids_of(graph)
    return PlainGraph(graph.is_directed(), ((ids[node], values) for node, values in graph.nodes(data=True)),
                      ((ids[source], ids[target], values) for source, target, values in graph.edges(data=True)))


def of_igraph(graph: Any) -> PlainGraph:
    return PlainGraph(graph.is_directed(), ((vertex.index, vertex.attributes()) for vertex in graph.vs),
                      ((edge.source, edge.target, edge.attributes()) for edge in graph.es))


def of_molecule(molecule: Any, as_drawn: bool) -> PlainGraph:
    """In one Kekulé form, whose aromatic bonds are then found as those of SDF are."""
    def items(atom: Any) -> list[str]:
        charge = 0 if as_drawn else atom.GetFormalCharge()
        return [atom.GetSymbol(), *[f"charge={charge:+}"] * bool(charge)]

    if not as_drawn:
        chem = sys.modules["rdkit.Chem"]
        molecule = chem.Mol(molecule)
        # One that was never sanitized may have no such form.
        chem.SanitizeMol(molecule, chem.SANITIZE_KEKULIZE, catchErrors=True)
    bonds = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx(), {"label": str(bond.GetBondType()).lower()})
             for bond in molecule.GetBonds()]
    return PlainGraph(False, [(atom.GetIdx(), {"items": items(atom)}) for atom in molecule.GetAtoms()], bonds)


def table_of_rows(keys: Sequence[str], rows: Sequence[tuple[Any, ...]], takes_lists: bool) -> Table:
    """Each row is a value for each key, then its attributes."""
    table: Table = [(title, [str(row[place]) for row in rows]) for place, title in enumerate(keys)]
    titles = dict.fromkeys(itertools.chain.from_iterable(row[-1] for row in rows))
    columns = {str(title): [row[-1].get(title) for row in rows] for title in titles}
    with_lists = {title: cells for title, cells in columns.items()
                  if takes_lists and (is_items(title) or any(map(is_list, cells)))}
    table += [(title, list(map(spelled, cells))) for title, cells in columns.items() if title not in with_lists]
    return table + (items_column(with_lists) if with_lists else [])


def in_order(given: Any, what: str) -> list[Any]:
    """One value for each of the numbers from 0: a sequence of them, or a mapping from the numbers."""
    if isinstance(given, Mapping) and set(given) == set(range(len(given))):
        return [given[number] for number in range(len(given))]
    if isinstance(given, (Mapping, set, frozenset, str, bytes)) or is_a(given, "pandas", "DataFrame"):
        raise InputError(f"the {what} are a {type(given).__name__}, which does not say whose they are; give a list, "
                         "or a mapping from the numbers 0, 1, 2 and so on")
    return list(given)


def tables_of_graphs(graphs: Sequence[PlainGraph], is_collection: bool, classes: Iterable[Any] | None) \
        -> dict[str, Table]:
    def rows(part: str) -> Iterator[tuple[Any, ...]]:
        for number, graph in enumerate(graphs):
            yield from ((number, *row) if is_collection else row for row in getattr(graph, part))

    first = [ROLES["graph"]] * is_collection
    tables = {"vertices": table_of_rows([*first, ROLES["id"]], list(rows("vertices")), True),
              "edges": table_of_rows([*first, ROLES["source"], ROLES["target"]], list(rows("edges")), False)}
    if is_collection and (empty := set(map(str, range(len(graphs)))) - set(tables["vertices"][0][1])):
        raise InputError(f"graph {min(map(int, empty))} has no vertex; leave it out")
    if classes is not None:
        names = list(map(spelled, in_order(classes, "classes")))
        if len(names) != len(graphs) or not is_collection or "" in names:
            raise InputError(f"there are {len(graphs)} graphs, and {len(names) - names.count('')} classes; "
                             "give a list of graphs, and one class for each")
        tables["graphs"] = [("graph", list(map(str, range(len(graphs))))), ("class", names)]
    return tables


def tables_of_matrices(adjacency: Any, items: Any, item_labels: Sequence[Any] | None) -> dict[str, Table]:
    import numpy
    import scipy.sparse

    count = adjacency.shape[0]
    if adjacency.shape != (count, count) or (items is not None and items.shape[0] != count):
        raise InputError("the matrices do not have a row for each column of the adjacency matrix; "
                         "give a square one, and one of vertices by items")
    ends = [numpy.ascontiguousarray(end, numpy.int64) for end in adjacency.nonzero()]
    vertices: Table = [("id", numpy.arange(count, dtype=numpy.int64))]
    if items is not None:
        names = list(map(str, range(items.shape[1]) if item_labels is None else in_order(item_labels, "item labels")))
        if len(names) != items.shape[1]:
            raise InputError(f"there are {items.shape[1]} items, and {len(names)} labels; give one for each column")
        held = scipy.sparse.csr_matrix(items != 0)
        rows = numpy.split(held.indices, held.indptr[1:-1])
        vertices.append(("items", [as_list_cell(names[item] for item in row) for row in rows]))
    return {"edges": [("source", ends[0]), ("target", ends[1])], "vertices": vertices}
