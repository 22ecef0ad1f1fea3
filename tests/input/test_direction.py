"""The order of two ends proves nothing: an option decides, or the file's own words, or else the edges."""
import json
import shutil

import pytest

import harness
import workloads
from input import stored

ONCE = "1 2\n2 3\n3 1\n3 4\n"
MIXED = ONCE + "2 1\n"


@pytest.mark.parametrize("name, text, directed, reason", [
    ("g.txt", ONCE, False, "no pair is linked both ways (else give --directed)"),
    ("g.txt", ONCE + "1 1\n1 2\n", False, "no pair"),
    ("g.txt", "1 2\n2 1\n2 3\n3 2\n", False, "every edge"),
    ("g.txt", MIXED, True, "only some edges are listed both ways (else give --undirected)"),
    ("g.csv", "source,target,label\n1,2,x\n2,1,y\n", True, "only some"),
    ("g.csv", "source,target,label\n1,2,x\n2,1,x\n2,1,y\n", True, "only some"),
    ("g.csv", "source,target,label\n1,2,x\n2,1,x\n1,2,y\n2,1,y\n", False, "every edge"),
    ("g.csv", "graph,source,target\na,1,2\nb,2,1\nb,2,3\n", False, "no pair"),
    ("g.txt", "# Undirected graph: g.txt\n" + MIXED, False, "comment"),
    ("g/edges.csv", "# An undirected, weighted network\nsource,target\n" + MIXED.replace(" ", ","), False, "comment"),
    ("g.txt", "% edges are not directed\n" + MIXED, False, "comment"),
    ("g.txt", "# directed: false\n" + MIXED, False, "comment"),
    ("g.txt", "# Directed graph (each unordered pair of nodes is saved once)\n" + ONCE, True, "comment"),
    ("g.txt", "# A network of films directed by one person\n" + ONCE, False, "no pair"),
    ("g.txt", "# An undirected graph, from a directed graph\n" + MIXED, True, "only some"),
    ("g.csv", "subject,predicate,object\na,likes,b\nb,knows,c\n", True, ""),
    ("g.tsv", "head\trelation\ttail\na\tlikes\tb\nb\tknows\tc\n", True, ""),
    ("g.sif", "a pp b\nb pp c\n", False, "no pair"),
    ("g.csv", ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", False, "no pair"),
    ("g.json", '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}', False, "no pair"),
    ("g.json", '{"directed": true, "nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}', True, "")])
def test_the_rule(name, text, directed, reason, tmp_path):
    graph = stored.load(tmp_path, {name: text})
    assert graph.directed == directed and reason in graph.said
    assert stored.load(tmp_path, {name: text}, "--undirected" if directed else "--directed").directed != directed


def test_sides_and_stores_keep_their_direction(tmp_path):
    assert stored.load(tmp_path, {"g.txt": ONCE}, "--form", "bipartite").directed
    assert stored.load(tmp_path, {"g.txt": ONCE}, "--directed").directed
    shutil.copy(tmp_path / "stored.h5", tmp_path / "arcs.h5")
    assert stored.load(tmp_path, {}, "arcs.h5").directed


def test_a_triangle_that_is_stored_once_is_found(tmp_path):
    harness.write_files(tmp_path, {"edges.csv": "source,target\n1,2\n1,3\n2,3\n", "nodes.csv": "id,k\n1,a\n2,a\n3,a\n"})
    harness.run("subgraphs", tmp_path, "--min-support", 3, "-o", tmp_path / "found.jsonl")
    assert len(json.loads((tmp_path / "found.jsonl").read_text().splitlines()[0])["edges"]) == 3
    graph = json.loads((tmp_path / "found.jsonl.run.json").read_text())["graph"]
    assert (graph["directed"], graph["direction_reason"]) == (False, "as no pair is linked both ways")


@pytest.mark.parametrize("ranks", [0, 2])
def test_results_and_checkpoints_of_the_reading_as_arcs_still_open(ranks, tmp_path):
    graph = workloads.dense_graph(tmp_path / "in", 30, 0.2)
    words = ["subgraphs", graph, "--min-support", 5, "--max-vertices", 4, "--format", "jsonl"]
    as_arcs = harness.run(*words, "--directed").stdout
    assert as_arcs != harness.run(*words).stdout
    saving = ["--checkpoint", tmp_path / "saved", "-o", tmp_path / "found.jsonl"]
    assert harness.run(*words, *saving, "--directed", "--max-patterns", 1, check=False).returncode == 75
    assert "resuming" in harness.run(*words, *saving, ranks=ranks).stderr
    assert (tmp_path / "found.jsonl").read_text() == as_arcs
    harness.run("verify", graph, tmp_path / "found.jsonl")
