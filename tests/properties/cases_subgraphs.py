"""Seeded cases for `adit subgraphs`."""
import csv
import io
import json
from functools import partial
from itertools import combinations

from brute_force import is_directed, subgraphs
from properties.cases import UNUSABLE, count_or_percentage, settle, sometimes
from properties.static_tables import ITEM_NAMES, tables_and_filters

BUDGET = 16000


def star(rng):
    return [(0, leaf) for leaf in range(1, rng.randint(4, 6))]


def cycle(rng):
    size = rng.randint(3, 7)
    return [(vertex, (vertex + 1) % size) for vertex in range(size)]


def clique(rng):
    return list(combinations(range(rng.randint(3, 5)), 2))


def bipartite(rng):
    left, right = rng.randint(2, 3), rng.randint(2, 3)
    return [(a, left + b) for a in range(left) for b in range(right)]


def spider(rng):
    """Equal legs, which sometimes meet again or lead back to the body."""
    legs, length = rng.choice([(2, 2), (2, 2), (3, 2), (3, 2), (2, 3), (3, 1)])
    last = legs * length
    pairs = [(max(0, vertex - legs), vertex) for vertex in range(1, last + 1)]
    end = rng.choice([None, None, 0, last + 1])
    return pairs if end is None else pairs + [(foot, end) for foot in range(last - legs + 1, last + 1)]


def sparse(rng):
    size = rng.randint(5, 8)
    tree = [(rng.randrange(vertex), vertex) for vertex in range(1, size)]
    return tree + [tuple(rng.sample(range(size), 2)) for _ in range(rng.randint(0, 2))]


def dense(rng):
    size = rng.randint(3, 5)
    return [tuple(rng.sample(range(size), 2)) for _ in range(rng.randint(size + 1, 2 * size))]


def scattered(rng):
    """More vertices than a pattern has, so that embeddings overlap and supports differ."""
    size = rng.randint(8, 13)
    return [tuple(rng.sample(range(size), 2)) for _ in range(size + rng.randint(-2, 3))]


FAMILIES = [star, cycle, clique, bipartite, spider, spider, sparse, sparse, dense, scattered, scattered]


def draw_motif(rng, family, items, labels):
    reverse, mutual, parallel = rng.choice([0, 0, 0.2, 0.5]), rng.choice([0, 0, 0, 0.3, 1]), rng.choice([0, 0.3])
    edges = []
    for source, target in family(rng):
        if rng.random() < reverse:
            source, target = target, source
        label = rng.choice(labels)
        edges.append((source, target, label))
        if rng.random() < mutual:
            edges.append((target, source, label))
        if rng.random() < parallel:
            edges.append((source, target, rng.choice(labels)))
    size = 1 + max(max(edge[:2]) for edge in edges)
    if rng.random() < 0.15:
        return [items[:2]] * size, edges
    sizes = rng.choice([[1], [1, 1, 1, 2], [1, 1, 1, 2], [0, 1, 1, 1, 2, 2, 3]])
    return [rng.sample(items, min(len(items), rng.choice(sizes))) for _ in range(size)], edges


def mutate(rng, motif, items, labels):
    """Near copies make large patterns frequent, with supports that differ from those of their parts."""
    itemsets, edges = list(motif[0]), list(motif[1])
    for _ in range(rng.choice([0, 1, 1, 2])):
        change = rng.choice(["items", "items", "cut", "join", "turn"])
        if change == "items":
            itemsets[rng.randrange(len(itemsets))] = rng.sample(items, min(len(items), rng.choice([0, 1, 1, 2, 2])))
        elif change == "join":
            edges.append((*rng.sample(range(len(itemsets)), 2), rng.choice(labels)))
        else:
            source, target, label = edges.pop(rng.randrange(len(edges)))
            if change == "turn":
                edges.append((target, source, label))
    return itemsets, edges


