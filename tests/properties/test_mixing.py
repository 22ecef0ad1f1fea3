"""`mixing` and the null model that keeps it, against every arrangement of the items."""
import random
from collections import Counter, defaultdict
from itertools import permutations, product

import pytest
import scipy.stats

import harness
from properties.compare import SEEDS, in_turn
from properties.questions import draw_graphs, stored_graphs


def arrangements(graph, directed):
    """Each way to deal the itemsets among vertices of one degree."""
    edges = {edge if directed else (*sorted(edge[:2]), edge[2]) for edge in graph.edges}
    ends = [Counter(edge[end] for edge in edges) for end in (0, 1)]
    strata = defaultdict(list)
    for vertex in graph.items:
        strata[(ends[0][vertex], ends[1][vertex]) if directed else ends[0][vertex] + ends[1][vertex]].append(vertex)
    for orders in product(*map(permutations, strata.values())):
        yield {taker: graph.items[giver] for own, order in zip(strata.values(), orders) for taker,
               giver in zip(own, order)}


def links_between(graph, directed, items, one, other):
    pairs = {edge[:2] for edge in graph.edges} | {edge[1::-1] for edge in graph.edges if not directed}
    return sum(one in items[a] and other in items[b] for a, b in pairs) / (2 if one == other and not directed else 1)


def test_each_table_has_the_links_and_their_mean(tmp_path):
    varied = 0
    for seed in in_turn(max(SEEDS // 5, 20)):
        rng = random.Random(seed)
        drawn = draw_graphs(rng, tmp_path / str(seed), 6)
        every = [list(arrangements(graph, drawn.directed)) for graph in drawn.graphs]
        held = {item for graph in drawn.graphs for items in graph.items.values() for item in items}
        told = set()
        for table in drawn.ask(rng, "mixing"):
            for pair in table["pairs"]:
                ends = [f"{table['column']}={value}" if table["column"] else value for value in pair["values"]]
                told |= {tuple(ends)} if drawn.directed else {tuple(ends), tuple(ends[::-1])}
                assert pair["links"] == sum(links_between(graph, drawn.directed, graph.items, *ends)
                                            for graph in drawn.graphs)
                mean = sum(links_between(graph, drawn.directed, items, *ends) / len(own)
                           for graph, own in zip(drawn.graphs, every) for items in own)
                assert pair["expected"] == pytest.approx(mean, abs=1e-5), seed
                varied += pair["expected"] != pair["links"]
        assert told == {(a, b) for a in held for b in held if ("=" in a) == ("=" in b)}
        path = drawn.folder.with_suffix(".csv")
        harness.run("mixing", *drawn.words, "-o", path)
        assert "none wrong" in harness.run("verify", drawn.folder, path).stdout
    assert varied > 10


SMALL = {
    "a ring": (False, [(v, (v + 1) % 8) for v in range(8)], "aabbabcc"),
    "a ladder": (False, [(0, 1), (1, 2), (2, 3), (4, 5), (5, 6), (6, 7), (0, 4), (1, 5), (2, 6), (3, 7)], "aababbab"),
    "arcs": (True, [(v, (v + gap) % 6) for v in range(6) for gap in (1, 3)], "aabcbc"),
}


@pytest.mark.parametrize("name", SMALL)
def test_each_arrangement_with_the_same_mixing_is_as_likely(name, tmp_path):
    directed, edges, values = SMALL[name]
    degrees = Counter(end for edge in edges for end in edge)

    def mixing(order):
        sort = {(a, b): (b, a) in edges or not directed for a, b in edges}
        return Counter((*(sorted if both else list)([order[a], order[b]]), both) for (a, b), both in sort.items())

    possible = {order for order in permutations(values) if mixing(order) == mixing(values) and
                Counter(zip(order, map(degrees.get, range(8)))) == Counter(zip(values, map(degrees.get, range(8))))}
    harness.write_files(tmp_path, {"edges.csv": "source,target\n" + "".join(f"{a},{b}\n" for a, b in edges),
                                   "vertices.csv": "id,kind\n" + "".join(f"{v},{x}\n" for v, x in enumerate(values))})
    drawn = Counter()
    for seed in range(12 * len(possible)):
        harness.run("generate", "shuffled", ".", "--directed" if directed else "--undirected", "--null", "items",
                    "--keep",
                    "kind", "--seed", seed, "-o", tmp_path.with_suffix(".h5"), cwd=tmp_path)
        [graph] = stored_graphs(tmp_path.with_suffix(".h5"))
        drawn[tuple(min(graph.items[str(v)])[-1] for v in range(len(values)))] += 1
    assert set(drawn) == possible and len(possible) > 3
    assert scipy.stats.chisquare(list(drawn.values())).pvalue > 1e-4


def test_the_run_says_how_many_vertices_move():
    done = harness.run("motifs", harness.ROOT / "examples/office", "--by", "team", "--size", 2, "--null", "items",
                       "--keep",
                       "team", "--shuffles", 9, "--format", "csv")
    assert "of the 240 vertices another value" in done.stderr
    assert {row.split(",")[-1] for row in done.stdout.splitlines()[1:]} == {"1.0"}
