"""Seeded cases for `adit communities`."""
from brute_force import communities
from properties.cases import UNUSABLE, settle, sometimes
from properties.cases_cliques import draw_itemsets, draw_pairs
from properties.static_tables import tables_and_filters

BUDGET = 60000


def draw(rng):
    size = rng.randint(6, 14)
    edges = [(*rng.sample(pair, 2), "") for pair in draw_pairs(rng, size) for _ in range(rng.choice([1, 1, 1, 2]))]
    written = tables_and_filters(rng, [(draw_itemsets(rng, size), edges)])
    if written is UNUSABLE:
        return UNUSABLE
    tables, filters = written
    return tables, filters | sometimes(
        rng, clique_size=(0.75, [2, 3, 4, 4, 5, 6]), min_labels=(0.7, [0, 0, 1, 2, 3]),
        min_communities=(0.5, [1, 2, 2, 3]), directed=(0.3, [True, False]))


def key(record):
    return (tuple(sorted(record["labels"])), record["vertex_count"],
            tuple(sorted(tuple(sorted(community)) for community in record["communities"])))


def solve(tables, options, budget):
    return communities.mine(tables["vertices"], tables["edges"], **options, budget=budget), key


def case(seed):
    return settle("communities", seed, draw, solve, BUDGET, telling=lambda expected: len(expected) > 1)