def union(rng, graphs):
    itemsets, edges = [], []
    for more_itemsets, more_edges in graphs:
        edges += [(source + len(itemsets), target + len(itemsets), label) for source, target, label in more_edges]
        itemsets += more_itemsets
    if rng.random() < 0.3:
        edges.append((*rng.sample(range(len(itemsets)), 2), edges[0][2] if edges else ""))
    return itemsets, edges


def draw(family, layout, rng):
    items = rng.sample(ITEM_NAMES, rng.choice([1, 1, 2, 2, 2, 3, 4]))
    labels = rng.choice([[""]] * 6 + [["", "x"], ["", "x"], ["x", "y"], ["", "1", "x"]])
    motif = draw_motif(rng, family, items, labels)
    if layout == "alone":
        graphs = [motif]
        support = rng.choice([1, 1, 2, 2, 3])
    else:
        copies = rng.choice([2, 2, 3, 3, 4])
        graphs = [mutate(rng, motif, items, labels) for _ in range(copies)]
        if rng.random() < 0.25:
            graphs.append(draw_motif(rng, rng.choice(FAMILIES), items, labels))
        support = rng.choice([1, 2, 2, 2, copies, copies, 3])
        if layout == "copies":
            graphs = [union(rng, graphs)]
        elif rng.random() < 0.15:
            graphs.append(([items[:1]], []))  # This graph is absent from the edge table.

    written = tables_and_filters(rng, graphs)
    if written is UNUSABLE:
        return UNUSABLE
    tables, options = written
    options["min_support"] = count_or_percentage(rng, support, len(graphs) if len(graphs) > 1 else len(graphs[0][0]))
    options |= sometimes(rng, directed=(0.75, [True, True, True, False]),
                         shape=(0.4, ["rooted", "connected", "connected"]),
                         max_vertices=(0.35, [1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 7]),
                         max_edges=(0.25, [1, 2, 3, 3, 4, 4, 5, 5, 6, 7]), max_items=(0.25, [1, 1, 2]),
                         min_vertices=(0.2, [1, 2, 2, 3, 4]), skip_support=(0.15, [True]),
                         max_repeats=(0.2, [1, 2, 2, 3, 4]))
    if rng.random() < 0.5:
        options[rng.choice(["closed", "maximal"])] = True
    directed = options.get("directed", is_directed(tables["edges"]))
    if directed and options.get("shape") != "connected" and labels == [""] and rng.random() < 0.6:
        options["code"] = True
    if not directed and options.get("shape") == "rooted":
        return UNUSABLE
    if options.get("min_vertices", 1) > options.get("max_vertices", 7):
        return UNUSABLE
    return tables, options


def key(directed, record):
    items = tuple(tuple(sorted(itemset)) for itemset in record["vertices"])
    if any(len(edge) > 2 and not edge[2] for edge in record["edges"]):
        raise ValueError("an edge without a label has two fields")
    edges = tuple(sorted((source, target, "".join(label)) for source, target, *label in record["edges"]))
    return subgraphs.canonical(items, edges, directed), record.get("support", "absent"), json.dumps(record.get("code"))


def solve(tables, options, budget):
    options = {"directed": is_directed(tables["edges"]), **options}
    expected = subgraphs.mine(tables["vertices"], tables["edges"], **options, budget=budget)
    return expected, partial(key, options["directed"])


def has_direction(case):
    rows = csv.DictReader(io.StringIO(case.files["edges.csv"]))
    return "--directed" in case.args or ("--undirected" not in case.args and is_directed(rows))


def telling(expected):
    return any(len(record["vertices"]) > 2 for record in expected)


def case(seed):
    # Fixed by the seed, or drawing again after a case that is too big would favour the cheap kinds.
    family = FAMILIES[seed % len(FAMILIES)]
    layout = ["alone", "copies", "collection"][seed % 3]
    return settle("subgraphs", seed, partial(draw, family, layout), solve, BUDGET, telling)
