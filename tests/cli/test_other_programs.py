"""Files as other programs really write them give the patterns of the tables that they were made from."""
import csv

import igraph
import networkx
import pandas
import pytest

import harness

VERTICES = [{"id": f"v{v}", "name": f'N "{v}" & é', "role": "abé"[v % 3], "team": f"t {v % 2}"} for v in range(12)]
EDGES = [(f"v{v}", f"v{(v * step + 1) % 12}") for v in range(12) for step in (1, 5)]
EDGES = sorted({(source, target) for source, target in EDGES if source != target} | {("v1", "v0")})


def as_networkx():
    graph = networkx.DiGraph()
    graph.add_nodes_from((row["id"], {"role": row["role"], "team": row["team"]}) for row in VERTICES)
    graph.add_edges_from(EDGES, weight=1.5)
    return graph


def as_igraph():
    graph = igraph.Graph.DictList([{**row, "key": row["id"]} for row in VERTICES],
                                  [{"source": a, "target": b} for a, b in EDGES], directed=True, vertex_name_attr="key")
    del graph.vs["key"], graph.vs["id"], graph.es["source"], graph.es["target"]
    return graph


def with_pandas(path, **dialect):
    path.mkdir()
    pandas.DataFrame(VERTICES).to_csv(path / "vertices.csv", **dialect)
    networkx.to_pandas_edgelist(as_networkx()).to_csv(path / "edges.csv", **dialect)


WRITERS = {
    "networkx GraphML": lambda path: networkx.write_graphml(as_networkx(), path),
    "networkx GEXF": lambda path: networkx.write_gexf(as_networkx(), path),
    "networkx GML": lambda path: networkx.write_gml(as_networkx(), path),
    "igraph GraphML": lambda path: as_igraph().write_graphml(str(path)),
    "igraph GML": lambda path: as_igraph().write_gml(str(path)),
    "pandas with its index": with_pandas,
    "pandas for Excel": lambda path: with_pandas(path, sep=";", decimal=",", encoding="utf-8-sig", index=False),
    "pandas in UTF-16": lambda path: with_pandas(path, sep="\t", encoding="utf-16", quoting=csv.QUOTE_ALL),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_the_patterns_are_the_same(writer, tmp_path):
    with_pandas(tmp_path / "clean", index=False)
    WRITERS[writer](tmp_path / "saved")
    clean, saved = (harness.run("subgraphs", tmp_path / name, "--min-support", 2, "--max-vertices", 3).stdout
                    for name in ("clean", "saved"))
    assert saved == clean and clean.count("#") > 20
