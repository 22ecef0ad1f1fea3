"""Lift and overlap, from every embedding. A graph is a list of `Graph`s, whose vertices are named by their ids."""
from fractions import Fraction
from itertools import permutations


def embeddings(record, graph, directed):
    arcs = graph.edges if directed else graph.edges | {(v, u, label) for u, v, label in graph.edges}
    edges = [(u, v, "".join(label)) for u, v, *label in record["edges"]]
    found = [()]
    for vertex, items in enumerate(record["vertices"]):
        longer = ((*start, image) for start in found for image, held in graph.items.items()
                  if image not in start and held.issuperset(items))
        found = [images for images in longer
                 if all((images[u], images[v], label) in arcs for u, v, label in edges if max(u, v) == vertex)]
    return found


def holders(record, graph):
    return {vertex for vertex, held in graph.items.items() if held.issuperset(record["labels"])}


def measure(record, graphs, directed):
    if "labels" in record:
        linked = {edge[:2] for edge in graphs[0].edges}
        return len({frozenset(pair) for pair in permutations(holders(record, graphs[0]), 2) if pair in linked})
    if len(graphs) > 1:
        return sum(bool(embeddings(record, graph, directed)) for graph in graphs)
    return min((len(set(images)) for images in zip(*embeddings(record, graphs[0], directed))), default=0)


def static_cover(record, graphs, directed):
    """In a collection, of the graphs' places in the list."""
    if "communities" in record:
        return set().union(*record["communities"])
    if "labels" in record:
        return holders(record, graphs[0])
    if len(graphs) > 1:
        return {number for number, graph in enumerate(graphs) if embeddings(record, graph, directed)}
    return set().union(*embeddings(record, graphs[0], directed))


def dynamic_cover(record, times):
    if "volume" in record:
        return {(vertex, time) for vertex in record["vertices"] for time in record["times"]}
    return {(vertex, times[times.index(start) + offset])
            for start in record["times"] for offset, step in enumerate(record["steps"]) for vertex in step}


def by_lift(records, graphs, shuffles, directed):
    ranked = []
    for record in records:
        own = measure(record, graphs, directed)
        expected = Fraction(sum(measure(record, shuffle, directed) for shuffle in shuffles), len(shuffles))
        ranked.append({**record, "edges" if "labels" in record else "support": own, "expected": expected,
                       "lift": (own + 1) / (expected + 1)})
    return sorted(ranked, key=lambda record: -record["lift"])


def distinct(records, cover_of, max_overlap):
    kept = []
    for record in records:
        cover = cover_of(record)
        if all(len(cover & other) <= max_overlap * len(cover | other) for _, other in kept):
            kept.append((record, cover))
    return [record for record, _ in kept]
