"""Conversions for the clique and dynamic workloads, and the Python baseline."""
from pathlib import Path

import baseline_cliques
from suite.convert import edges, trends


def test_edge_lists_become_simple_and_dense(tmp_path: Path) -> None:
    (tmp_path / "in").write_text("# 1 2\nfrom,to\n30\t10\r\n10,30\n20 20\n10 40\n")
    edges.to_pairs(tmp_path / "in", tmp_path / "pairs")
    edges.to_counted_arcs(tmp_path / "in", tmp_path / "arcs")
    assert (tmp_path / "pairs").read_text() == "0 1\n0 2\n"
    assert (tmp_path / "arcs").read_text() == "3\n4\n0,1\n1,0\n0,2\n2,0\n"


def test_trends_skip_steady_unused_and_missing_values(tmp_path: Path) -> None:
    (tmp_path / "attributes.txt").write_text("T0\n0 1 5 0\n1 2 2 0\n2 0 0 0\nT1\n0 2 4 9\n1 2.0 2 9\n")
    trends.to_tuples(tmp_path, 2, tmp_path / "out")
    assert (tmp_path / "out").read_text() == "0 0 0+,1- 1\n"


def test_the_baseline_keeps_only_maximal_groups(tmp_path: Path) -> None:
    (tmp_path / "edges.csv").write_text("from,to\n1,2\n3,4\n4,5\n")
    (tmp_path / "labels.json").write_text('{"1": [0, 1], "2": [0, 1], "3": [0, 1, 2], "4": [0, 1, 2], "5": [0]}')
    assert [len(cliques) for cliques in baseline_cliques.mine(tmp_path, 1, 2, 2)] == [3]
    assert [len(cliques) for cliques in baseline_cliques.mine(tmp_path, 2, 2, 2)] == [2]
