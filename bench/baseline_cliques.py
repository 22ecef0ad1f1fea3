#!/usr/bin/python3
"""Prints maximal homogeneous clique sets, one a line, in plain Python: the baseline, as no program is public.

It is what a careful user would write: label sets grow depth first, one that has too few large cliques is not
extended, and cliques come from Bron-Kerbosch with a pivot, which stops as soon as there are enough. Only the results
have all their cliques listed.
"""
import argparse
import csv
import json
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

Neighbours = dict[str, set[str]]


def read(folder: Path) -> tuple[Neighbours, dict[str, set[str]]]:
    """The neighbours of each vertex, and the holders of each label."""
    neighbours: Neighbours = defaultdict(set)
    with open(next(folder.glob("*edges.csv")), newline="") as lines:
        for source, target in islice(csv.reader(lines), 1, None):
            if source != target:
                neighbours[source].add(target)
                neighbours[target].add(source)
    holders = defaultdict(set)
    for vertex, labels in json.loads(next(folder.glob("*.json")).read_bytes()).items():
        for label in labels:
            holders[str(label)].add(vertex)
    return neighbours, holders


def large_cliques(neighbours: Neighbours, group: set[str], size: int) -> Iterator[list[str]]:
    """The maximal cliques of the induced subgraph that have at least `size` vertices."""
    inside = {vertex: neighbours[vertex] & group for vertex in group}

    def extend(clique: list[str], candidates: set[str], excluded: set[str]) -> Iterator[list[str]]:
        if len(clique) + len(candidates) < size:
            return
        if not candidates:
            if not excluded:
                yield clique
            return
        pivot = max(candidates | excluded, key=lambda vertex: len(candidates & inside[vertex]))
        for vertex in candidates - inside[pivot]:
            yield from extend([*clique, vertex], candidates & inside[vertex], excluded & inside[vertex])
            candidates.remove(vertex)
            excluded.add(vertex)

    return extend([], set(group), set())


def mine(folder: Path, min_labels: int, min_cliques: int, min_size: int) -> list[list[list[str]]]:
    neighbours, holders = read(folder)
    found: set[frozenset[str]] = set()

    def qualifies(group: set[str]) -> bool:
        cliques = large_cliques(neighbours, group, min_size)
        return len(group) >= min_size and len(list(islice(cliques, min_cliques))) == min_cliques

    def grow(groups: list[set[str]], labels: int) -> None:
        kept = list(filter(qualifies, groups))
        if labels == min_labels:
            found.update(map(frozenset, kept))
            return
        for index, group in enumerate(kept):
            grow([group & other for other in kept[index + 1:]], labels + 1)

    grow(list(holders.values()), 1)
    return [list(large_cliques(neighbours, set(group), min_size))
            for group in found if not any(group < other for other in found)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds one *edges.csv and one *.json of labels")
    for threshold in ("min_labels", "min_cliques", "min_size"):
        parser.add_argument(threshold, type=int)
    for cliques in mine(**vars(parser.parse_args())):
        print(json.dumps(cliques))


if __name__ == "__main__":
    main()
