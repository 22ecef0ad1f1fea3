"""Sequences of events, by trying every choice of them. An event is (time, source, target, label).

A pattern is as for `questions`, but its edges are a list.
"""
from collections import Counter
from itertools import combinations, permutations

from brute_force.questions import fits


def in_order(events, length, within):
    for chosen in combinations(sorted(events), length):
        times = [event[0] for event in chosen]
        if len(set(times)) == length and times[-1] - times[0] <= within:
            yield chosen


def matches(pattern, items, events, directed, within):
    """Each is its events, and the set of its embeddings."""
    wanted, edges = pattern
    moves = [to for to in permutations(range(len(wanted))) if [wanted[v] for v in to] == wanted and all(
        (to[a], to[b]) == (a, b) or (not is_arrow and (to[b], to[a]) == (a, b)) for a, b, is_arrow, _ in edges)]
    found = set()
    for chosen in in_order(events, len(edges), within):
        vertices = {end for event in chosen for end in event[1:3]}
        for images in permutations(vertices) if len(vertices) == len(wanted) else []:
            if all(fits(edge, images, event[1:], directed) for edge, event in zip(edges, chosen)) and \
                    all(own <= items[image] for own, image in zip(wanted, images)):
                found.add((chosen, frozenset(tuple(images[v] for v in to) for to in moves)))
    return found


def sequence_class(values, arcs, directed):
    ends = tuple if directed else frozenset
    return frozenset((tuple(values[v] for v in order), tuple((ends(map(order.index, arc[:2])), arc[2]) for arc in arcs))
                     for order in permutations(values))


def census(values, events, directed, within):
    """By class and vertex, and by class and None. Vertices that `values` lacks are left out."""
    counts = Counter()
    for chosen in in_order(events, 3, within):
        vertices = {end for event in chosen for end in event[1:3]}
        if len(vertices) <= 3 and vertices <= set(values):
            name = sequence_class({v: values[v] for v in vertices}, [event[1:] for event in chosen], directed)
            counts.update((name, vertex) for vertex in [None, *vertices])
    return counts
