"""Frequent attributed subgraphs, by listing every embedding of every pattern that occurs at all.

Nothing is pruned by support and no pattern is grown from another. A pattern is (items, edges): a sorted tuple of
items for each of the vertices 0, 1, ..., and a sorted tuple of (source, target, label).
"""
import math
from collections import Counter, defaultdict
from functools import lru_cache
from itertools import chain, product

from brute_force import Budget, static_graphs, subsets, threshold, undominated


def mine(vertex_rows, edge_rows, *, min_support, directed=True, shape="rooted", max_vertices=math.inf,
         max_edges=math.inf, max_items=None, min_vertices=1, closed=False, maximal=False, code=False,
         skip_support=False, max_repeats=math.inf, only=None, exclude=None, budget=None):
    budget = budget or Budget()
    graphs = static_graphs(vertex_rows, edge_rows, only, exclude)
    single = len(graphs) == 1
    needed = threshold(min_support, len(graphs[0].items) if single else len(graphs))

    # Listed in full first: it is the cheap part, and shows early that an input is too big.
    parts = [connected_parts(graph, directed, max_vertices, max_edges, budget) for graph in graphs]
    embeddings = defaultdict(list)
    for number, graph in enumerate(graphs):
        choices = {vertex: list(subsets(items, max_items)) for vertex, items in graph.items.items()}
        for vertices, edges in parts[number]:
            if directed and shape == "rooted" and not roots(len(vertices), edges):
                continue
            form, orders = canonical_edges(len(vertices), edges, directed)
            budget.spend(len(orders) * math.prod(len(choices[vertex]) for vertex in vertices))
            for order in orders:
                images = [vertices[position] for position in order]
                for items in product(*(choices[image] for image in images)):
                    embeddings[items, form].append(images if single else number)

    supports = {}
    for pattern, found in embeddings.items():
        support = min(len(set(images)) for images in zip(*found)) if single else len(set(found))
        if support >= needed and max(Counter(chain(*pattern[0])).values()) <= max_repeats:
            budget.spend(4 * len(canonical_edges(len(pattern[0]), pattern[1], directed)[1]))
            supports[canonical(*pattern, directed)] = support
    budget.spend(20 * len(supports))

    patterns = list(supports)
    if closed:
        patterns = [pattern for support in sorted(set(supports.values()))
                    for pattern in outermost([p for p in supports if supports[p] == support], directed, budget)]
    elif maximal:
        patterns = outermost(patterns, directed, budget)
    return [record(pattern, None if skip_support else supports[pattern], code)
            for pattern in patterns if len(pattern[0]) >= min_vertices]


def record(pattern, support, with_code):
    items, edges = pattern
    result = {"vertices": [list(itemset) for itemset in items],
              "edges": [[source, target, label] if label else [source, target] for source, target, label in edges]}
    if support is not None:
        result["support"] = support
    if with_code:
        result["code"] = canonical_code(items, edges)
    return result


def renumber(edges, order, directed):
    """Gives the edges with each vertex replaced by its position in `order`."""
    position = {vertex: index for index, vertex in enumerate(order)}
    arcs = [(position[source], position[target], label) for source, target, label in edges]
    return tuple(sorted(arcs if directed else [(min(s, t), max(s, t), label) for s, t, label in arcs]))


def connected_parts(graph, directed, max_vertices, max_edges, budget):
    """Lists the weakly connected subgraphs, induced or not, as (vertices, edges between positions in vertices)."""
    usable = {(source, target, label) if directed or source < target else (target, source, label)
              for source, target, label in graph.edges if graph.items[source] and graph.items[target]}
    level = {frozenset([edge]): frozenset(edge[:2]) for edge in usable} if max_vertices > 1 else {}
    found = []
    size = 1
    while level and size <= max_edges:
        budget.spend(25 * len(level))
        found.extend(level.items())
        size += 1
        level = {edges | {edge}: vertices.union(edge[:2])
                 for edges, vertices in level.items() if size <= max_edges for edge in usable - edges
                 if (edge[0] in vertices) + (edge[1] in vertices) >= (1 if len(vertices) < max_vertices else 2)}
    lone = [([vertex], ()) for vertex, items in graph.items.items() if items]
    return lone + [(sorted(vertices), renumber(edges, sorted(vertices), directed)) for edges, vertices in found]


