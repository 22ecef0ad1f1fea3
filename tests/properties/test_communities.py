"""`adit communities` finds what exhaustive search finds and, on graphs too large for that, what networkx does."""
import json
import random
from itertools import combinations

import networkx
import pytest

import harness
from properties import cases_communities
from properties.compare import SEEDS, check_seeds, in_batches, in_turn


@in_batches
def test_communities_match_brute_force(seeds, tmp_path):
    check_seeds(cases_communities.case, seeds, tmp_path)


def percolated(edges, size):
    printed = harness.run("communities", "-", "--min-labels", 0, "--clique-size", size, "--format", "jsonl",
                          input="".join(f"{a} {b}\n" for a, b in edges)).stdout
    return sorted(sorted(map(int, members)) for line in printed.splitlines()
                  for members in json.loads(line)["communities"])


def overlapping_groups(rng):
    """Of many sizes and densities, around a few hubs that are in dozens of communities."""
    vertices, hubs = rng.choice([40, 150, 600]), rng.randint(1, 4)
    for _ in range(rng.randint(5, vertices // 4)):
        group = {*rng.sample(range(vertices), rng.choice([3, 4, 5, 6, 9, 13])), *range(rng.randint(0, hubs))}
        density = rng.choice([0.6, 0.85, 0.95, 1])
        yield from (pair for pair in combinations(group, 2) if rng.random() < density)


def test_percolation_matches_networkx():
    several = 0
    for seed in in_turn(max(SEEDS // 8, 8)):
        rng = random.Random(seed)
        edges, size = list(overlapping_groups(rng)), rng.randint(3, 7)
        expected = sorted(map(sorted, networkx.community.k_clique_communities(networkx.Graph(edges), size)))
        assert percolated(edges, size) == expected, f"seed {seed}"
        several += len(expected) > 1
    assert several > SEEDS // 16


@pytest.mark.parametrize("size", [3, 6, 20])
def test_dense_groups_are_not_listed_clique_by_clique(size):
    """Each lacks a perfect matching, and so has 2^40 maximal cliques. They overlap by too little to join."""
    groups = [range(80), range(82 - size, 162 - size)]
    edges = [(a, b) for group in groups for a, b in combinations(group, 2) if b - a != 40]
    assert percolated(edges, size) == list(map(list, groups))
