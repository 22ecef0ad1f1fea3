"""A dynamic graph in SPMF's form as (vertex, step, trend) tuples."""
from decimal import Decimal
from itertools import pairwise
from pathlib import Path


def to_tuples(folder: Path, attributes: int, target: Path) -> None:
    """Takes the first so many attributes. A line holds one vertex's trends at one step, and the membership 1."""
    snapshots: list[dict[str, list[Decimal]]] = []
    for line in filter(str.strip, (folder / "attributes.txt").read_text().splitlines()):
        vertex, *values = line.split()
        if vertex.startswith("T"):
            snapshots.append({})
        else:
            snapshots[-1][vertex] = [Decimal(value) for value in values[:attributes]]
    with open(target, "w") as out:
        for step, (before, after) in enumerate(pairwise(snapshots)):
            for vertex in before:
                trends = [f"{attribute}{'+' if new > old else '-'}"
                          for attribute, (old, new) in enumerate(zip(before[vertex], after.get(vertex, [])))
                          if new != old]
                if trends:
                    out.write(f"{vertex} {step} {','.join(trends)} 1\n")
