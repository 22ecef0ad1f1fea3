"""Graphs in gSpan's form, with vertices numbered from 0."""
import gzip
import math
import tarfile
from fractions import Fraction
from functools import cache
from itertools import takewhile
from pathlib import Path


def absolute_support(support: str, graph: Path) -> str:
    """A count for peers that take no percentage. It is rounded up, as Adit does."""
    if not support.endswith("%"):
        return support
    with open(graph) as lines:
        vertices = sum(line.startswith("v") for line in takewhile(lambda line: not line.startswith("e"), lines))
    return str(math.ceil(Fraction(support[:-1]) * vertices / 100))


@cache
def read_labelled(compressed: Path) -> tuple[list[str], list[list[int]]]:
    """Each vertex's label, and its neighbours."""
    with gzip.open(compressed, "rt") as lines:
        rows = [line.split() for line in lines]
    labels = [row[2] for row in rows if row[:1] == ["v"]]
    neighbours: list[set[int]] = [set() for _ in labels]
    for a, b in ((int(row[1]), int(row[2])) for row in rows if row[:1] == ["e"] and row[1] != row[2]):
        neighbours[a].add(b)
        neighbours[b].add(a)
    return labels, [sorted(own) for own in neighbours]


def to_edges_and_labels(graph: Path, edges: Path, labels: Path) -> None:
    """Two files of pairs, with vertices numbered from 1. Edge labels are dropped."""
    lines = gzip.open(graph, "rt") if graph.suffix == ".gz" else open(graph)
    with lines, open(edges, "w") as edge_file, open(labels, "w") as label_file:
        for line in lines:
            words = line.split()
            if line.startswith("e"):
                edge_file.write(f"{int(words[1]) + 1} {int(words[2]) + 1}\n")
            elif line.startswith("v"):
                label_file.write(f"{int(words[1]) + 1} {words[2]}\n")


def to_gfu(compressed: Path, target: Path) -> None:
    with gzip.open(compressed, "rt") as lines:
        rows = [line.split() for line in lines]
    labels = [row[2] for row in rows if row[:1] == ["v"]]
    edges = [" ".join([*row, "0"][1:4]) for row in rows if row[:1] == ["e"]]
    target.write_text("\n".join(["#0", str(len(labels)), *labels, str(len(edges)), *edges, ""]))


def from_tudataset(archive: Path, folder: Path) -> None:
    """Writes graphs.lg and classes. For a data set without edge labels, whose vertices go graph by graph."""
    with tarfile.open(archive) as members:
        files = {member.name: file.read().decode() for member in members if (file := members.extractfile(member))}
    owners, labels, pairs, classes = (next(text for name, text in files.items() if name.endswith(f"_{part}.txt"))
                                      for part in ("graph_indicator", "node_labels", "A", "graph_labels"))
    graphs: dict[str, list[str]] = {}
    places = []
    for owner, label in zip(owners.split(), labels.split()):
        lines = graphs.setdefault(owner, [])
        places.append((lines, len(lines)))
        lines.append(f"v {len(lines)} {label}\n")
    for pair in pairs.splitlines():
        (lines, source), (_, target) = (places[int(end) - 1] for end in pair.split(","))
        if source < target:
            lines.append(f"e {source} {target} 0\n")
    folder.mkdir()
    (folder / "graphs.lg").write_text("".join(f"t # {at}\n{''.join(own)}" for at, own in enumerate(graphs.values())))
    (folder / "classes").write_text(classes)
