"""Patterns of 8 to 14 vertices, in graphs of pockets and twins, have the supports that networkx finds."""
import json
import os
import random

import networkx as nx
import pytest

import harness


def pocketed_graph(rng):
    graph = nx.cycle_graph(rng.randint(9, 12))
    for _ in range(2):
        stem = rng.choice(list(graph))
        pocket = [stem, *range(len(graph), len(graph) + rng.randint(2, 3))]
        graph.add_edges_from(nx.complete_graph(pocket).edges)
    graph.add_edges_from([(len(graph), v) for v in graph[0]])
    return graph


def support_of(pattern, graph):
    images = {node: set() for node in pattern}
    for embedding in nx.isomorphism.GraphMatcher(graph, pattern).subgraph_monomorphisms_iter():
        for vertex, node in embedding.items():
            images[node].add(vertex)
    return min(map(len, images.values()))


@pytest.mark.parametrize("seed", range(4))
def test_long_patterns_have_their_supports(seed, tmp_path):
    rng = random.Random(seed)
    graph = pocketed_graph(rng)
    harness.write_files(tmp_path, {"vertices.csv": "id,items\n" + "".join(f"{v},a\n" for v in graph),
                                   "edges.csv": "source,target\n" + "".join(f"{u},{v}\n" for u, v in graph.edges)})
    args = ["subgraphs", tmp_path, "--undirected", "--min-support", 3, "--min-vertices", 8, "--max-vertices", 14,
            "--format", "jsonl"]
    found = harness.run(*args).stdout
    assert harness.run(*args, env={**os.environ, "ADIT_ALWAYS_SPLIT": "1"}).stdout == found
    for line in rng.sample(found.splitlines(), 6):
        record = json.loads(line)
        assert record["support"] == support_of(nx.Graph(record["edges"]), graph)
