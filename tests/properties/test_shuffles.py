"""Each shuffle keeps what it says, and draws the rest uniformly."""
import json
import random
from collections import Counter, defaultdict
from itertools import combinations, permutations

import pytest
import scipy.stats

import harness
from properties.compare import SEEDS, in_turn
from properties.questions import draw_graphs, stored_graphs


def links(graph, directed):
    """From each end of each linked pair."""
    found = defaultdict(set)
    for source, target, label in graph.edges:
        found[source, target].add((label, "out" * directed))
        found[target, source].add((label, "in" * directed))
    return {pair: tuple(sorted(link)) for pair, link in found.items()}


def degrees(graph, directed):
    return Counter((source, link) for (source, _), link in links(graph, directed).items())


def mixing(graph, directed):
    kinds = {vertex: "".join(item for item in held if item.startswith("kind=")) for vertex, held in graph.items.items()}
    return Counter((kinds[source], kinds[target], link) for (source, target), link in links(graph, directed).items())


def label_sets(graph, directed):
    found = defaultdict(set)
    for source, target, label in graph.edges:
        found[(source, target) if directed else frozenset((source, target))].add(label)
    return set(found), Counter(map(frozenset, found.values()))


@pytest.mark.parametrize("null, kept", [(["edges"], [degrees]), (["edges", "--keep", "kind"], [degrees, mixing]),
                                        (["labels"], [label_sets])], ids=["edges", "keep", "labels"])
def test_what_is_kept(null, kept, tmp_path):
    changed = 0
    for seed in in_turn(max(SEEDS // 10, 25)):
        drawn = draw_graphs(random.Random(seed), tmp_path / str(seed), 14)
        if null == ["labels"] and drawn.labels == [""]:
            continue
        for old, new in zip(drawn.graphs, drawn.shuffled("--null", *null, seed=seed), strict=True):
            assert new.items == old.items and all(source != target for source, target, _ in new.edges)
            assert [of(new, drawn.directed) for of in kept] == [of(old, drawn.directed) for of in kept], seed
            changed += links(new, drawn.directed) != links(old, drawn.directed)
    assert changed > 2


def test_items_move_and_the_mixing_stays(tmp_path):
    moved = 0
    for seed in in_turn(max(SEEDS // 10, 25)):
        drawn = draw_graphs(random.Random(seed), tmp_path / str(seed), 14)
        for old, new in zip(drawn.graphs, drawn.shuffled("--null", "items", "--keep", "kind", seed=seed), strict=True):
            assert links(new, drawn.directed) == links(old, drawn.directed)
            assert mixing(new, drawn.directed) == mixing(old, drawn.directed), seed
            assert Counter(map(frozenset, new.items.values())) == Counter(map(frozenset, old.items.values()))
            moved += new.items != old.items
    assert moved > 2


SMALL = {
    "a hub and a path": (False, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5), (1, 2)]),
    "nearly complete": (False, [pair for pair in combinations(range(6), 2) if pair not in [(0, 1), (2, 3), (4, 5)]]),
    "a cycle of three": (True, [(0, 1), (1, 2), (2, 0)]),
    "arcs": (True, [(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 1)]),
}


def as_graph(arcs, directed):
    return frozenset(arc if directed else tuple(sorted(arc)) for arc in arcs)


def reachable(edges, directed):
    found = [as_graph(edges, directed)]
    for graph in found:
        arcs = graph if directed else graph | {arc[::-1] for arc in graph}
        moves = [([(a, b), (c, d)], [(a, d), (c, b)]) for (a, b), (c, d) in permutations(arcs, 2)]
        moves += [([(a, b), (b, c), (c, a)], [(b, a), (c, b), (a, c)])
                  for (a, b), (also, c) in permutations(arcs, 2) if also == b and (c, a) in arcs]
        for gone, new in moves:
            moved = graph - as_graph(gone, directed) | as_graph(new, directed)
            if len({frozenset(arc) for arc in moved if arc[0] != arc[1]}) == len(edges) and moved not in found:
                found.append(moved)
    return found


@pytest.mark.parametrize("name", SMALL)
def test_each_graph_that_swaps_reach_is_as_likely(name, tmp_path):
    """The copies in a collection are shuffled apart, so one run gives many draws."""
    directed, edges = SMALL[name]
    possible = reachable(edges, directed)
    rows = (f"g{copy},{source},{target}\n" for copy in range(40 * len(possible)) for source, target in edges)
    harness.write_files(tmp_path, {"edges.csv": "graph,source,target\n" + "".join(rows)})
    harness.run("generate", "shuffled", "edges.csv", "--directed" if directed else "--undirected", "--null", "edges",
                "-o", "shuffled.h5", cwd=tmp_path)
    drawn = Counter(as_graph(((int(a), int(b)) for a, b, _ in graph.edges), directed)
                    for graph in stored_graphs(tmp_path / "shuffled.h5"))
    assert set(drawn) == set(possible) and len(possible) > 1
    assert scipy.stats.chisquare(list(drawn.values())).pvalue > 1e-4


def test_a_large_sparse_ring_forgets_its_triangles(tmp_path):
    """A random graph of degree d has (d - 1)³ / 6 triangles on average, whatever its size."""
    size = 20_000
    rows = (f"{vertex},{(vertex + gap) % size}\n" for vertex in range(size) for gap in (1, 2, 3))
    harness.write_files(tmp_path, {"edges.csv": "source,target\n" + "".join(rows)})
    line = json.loads(harness.run("match", tmp_path, "(a)--(b)--(c)--(a)", "--null", "edges", "--shuffles", 20,
                                  "--format", "jsonl").stdout)
    assert line["matches"] == 3 * size and line["expected"] == pytest.approx(5 ** 3 / 6, abs=4)
