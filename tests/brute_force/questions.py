"""Matches, motifs and their tests, by trying every map and every set of vertices.

A pattern is (items, edges): a set of items for each of its vertices, and a set of (source, target, is an arrow, label).
A label of None fits any. Graphs are those of `static_graphs`.
"""
import math
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations, permutations


def fits(edge, images, arc, directed):
    source, target, is_arrow, label = edge
    ends = images[source], images[target]
    return label in (None, arc[2]) and (arc[:2] == ends or (arc[:2] == ends[::-1] and not (directed and is_arrow)))


def embeddings(pattern, graph, directed, induced):
    items, edges = pattern
    between = defaultdict(list)
    for arc in graph.edges:
        between[frozenset(arc[:2])].append(arc)

    def holds(images):
        last = len(images) - 1
        for other in range(last):
            asked = [edge for edge in edges if set(edge[:2]) == {other, last}]
            arcs = between[frozenset((images[other], images[last]))]
            if not all(any(fits(edge, images, arc, directed) for arc in arcs) for edge in asked):
                return False
            if induced and not all(any(fits(edge, images, arc, directed) for edge in asked) for arc in arcs):
                return False
        return items[last] <= graph.items[images[last]]

    found = [()]
    for _ in items:
        found = [(*images, vertex) for images in found for vertex in graph.items
                 if vertex not in images and holds((*images, vertex))]
    return found


def symmetries(pattern):
    items, edges = pattern

    def moved(to):
        return {((to[a], to[b]) if is_arrow else frozenset((to[a], to[b])), label) for a, b, is_arrow, label in edges}

    same = moved(range(len(items)))
    return [to for to in permutations(range(len(items))) if [items[v] for v in to] == items and moved(to) == same]


def matches(pattern, graph, directed, induced):
    """Each is the set of its embeddings."""
    moves = symmetries(pattern)
    return {frozenset(tuple(images[v] for v in to) for to in moves)
            for images in embeddings(pattern, graph, directed, induced)}


def support(matches_by_graph):
    if len(matches_by_graph) > 1:
        return sum(map(bool, matches_by_graph))
    return min((len(set(images)) for images in zip(*(each for match in matches_by_graph[0] for each in match))),
               default=0)


def motif_class(values, arcs, directed):
    """`values` is by vertex."""
    def written(order):
        place = {vertex: number for number, vertex in enumerate(order)}
        ends = tuple if directed else lambda pair: tuple(sorted(pair))
        return tuple(values[v] for v in order), tuple(sorted({(*ends((place[a], place[b])), label)
                                                              for a, b, label in arcs}))

    return min(map(written, permutations(values)))


def motif_sets(graph, size, directed, column=None):
    """Yields each connected set, and its class."""
    values = {vertex: tuple(item for item in items if item.startswith(f"{column}="))
              for vertex, items in graph.items.items()}
    for chosen in combinations([vertex for vertex in values if values[vertex] or not column], size):
        arcs = [arc for arc in graph.edges if arc[0] in chosen and arc[1] in chosen]
        reached = {chosen[0]}
        for _ in chosen:
            reached |= {end for arc in arcs if reached & set(arc[:2]) for end in arc[:2]}
        if len(reached) == size:
            yield chosen, motif_class({vertex: values[vertex] for vertex in chosen}, arcs, directed)


def census(graphs, size, directed, column=None):
    return Counter(name for graph in graphs for _, name in motif_sets(graph, size, directed, column))


def tests(table):
    """Takes, for each pattern, its count in the graph and then in each shuffle."""
    def deviations(counts):
        mean = Fraction(sum(counts), len(counts))
        variance = sum((count - mean) ** 2 for count in counts) / len(counts)
        return [(count - mean) ** 2 / (variance + 1) for count in counts]

    greatest = [max(column) for column in zip(*map(deviations, table))]
    for counts in table:
        own, (real, *shuffled) = deviations(counts), counts
        mean = Fraction(sum(shuffled), len(shuffled))
        squares = sum((count - mean) ** 2 for count in shuffled)
        yield {"expected": float(mean),
               "z": float(real - mean) / math.sqrt(squares / (len(shuffled) - 1)) if squares else None,
               "p": sum(each >= own[0] for each in own) / len(counts),
               "adjusted_p": sum(each >= own[0] for each in greatest) / len(counts)}
