"""Seeded cases for `adit cliques`."""
from itertools import combinations

from brute_force import cliques
from properties.cases import UNUSABLE, settle, sometimes
from properties.static_tables import ITEM_NAMES, tables_and_filters

BUDGET = 90000


def draw_pairs(rng, size):
    pairs = list(combinations(range(size), 2))
    kind = rng.choice(["random", "random", "communities", "multipartite"])
    if kind == "communities":
        groups = [set(rng.sample(range(size), rng.randint(2, 5))) for _ in range(rng.randint(3, 6))]
        return [pair for pair in pairs if any(group.issuperset(pair) for group in groups)]
    if kind == "multipartite":  # These have the most maximal cliques for their size.
        parts = rng.randint(2, 4)
        return [(a, b) for a, b in pairs if (a - b) % parts and rng.random() < 0.95]
    density = rng.choice([0.3, 0.5, 0.65, 0.8])
    return [pair for pair in pairs if rng.random() < density]


def draw_itemsets(rng, size):
    """Some labels copy or narrow others, so that different sets of labels pick the same or nested vertices."""
    holders = {}
    for item in rng.sample(ITEM_NAMES, rng.randint(2, 8)):
        pool = rng.choice(list(holders.values())) if holders and rng.random() < 0.3 else range(size)
        share = rng.choice([0.4, 0.6, 0.7, 0.8, 0.8] + [1] * (len(pool) < size or rng.random() < 0.3))
        holders[item] = [vertex for vertex in pool if rng.random() < share]
    return [[item for item in holders if vertex in holders[item]] for vertex in range(size)]


def draw(rng):
    size = rng.randint(6, 12)
    labels = rng.choice([[""], [""], [""], ["", "x", "y"]])
    edges = [(*rng.sample(pair, 2), rng.choice(labels))
             for pair in draw_pairs(rng, size) for _ in range(rng.choice([1, 1, 1, 2]))]
    written = tables_and_filters(rng, [(draw_itemsets(rng, size), edges)])
    if written is UNUSABLE:
        return UNUSABLE
    tables, filters = written
    return tables, filters | sometimes(
        rng, min_labels=(0.75, [1, 2, 2, 2, 3, 3, 4]), min_cliques=(0.7, [1, 1, 2, 3, 4]),
        min_clique_size=(0.7, [1, 2, 2, 3, 4]), all_cliques=(0.4, [True]), directed=(0.3, [True, False]))


def key(record):
    return (tuple(sorted(record["labels"])), record["vertex_count"],
            tuple(sorted(tuple(sorted(clique)) for clique in record["cliques"])))


def solve(tables, options, budget):
    return cliques.mine(tables["vertices"], tables["edges"], **options, budget=budget), key


def case(seed):
    return settle("cliques", seed, draw, solve, BUDGET, telling=lambda expected: len(expected) > 1)
