"""Recurrent evolutions, by trying every set of start steps and every set of vertices.

Enlarging one set of an evolution keeps it valid and makes the original redundant, so only sets that no other
connected set contains are put in sequence, each vertex with all its items. Redundancy is then tested pair by pair.
"""
from functools import cache

from brute_force import Budget, dynamic, subsets, threshold, undominated


def mine(vertex_rows, edge_rows, *, min_support=2, min_vertices=2, min_common=1, connectivity="common",
         drop_suffixes=False, directed=None, budget=None, **reading):
    budget = budget or Budget()
    steps = dynamic.steps(vertex_rows, edge_rows, **reading)

    @cache
    def sets_at(times):
        """Lists the sets that hold at all these steps, each as a frozenset of (vertex, item)."""
        held = set.intersection(*({(vertex, item) for vertex, items in steps[time].items.items() for item in items}
                                  for time in times))
        edge_sets = [steps[time].edges for time in times]
        if connectivity == "common":
            edge_sets = [set.intersection(*edge_sets)]
        groups = []
        for group in map(frozenset, subsets({vertex for vertex, _ in held})):
            budget.spend(1)
            if len(group) >= min_vertices and not any(group < other for other in groups):
                budget.spend(5)
                if all(dynamic.connected(group, edges) for edges in edge_sets):
                    groups.append(group)
        return [frozenset(pair for pair in held if pair[0] in group) for group in groups]

    needed = threshold(min_support, len(steps))
    valid = []
    for starts in subsets(range(len(steps))):
        sequences = [()] if len(starts) >= needed else []
        for offset in range(len(steps) - starts[-1]):
            longer = [(*sequence, last) for sequence in sequences for last in sets_at(shifted(starts, offset))]
            budget.spend(3 * len(longer))
            sequences = [sequence for sequence in longer if len(core(sequence)) >= min_common]
            valid += [(sequence, starts) for sequence in sequences]

    def below(evolution, other):
        (sequence, starts), (other_sequence, other_starts) = evolution, other
        return (len(sequence) <= len(other_sequence) and set(starts) <= set(other_starts)
                and all(one <= another for one, another in zip(sequence, other_sequence)))

    budget.spend(len(valid) ** 2 // 10)
    valid.sort(key=lambda evolution: len(evolution[1]) + sum(map(len, evolution[0])), reverse=True)
    suffixes = {(sequence[1:], shifted(starts, 1)) for sequence, starts in valid} if drop_suffixes else set()
    return [{"times": [steps[start].name for start in starts], "support": len(starts), "core": sorted(core(sequence)),
             "steps": [by_vertex(pairs) for pairs in sequence]}
            for sequence, starts in undominated(valid, below) if (sequence, starts) not in suffixes]


def shifted(starts, offset):
    return tuple(start + offset for start in starts)


def core(sequence):
    return set.intersection(*({vertex for vertex, _ in pairs} for pairs in sequence))


def by_vertex(pairs):
    items = {}
    for vertex, item in sorted(pairs):
        items.setdefault(vertex, []).append(item)
    return items
