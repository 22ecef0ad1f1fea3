"""Edge lists as simple undirected graphs, in the forms that clique enumerators read."""
import gzip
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


def read_arcs(source: Path) -> list[tuple[int, int, int]]:
    """Each arc once, with vertices and the labels of a CSV's third column numbered from 1."""
    file = next(source.glob("*edges.csv")) if source.is_dir() else source
    with gzip.open(file, "rt") if file.suffix == ".gz" else open(file) as lines:
        rows = [line.strip().split("," if source.is_dir() else None) for line in lines if not line.startswith("#")]
    vertices: dict[str, int] = {}
    labels: dict[str, int] = {}
    arcs = {(vertices.setdefault(a, len(vertices) + 1), vertices.setdefault(b, len(vertices) + 1)):
            labels.setdefault(rest[0] if rest and source.is_dir() else "", len(labels) + 1)
            for a, b, *rest in rows[source.is_dir():] if a != b}
    return [(a, b, label) for (a, b), label in arcs.items()]


def counted_pairs_file(places: Places, graph: str) -> Path:
    """The numbers of vertices and of edges, then each edge once."""
    def write(target: Path) -> None:
        vertices, edges = read_simple(source)
        target.write_text(f"{vertices} {len(edges)}\n" + "".join(f"{a} {b}\n" for a, b in edges))

    source = places.graph(graph)
    return cached(places.work, f"{source.name}.counted", [source], write)


def pairs_file(places: Places, graph: str) -> Path:
    source = places.graph(graph)
    return cached(places.work, f"{source.name}.pairs", [source], lambda target: to_pairs(source, target))


def arcs_file(places: Places, graph: str) -> Path:
    source = places.graph(graph)
    return cached(places.work, f"{source.name}.arcs", [source], lambda target: to_counted_arcs(source, target))
