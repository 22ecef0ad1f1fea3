#!/usr/bin/python3
"""Prints homogeneous communities, one set a line, with networkx: the baseline, as no program is public.

It is what a careful user would write: closed label sets grow depth first, each on the members of its parent's
communities, and networkx percolates the cliques.
"""
import argparse
import json
from collections.abc import Iterator
from pathlib import Path

import networkx

from baseline_cliques import read


def closed_sets(graph: networkx.Graph, holders: dict[str, set[str]], size: int, labels: list[str],
                last: str) -> Iterator[tuple[list[str], list[set[str]]]]:
    for label in sorted(label for label in holders if label > last and label not in labels):
        core = networkx.k_core(graph.subgraph(holders[label]).copy(), size - 1)
        communities = list(networkx.community.k_clique_communities(core, size))
        members = set().union(*communities)
        shared = sorted(each for each in holders if members <= holders[each])
        if communities and all(each >= label or each in labels for each in shared):
            yield shared, communities
            yield from closed_sets(core.subgraph(members).copy(), holders, size, shared, label)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    for name in "min_labels", "min_communities", "clique_size":
        parser.add_argument(name, type=int)
    options = parser.parse_args()
    neighbours, holders = read(options.folder)
    graph = networkx.k_core(networkx.Graph(neighbours), options.clique_size - 1)
    for labels, communities in closed_sets(graph, holders, options.clique_size, [], ""):
        if len(labels) >= options.min_labels and len(communities) >= options.min_communities:
            print(json.dumps({"labels": labels, "communities": list((sorted(members) for members in communities))}))


if __name__ == "__main__":
    main()
