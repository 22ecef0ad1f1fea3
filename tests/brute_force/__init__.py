"""Exhaustive miners that follow the definitions of the patterns and share no code with the program.

They take the rows of a table folder, as dicts of strings, and the options of the command line, as keywords.
This module holds the rules that are common to all of them.
"""
import math
from collections import defaultdict, namedtuple
from fnmatch import fnmatchcase
from fractions import Fraction
from itertools import combinations

NOT_ATTRIBUTES = ("id", "name", "time", "graph", "items")

# `items` maps each vertex to a set. An edge is (source, target, label), with "" for no label.
Graph = namedtuple("Graph", "items edges")


class TooBig(Exception):
    """The search would exceed its budget."""


class Budget:
    """Counts work instead of time, so that the same inputs are too big on every machine."""

    def __init__(self, units=math.inf):
        self.left = units

    def spend(self, units):
        self.left -= units
        if self.left < 0:
            raise TooBig


def threshold(value, total):
    """Resolves N or P%."""
    text = str(value)
    return math.ceil(Fraction(text[:-1]) * total / 100) if text.endswith("%") else int(text)


def is_directed(edge_rows):
    """Of a table that does not say: some pair is linked both ways, and some row has no reverse."""
    arcs = {((row.get("graph"), row["source"]), (row.get("graph"), row["target"]), row.get("label", ""))
            for row in edge_rows if row["source"] != row["target"]}
    pairs = {arc[:2] for arc in arcs}
    return any((b, a) in pairs for a, b in pairs) and any((b, a, label) not in arcs for a, b, label in arcs)


def matches(globs, *names):
    return globs is not None and any(fnmatchcase(name, glob) for glob in globs.split(",") for name in names)


def selected(only, exclude, *names):
    """Applies --only and --exclude to something that goes by any of these names."""
    return (only is None or matches(only, *names)) and not matches(exclude, *names)


def subsets(elements, largest=None):
    """Yields the non-empty subsets as sorted tuples, larger ones first."""
    elements = sorted(elements)
    for size in range(min(len(elements), largest or len(elements)), 0, -1):
        yield from combinations(elements, size)


def undominated(largest_first, below):
    """Keeps what lies below nothing else. `below` is transitive, so comparing with the survivors is enough."""
    kept = []
    for candidate in largest_first:
        if not any(below(candidate, other) for other in kept):
            kept.append(candidate)
    return kept


def listed_items(row, only, exclude):
    return {item for item in row.get("items", "").split("|") if item and selected(only, exclude, item)}


def static_graphs(vertex_rows, edge_rows, only=None, exclude=None):
    graphs = defaultdict(lambda: Graph({}, set()))
    for row in vertex_rows:
        items = listed_items(row, only, exclude)
        for column, value in row.items():
            if column not in NOT_ATTRIBUTES and value and selected(only, exclude, column, f"{column}={value}"):
                items.add(f"{column}={value}")
        graphs[row.get("graph")].items[row["id"]] = items
    for row in edge_rows:
        graph, source, target = graphs[row.get("graph")], row["source"], row["target"]
        if source != target:
            graph.items.setdefault(source, set())
            graph.items.setdefault(target, set())
            graph.edges.add((source, target, row.get("label", "")))
    return list(graphs.values())
