"""Each form gives the graph that was saved in it, by networkx, SciPy, pandas or igraph where one of them can."""
import json

import igraph
import networkx as nx
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from stored import load, refusal


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def as_text(write):
    return lambda graph, path: path.write_text(write(graph))


def matrix_of(graph):
    return nx.to_numpy_array(graph, nodelist=sorted(graph), dtype=int)


def frame_of(graph):
    return pd.DataFrame(matrix_of(graph), index=sorted(graph), columns=sorted(graph))


def to_market(make):
    return lambda graph, path: scipy.io.mmwrite(path, make(matrix_of(graph)))


def to_igraph(form):
    return lambda graph, path: igraph.Graph.Adjacency(
        matrix_of(graph).tolist(), "directed" if graph.is_directed() else "undirected").write(str(path), form)


def as_json(make):
    return as_text(lambda graph: json.dumps(make(graph)))


def by_places(graph):
    order = sorted(graph, reverse=True)
    return {"links": [{"source": order.index(u), "target": order.index(v)} for u, v in graph.edges],
            "nodes": [{"name": str(v)} for v in order]}


def counts(graph):
    return [len(graph), graph.number_of_edges()]


def metis(graph, weighted=False):
    return lines([["% made up"], counts(graph) + ["011"] * weighted,
                  *([7] * weighted + [word for u in graph[v] for word in [u, 9][:1 + weighted]] for v in graph)])


