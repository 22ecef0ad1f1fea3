"""Homogeneous communities, by trying every set of labels and listing every clique of k vertices."""
from itertools import combinations

from brute_force import Budget, static_graphs, subsets


def percolate(vertices, linked, size):
    left = {frozenset(group) for group in combinations(vertices, size)
            if all(frozenset(pair) in linked for pair in combinations(group, 2))}
    communities = []
    while left:
        family = [left.pop()]
        for clique in family:
            touching = {other for other in left if len(clique & other) == size - 1}
            left -= touching
            family += touching
        communities.append(sorted(frozenset().union(*family)))
    return communities


def mine(vertex_rows, edge_rows, *, clique_size=3, min_labels=1, min_communities=1, directed=None, only=None,
         exclude=None, budget=None):
    budget = budget or Budget()
    [graph] = static_graphs(vertex_rows, edge_rows, only, exclude)
    linked = {frozenset(edge[:2]) for edge in graph.edges}
    records = []
    for labels in [*subsets(set().union(*graph.items.values())), ()]:
        holders = [vertex for vertex, items in graph.items.items() if items.issuperset(labels)]
        budget.spend(len(holders) ** 3)
        communities = percolate(holders, linked, clique_size) if len(labels) >= min_labels else []
        if len(communities) < min_communities:
            continue
        members = set().union(*communities)
        if set.intersection(*(graph.items[vertex] for vertex in members)) == set(labels):
            records.append({"labels": list(labels), "vertex_count": len(members), "communities": communities})
    return records
