"""Edge lists as simple undirected graphs, in the forms that clique enumerators read."""
import re
from pathlib import Path

from suite.convert.cache import cached
from suite.job import Places


def read_simple(source: Path) -> tuple[int, list[tuple[int, int]]]:
    """The number of vertices, renumbered from 0 in the order of their ids, and each edge once."""
    file = next(source.glob("*edges.csv")) if source.is_dir() else source
    pairs = [(int(a), int(b)) for a, b in re.findall(r"^(\d+)[ \t,]+(\d+)", file.read_text(), re.MULTILINE)]
    edges = sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
    number = {vertex: index for index, vertex in enumerate(sorted({vertex for edge in edges for vertex in edge}))}
    return len(number), [(number[a], number[b]) for a, b in edges]


def to_pairs(source: Path, target: Path) -> None:
    target.write_text("".join(f"{a} {b}\n" for a, b in read_simple(source)[1]))


def to_counted_arcs(source: Path, target: Path) -> None:
    """The numbers of vertices and of arcs, then each edge in both directions."""
    vertices, edges = read_simple(source)
    target.write_text(f"{vertices}\n{2 * len(edges)}\n" + "".join(f"{a},{b}\n{b},{a}\n" for a, b in edges))


def pairs_file(places: Places, graph: str) -> Path:
    source = places.graph(graph)
    return cached(places.work, f"{source.name}.pairs", [source], lambda target: to_pairs(source, target))


def arcs_file(places: Places, graph: str) -> Path:
    source = places.graph(graph)
    return cached(places.work, f"{source.name}.arcs", [source], lambda target: to_counted_arcs(source, target))
