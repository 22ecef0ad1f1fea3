"""One graph in gSpan's form, with vertices numbered from 0."""
import math
from fractions import Fraction
from itertools import takewhile
from pathlib import Path


def absolute_support(support: str, graph: Path) -> str:
    """A count for peers that take no percentage. It is rounded up, as Adit does."""
    if not support.endswith("%"):
        return support
    with open(graph) as lines:
        vertices = sum(line.startswith("v") for line in takewhile(lambda line: not line.startswith("e"), lines))
    return str(math.ceil(Fraction(support[:-1]) * vertices / 100))


def to_edges_and_labels(graph: Path, edges: Path, labels: Path) -> None:
    """Two files of pairs, with vertices numbered from 1. Edge labels are dropped."""
    with open(graph) as lines, open(edges, "w") as edge_file, open(labels, "w") as label_file:
        for line in lines:
            words = line.split()
            if line.startswith("e"):
                edge_file.write(f"{int(words[1]) + 1} {int(words[2]) + 1}\n")
            elif line.startswith("v"):
                label_file.write(f"{int(words[1]) + 1} {words[2]}\n")