# By file: the writer, and whether the form keeps "lone" vertices and "direction", or has only "edges" without one.
WRITERS = {
    "g.adjlist": (nx.write_adjlist, "lone"),
    "lists.txt": (nx.write_adjlist, "lone"),
    "colons.adjlist": (as_text(lambda g: lines([f"{v}:", ",".join(map(str, g[v]))] for v in g)), "lone"),
    "nx.net": (lambda graph, path: nx.write_pajek(nx.relabel_nodes(graph, str), path), "lone direction"),
    "igraph.net": (to_igraph("pajek"), "lone direction"),
    "sparse.mtx": (to_market(scipy.sparse.coo_matrix), "lone direction"),
    "dense.mtx": (to_market(lambda matrix: matrix * 0.5), "lone direction"),
    "matrix.csv": (lambda graph, path: frame_of(graph).to_csv(path), "lone direction"),
    "shuffled.csv": (lambda graph, path: frame_of(graph).iloc[:, ::-1].to_csv(path, sep=";"), "lone direction"),
    "r.csv": (lambda graph, path: frame_of(graph).add_prefix("X").to_csv(path, index_label=False), "lone direction"),
    "trailing.csv": (as_text(lambda graph: frame_of(graph).to_csv().replace("\n", ",,\n")), "lone direction"),
    "bare.txt": (as_text(lambda graph: lines(matrix_of(graph))), "lone direction"),
    "matrix.xlsx": (lambda graph, path: frame_of(graph).to_excel(path), "lone direction"),
    "list.xlsx": (lambda graph, path: nx.to_pandas_edgelist(graph).to_excel(path), ""),
    "links.json": (as_json(nx.node_link_data), "lone direction"),
    "adjacency.json": (as_json(nx.adjacency_data), "lone direction"),
    "cytoscape.json": (as_json(nx.cytoscape_data), "lone direction"),
    "d3.json": (as_json(by_places), "lone"),
    "pairs.json": (as_json(lambda graph: {"edges": list(graph.edges)}), ""),
    "g.sif": (as_text(lambda g: lines([v, *["pp"][:len(g[v])], *g[v]] for v in g)), "lone"),
    "g.tgf": (as_text(lambda g: lines([*([f"n{v}", v] for v in g), "#", *([f"n{u}", f"n{v}"] for u, v in g.edges)])),
              "lone"),
    "out.g": (as_text(lambda g: lines([["%", "asym" if g.is_directed() else "sym", "unweighted"], *g.edges])),
              "direction"),
    "g.col": (as_text(lambda g: lines([["c made up"], ["p edge", *counts(g)],
                                       *(["ea"[g.is_directed()], *edge] for edge in g.edges)])), "lone direction"),
    "counted.txt": (as_text(lambda graph: lines([counts(graph), *graph.edges])), "lone"),
    "g.graph": (as_text(metis), "lone direction edges"),
    "weighted.txt": (as_text(lambda graph: metis(graph, True)), "lone direction edges"),
    "degrees.graph": (as_text(lambda g: lines([["t", *counts(g)], *(["v", v, 0, g.degree[v]] for v in g),
                                               *(["e", *edge] for edge in g.edges)])), "lone direction edges"),
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_form_keeps_the_graph(name, tmp_path):
    write, keeps = WRITERS[name]
    for seed in range(4):
        is_directed = seed % 2 == 1 and "edges" not in keeps
        graph = nx.convert_node_labels_to_integers(nx.gnm_random_graph(12, 26, seed, is_directed), 1)
        graph.add_node(13)
        write(graph, tmp_path / name)
        stored = load(tmp_path, {}, name, *["--undirected"] * (not is_directed and "direction" not in keeps))
        assert stored.directed == is_directed and stored.joins(graph.edges)
        assert sorted(map(int, stored.vertices)) == sorted(v for v in graph if graph.degree[v] or "lone" in keeps)


def test_sif_has_labels_and_names_with_blanks(tmp_path):
    stored = load(tmp_path, {"g.sif": "gene a\tbinds\tb\tc\nb\tinhibits\tc\n", "v.csv": "id,kind\nb,tf\n"},
                  "--vertices", "v.csv")
    assert stored.labels == {("gene a", "b"): "binds", ("gene a", "c"): "binds", ("b", "c"): "inhibits"}
    assert stored.items == {"b": ["kind=tf"]} and "first edge: 'gene a' to 'b', labelled 'binds'" in stored.said


@pytest.mark.parametrize("files, words", [
    ({"k/out.k": "% bip unweighted\n% 2 2 1\n1 1\n2 1\n", "k/README.k": "text", "k/meta.k": "name: k"}, []),
    ({"a.mtx": "%%MatrixMarket matrix coordinate real general\n2 1 2\n1 1 2\n2 1 -1\n"}, []),
    ({"e.csv": "user,film\n1,1\n2,1\n"}, ["--form", "bipartite", "--undirected"]),
    ({"m.txt": "1\n1\n"}, ["--form", "incidence-matrix"]),
])
def test_two_sides_stay_apart(files, words, tmp_path):
    stored = load(tmp_path, files, *words)
    assert stored.joins([("left:1", "right:1"), ("left:2", "right:1")]) and not stored.directed
    assert stored.items == {"left:1": ["side=left"], "left:2": ["side=left"], "right:1": ["side=right"]}


def test_pajek_projects_have_relations_modes_and_partitions(tmp_path):
    stored = load(tmp_path, {"g.paj": 'A remark\n*Network n\n*Vertices 3 1\n1 "A a"\n2 b\n*Arcs :1 "likes"\n1 2\n'
                                      '*Edgeslist\n1 3\n*Partition "age.clu"\n*Vertices 3\n5\n6\n5\n'})
    assert stored.labels == {("A a", "b"): "likes", ("A a", "3"): "", ("3", "A a"): ""}
    assert stored.items["b"] == ["age=6", "side=right"]


def test_neo4j_keeps_id_spaces_apart_and_joins_headers_to_their_parts(tmp_path):
    stored = load(tmp_path, {"g/people_header.csv": "id:ID(P),name,tags:string[],:IGNORE\n",
                             "g/people-part1.csv": "1,Ann,a;b,x\n", "g/people-part2.csv": "2,Bo,,x\n",
                             "g/films.csv": "id:ID(F),year:int,:LABEL\n1,1999,Film\n",
                             "g/roles.csv": ":START_ID(P),:END_ID(F),:TYPE\n1,1,ACTED\n2,1,WROTE\n"})
    assert stored.labels == {("Ann", "F:1"): "ACTED", ("Bo", "F:1"): "WROTE"}
    assert stored.items == {"Ann": ["tags=a", "tags=b"], "F:1": ["label=Film", "year=1999"]}


def test_linqs_arcs_go_from_the_citing_paper(tmp_path):
    stored = load(tmp_path, {"c/c.cites": "35\t40\n", "c/c.content": "35\t0\t1\tTheory\n40\t1\t0\tRules\n"})
    assert stored.arcs == {("40", "35")} and stored.items["35"] == ["class=Theory", "word2"]


V2000 = ("water\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n    0.0000   -1.0000    0.0000 O   0  0\n"
         "    1.0000    0.0000    0.0000 Cl  0  0\n  1  2  2  0\nM  END\n> 1 <toxic> (1)\nyes\n\n$$$$\n")
V3000 = ("\n\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN CTAB\nM  V30 COUNTS 2 1 0 0 0\n"
         "M  V30 BEGIN ATOM\nM  V30 5 N 0 0 0 0 -\nM  V30 CHG=1\nM  V30 9 C 0 0 0 0\nM  V30 END ATOM\n"
         "M  V30 BEGIN BOND\nM  V30 1 4 5 9\nM  V30 END BOND\nM  V30 END CTAB\nM  END\n>  <toxic>\nno\n\n$$$$\n")


def test_sdf_gives_elements_bonds_and_classes(tmp_path):
    stored = load(tmp_path, {"molecules": (V2000 + V3000).replace("\n", "\r\n")}, "--classes", "toxic")
    assert (stored.graphs, stored.classes) == (["water", "2"], ["yes", "no"])
    assert stored.items == {"1": ["O"], "2": ["Cl"], "5": ["N", "charge=+1"], "9": ["C"]}
    assert stored.labels == {("1", "2"): "double", ("5", "9"): "aromatic"}
    assert "choose among 'toxic'" in refusal(tmp_path, {}, "molecules", "--classes", "Toxic")


def test_a_workbook_is_a_folder_of_its_sheets(tmp_path):
    with pd.ExcelWriter(tmp_path / "g.xlsx") as book:
        pd.DataFrame({"From": [1, 2], "To": [2, 100000]}).to_excel(book, sheet_name="Edges", index=False)
        pd.DataFrame({"id": [1, 2], "note": ['a, "b"', None], "size": [0.5, 3]}).to_excel(book, sheet_name="Nodes")
    stored = load(tmp_path, {}, "g.xlsx")
    assert stored.joins([(1, 2), (2, 100000)]) and stored.items == {"1": ['note=a, "b"', "size=0.5"], "2": ["size=3"]}


MARKET = "%%MatrixMarket matrix coordinate pattern general\n"


@pytest.mark.parametrize("name, content, expected", [
    ("a.mtx", MARKET + "3 3 2\n1 2\n", "states 2 entries and has 1"),
    ("a.mtx", MARKET + "3 3 1\n0 2\n", "a.mtx:3: '0' is not among the vertices"),
    ("a.mtx", MARKET + "4000000000 4000000000 0\n", "far more than the file can name"),
    ("g.metis", "3 1\n2\n3\n\n", "only one of its ends"),
    ("g.net", "*Vertices 2\n*Edges\n1 3\n", "g.net:3: '3' is not among"),
    ("g.net", "*Vertices 99999999999\n", "far more than the file can name"),
    ("g.col", "p edge 3 3\ne 1 2\n", "states 3 edges and has 1"),
    ("g.sif", "a pp b\nb pp\n", "g.sif:2: this edge lacks an end"),
    ("g.sif", "a b pp\nb c pp\nc a pd\n", "--form edge-list"),
    ("g.graph", "t 2 1\nv 0 7 5\nv 1 9 2\ne 0 1\n", "not the degrees"),
    ("m.sdf", V2000[:V2000.index("    1.0000")], "ends before its last"),
    ("m.sdf", V2000.replace("  1  2  2", "  1  3  2"), "m.sdf:7: this is no bond"),
    ("m.sdf", V2000.replace("$$$$\n", "") * 2, "a line of $$$$"),
    ("g.json", '{"nodes": [{"id": 1}],\n"links": [{"source": 1}]}', "g.json:2: this edge lacks an end"),
    ("g.json", '{"nodes": [{"id": 1}', "cut short"),
    ("g.json", '{"nodes": ' + "[" * 300, "256 deep"),
    ("g.json", '{"1": ["a"]}', "--vertices"),
    ("m.txt", "0 1 0\n1 0 1\n0 1 0\n", "--form matrix"),
    ("v.csv", "id,paper,type\ns1,Times,1\ns2,Post,1\ns3,Sun,2\n", "a vertex table"),
    ("m.csv", ",a,b\na,0,2\nb,2,0\ntotal,2,2\n", "looks like a matrix"),
    ("m.csv", "name,a,b,c,sum\na,0,2,1,3\nb,2,0,0,2\nc,1,0,0,1\n", "looks like a matrix"),
    ("m.smi", "CCO ethanol\n", "SMILES; convert it to SDF"),
    ("m.csv", "smiles,active\nCCO,1\n", "SMILES"),
    ("g", "graph G\n{\na -- b\n}\n", "DOT"),
    ("g", "<http://a> <http://p> <http://b> .\n", "RDF"),
    ("g.csv", "version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 1\n", "git lfs pull"),
    ("g", b"PAR1\x15\0\0", "Parquet"),
    ("g.xls", b"\xd0\xcf\x11\xe0\0", "save it as .xlsx"),
])
def test_a_fault_or_a_foreign_form_is_named(name, content, expected, tmp_path):
    assert expected in refusal(tmp_path, {name: content})


def test_form_names_are_checked(tmp_path):
    assert "matrix-market" in refusal(tmp_path, {"e": "1 2\n"}, "--form", "spreadsheet")
    assert "takes a folder" in refusal(tmp_path, {}, "e", "--form", "tudataset")
    assert load(tmp_path, {}, "e", "--form", "EdgeList").joins([(1, 2)])