def roots(size, edges):
    def reaches_all(root):
        reached = [root]
        for vertex in reached:
            reached.extend({target for source, target, _ in edges if source == vertex and target not in reached})
        return len(reached) == size

    return [vertex for vertex in range(size) if reaches_all(vertex)]


@lru_cache(maxsize=50000)
def canonical_edges(size, edges, directed):
    """Gives edges that isomorphic graphs share, and every order of the vertices that produces them.

    The orders are those with the greatest adjacency matrix, row by row. Dropping an order at its first smaller
    row gives what trying all permutations would.
    """
    links = [[()] * size for _ in range(size)]
    for source, target, label in edges:
        links[source][target] = tuple(sorted([*links[source][target], (label, directed)]))
        links[target][source] = tuple(sorted([*links[target][source], (label, False)]))
    degrees = [sum(map(len, row)) for row in links]
    orders = [()]
    for _ in range(size):
        rows = [(([links[vertex][earlier] for earlier in order], degrees[vertex]), (*order, vertex))
                for order in orders for vertex in range(size) if vertex not in order]
        greatest = max(rows)[0]
        orders = [order for row, order in rows if row == greatest]
    return renumber(edges, orders[0], directed), orders


def canonical(items, edges, directed):
    """Gives the one pattern that stands for the isomorphism class."""
    form, orders = canonical_edges(len(items), edges, directed)
    return min(tuple([items[vertex] for vertex in order]) for order in orders), form


def outermost(patterns, directed, budget):
    """Keeps the patterns that have no proper super-pattern in the list, however many steps away."""
    def size(pattern):
        return len(pattern[1]) + sum(map(len, pattern[0]))

    def below(pattern, other):
        budget.spend(3)
        return size(pattern) < size(other) and embeds(pattern, other, directed)

    return undominated(sorted(patterns, key=lambda pattern: (-size(pattern), pattern)), below)


def embeds(pattern, host, directed):
    (items, edges), (host_items, host_edges) = pattern, host
    if len(items) > len(host_items) or len(edges) > len(host_edges):
        return False
    arcs = set(host_edges)
    if not directed:
        arcs.update((target, source, label) for source, target, label in host_edges)

    def complete(images):
        vertex = len(images)
        if vertex == len(items):
            return True
        due = [edge for edge in edges if max(edge[:2]) == vertex]
        wanted = set(items[vertex])
        for image, held in enumerate(host_items):
            if image not in images and wanted.issubset(held):
                longer = [*images, image]
                if all((longer[s], longer[t], label) in arcs for s, t, label in due) and complete(longer):
                    return True
        return False

    return complete([])


def triple_order(triple):
    depth, items, reference = triple
    # No UTF-8 text starts with 0xff, so a list comes before its own proper prefixes.
    return -depth, [item.encode() for item in items] + [b"\xff"], reference


def canonical_code(items, edges):
    """Gives the smallest code. All depth-first walks advance together, and one drops out at its first larger triple."""
    def moves(path, visited, unused):
        while not any(source == path[-1] for source, _, _ in unused):
            path = path[:-1]
        for arc in unused:
            source, target, _ = arc
            if source != path[-1]:
                continue
            if target in visited:
                yield (len(path), items[target], visited.index(target) + 1), (path, visited, unused - {arc})
            else:
                yield (len(path), items[target], 0), ([*path, target], [*visited, target], unused - {arc})

    code = []
    walks = [((0, items[root], 0), ([root], [root], frozenset(edges))) for root in roots(len(items), edges)]
    while True:
        smallest = min({triple for triple, _ in walks}, key=triple_order)
        code.append([smallest[0], list(smallest[1]), smallest[2]])
        if len(code) > len(edges):
            return code
        walks = [move for triple, walk in walks if triple == smallest for move in moves(*walk)]
