"""Maximal homogeneous clique sets, by trying every set of vertices.

Sets of cliques are too many to list, so one step is taken on paper. Separated cliques lie in different maximal
cliques of the subgraph that their vertices induce. A homogeneous set therefore lies below the set of all those
maximal cliques, which is homogeneous too, and each set of vertices has that one candidate only.
"""
from itertools import combinations

from brute_force import Budget, static_graphs, subsets, undominated


def mine(vertex_rows, edge_rows, *, min_labels=1, min_cliques=2, min_clique_size=3, all_cliques=False,
         directed=None, only=None, exclude=None, budget=None):
    budget = budget or Budget()
    [graph] = static_graphs(vertex_rows, edge_rows, only, exclude)
    neighbours = {vertex: set() for vertex in graph.items}
    for source, target, _ in graph.edges:
        neighbours[source].add(target)
        neighbours[target].add(source)

    def shared_labels(vertices):
        return set.intersection(*(graph.items[vertex] for vertex in vertices))

    def large(cliques):
        return [clique for clique in cliques if len(clique) >= min_clique_size]

    def is_clique(vertices):
        return all(b in neighbours[a] for a, b in combinations(vertices, 2))

    def below(cliques, others):
        return all(any(clique <= other for other in others) for clique in cliques)

    labelled = [vertex for vertex in graph.items if len(graph.items[vertex]) >= min_labels]
    budget.spend(10 * 2 ** len(labelled))
    groups = [frozenset(group) for group in subsets(labelled) if len(shared_labels(group)) >= min_labels]
    extensions = {group: set.intersection(*(neighbours[vertex] for vertex in group))
                  for group in groups if is_clique(group)}
    budget.spend(len(groups) * len(extensions))
    candidates = ([clique for clique, further in extensions.items() if clique <= group and further.isdisjoint(group)]
                  for group in groups)
    homogeneous = (cliques for cliques in candidates if len(large(cliques)) >= min_cliques)

    records = []
    for cliques in undominated(homogeneous, below):
        assert not any(is_clique(one | other) for one, other in combinations(cliques, 2))
        vertices = frozenset().union(*cliques)
        records.append({"labels": sorted(shared_labels(vertices)), "vertex_count": len(vertices),
                        "cliques": [sorted(clique) for clique in (cliques if all_cliques else large(cliques))]})
    return records
