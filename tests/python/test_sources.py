"""Graphs from other libraries are what the same data in files would be."""
import adit
import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse
from rdkit import Chem

EDGES = pandas.DataFrame({"source": [1, 2, 3, 4], "target": [2, 3, 4, 1]})
DAYS = pandas.to_datetime(["2024-01-02", "2024-01-02", None, "2024-03-04"])
COLUMNS = {
    "category": pandas.Categorical(["a", "b", None, "a"]),
    "category of numbers": pandas.Categorical([1, 2, None, 1]),
    "nullable": pandas.array([1, None, 30, 1], "Int64"),
    "unsigned": numpy.array([2**63 + 1, 0, 0, 7], numpy.uint64),
    "float": [1.0, numpy.nan, 0.1, 1e-7],
    "short float": numpy.array([0.1, 0.1, 2.5, numpy.nan], numpy.float32),
    "bool": [True, False, True, True],
    "nullable bool": pandas.array([True, None, False, True], "boolean"),
    "date": DAYS,
    "moment": (DAYS + pandas.Timedelta(minutes=90)).tz_localize("Europe/Paris"),
    "duration": pandas.to_timedelta([1, 1, 36, None], "h"),
    "period": DAYS.to_period("M"),
    "interval": pandas.cut([1, 2, 8, 9], 2),
    "string": pandas.array(["é", None, ' "x", y ', "NA"], "string"),
    "mixed": [1, "1", True, None],
}


def everything(graph, **options):
    return [pattern.to_dict() for pattern in adit.subgraphs(graph, min_support=1, max_vertices=3, **options)]


def as_csv(folder, edges, vertices):
    edges.to_csv(folder / "edges.csv", index=False)
    vertices.to_csv(folder / "vertices.csv", index=False)
    return folder


@pytest.mark.parametrize("name", COLUMNS)
def test_a_column_is_read_as_its_csv_would_be(name, tmp_path):
    vertices = pandas.DataFrame({"id": [1, 2, 3, 4], "value": COLUMNS[name]})
    assert everything((EDGES, vertices)) == everything(as_csv(tmp_path, EDGES, vertices)) != []


def test_whole_numbers_of_any_length_keep_their_digits():
    rng = numpy.random.default_rng(1)
    numbers = {sign * (10**power + step) for power in range(19) for step in (-1, 0, 1) for sign in (1, -1)}
    ids = sorted({*numbers, -2**63, *(rng.integers(10**9, size=30_000) >> rng.integers(20, size=30_000)).tolist()})
    star = adit.Graph.from_pandas(pandas.DataFrame({"source": ids, "target": 2**63 - 1}))
    members = adit.communities(star, clique_size=2, min_labels=0)[0].communities[0]
    assert sorted(members) == sorted(map(str, [*ids, 2**63 - 1]))


def test_ids_that_became_floats_still_meet(tmp_path):
    edges, vertices = EDGES.astype({"target": float}), pandas.DataFrame({"id": [1.0, 2.0, 3.0, 4.0], "kind": "a"})
    found = adit.cliques((edges, vertices), min_clique_size=2)
    assert [pattern.to_dict() for pattern in found] == [
        pattern.to_dict() for pattern in adit.cliques(as_csv(tmp_path, edges, vertices), min_clique_size=2)]
    assert sorted(set().union(*found[0].cliques)) == ["1", "2", "3", "4"]


@pytest.mark.parametrize("index", [pandas.Index([4, 3, 2, 1]), pandas.Index([4, 3, 2, 1], name="id")])
def test_the_index_may_hold_the_ids(index):
    vertices = pandas.DataFrame({"kind": list("aabc")}, index=index)
    assert everything((EDGES, vertices)) == everything((EDGES, vertices.rename_axis("id").reset_index())) != []


def test_a_list_gives_an_item_for_each_member():
    vertices = pandas.DataFrame({"id": [1, 2, 3, 4], "tags": [["a|b", 'c"'], {"a|b"}, [], None], "items": "x|y"})
    found = adit.subgraphs((EDGES, vertices), min_support=1, max_vertices=1, maximal=True)
    assert [pattern.vertices for pattern in found] == [[["tags=a|b", 'tags=c"', "x", "y"]]]


@pytest.mark.parametrize("directed", [True, False])
def test_networkx_igraph_and_scipy_agree_with_tables(directed):
    graph = networkx.gnm_random_graph(12, 20, seed=1, directed=directed)
    kinds = ["abc"[vertex % 3] for vertex in graph]
    networkx.set_node_attributes(graph, dict(enumerate(kinds)), "kind")
    tables = networkx.to_pandas_edgelist(graph), pandas.DataFrame({"id": list(graph), "kind": kinds})
    expected = everything(tables, directed=directed)
    assert everything(graph) == expected
    assert everything(igraph.Graph(12, list(graph.edges), directed, vertex_attrs={"kind": kinds})) == expected
    items = scipy.sparse.csr_matrix(([1] * 12, (range(12), [vertex % 3 for vertex in graph])))
    assert everything(adit.Graph.from_scipy(networkx.to_scipy_sparse_array(graph), items, directed=directed,
                                            item_labels=["kind=a", "kind=b", "kind=c"])) == expected


@pytest.mark.parametrize("ends, directed", [
    (([0, 1], [1, 2]), False), (([0, 1], [1, 0]), False), (([0, 1, 1], [1, 0, 2]), True)])
def test_the_edges_decide_the_direction_of_frames_and_matrices(ends, directed):
    assert adit.Graph.from_pandas(pandas.DataFrame({"source": ends[0], "target": ends[1]})).directed == directed
    assert adit.Graph.from_scipy(scipy.sparse.csr_matrix(([1] * len(ends[0]), ends), (3, 3))).directed == directed
    assert adit.Graph.from_networkx(networkx.DiGraph(zip(*ends))).directed


def test_nodes_are_what_networkx_holds_them_to_be():
    graph = networkx.Graph()
    graph.add_nodes_from([1, 2, 3, 4])
    graph.add_edges_from([(1.0, 2.0), (2.0, 3.0), (3.0, numpy.float64(4))])
    assert adit.communities(graph, clique_size=2, min_labels=0)[0].communities == [["1", "2", "3", "4"]]
    nodes = [1, "1", "'1'", "a", "a ", "", "\u00e9", "e\u0301"]
    members = adit.communities(networkx.path_graph(nodes), clique_size=2, min_labels=0)[0].communities[0]
    assert len(set(members)) == len(nodes) and members[0] == "1"


def test_a_mapping_gives_its_values():
    graphs = [networkx.cycle_graph(3) if number % 2 else networkx.path_graph(3) for number in range(20)]
    for graph in graphs:
        networkx.set_node_attributes(graph, "a", "items")
    classes = {number: ["path", "ring"][number % 2] for number in reversed(range(20))}
    found = adit.subgraphs(adit.Graph.from_networkx(graphs, classes=classes), significant=0.05)
    assert found[0].classes == {"path": 0, "ring": 10}
    labelled = adit.Graph.from_scipy(scipy.sparse.eye(2), scipy.sparse.eye(2), item_labels={1: "b", 0: "a"})
    assert sorted(pattern["vertices"] for pattern in everything(labelled)) == [[["a"]], [["b"]]]


def test_attributes_may_have_the_titles_of_roles():
    graph = networkx.path_graph([(0, 0), (0, 1)])
    networkx.set_node_attributes(graph, "x", "source")
    assert adit.cliques(graph, min_clique_size=2, min_cliques=1)[0].to_dict() == {
        "labels": ["source=x"], "vertex_count": 2, "cliques": [["(0, 0)", "(0, 1)"]]}


def test_molecules_are_read_as_sdf_is(tmp_path):
    molecules = [Chem.MolFromSmiles(smiles) for smiles in ("CC(=O)O", "CC#N", "C[Na]", "OCC=O")]
    with Chem.SDWriter(str(tmp_path / "molecules.sdf")) as writer:
        for molecule in molecules:
            writer.write(molecule)
    assert everything(molecules) == everything(tmp_path / "molecules.sdf") != []


def test_a_list_of_graphs_is_a_collection_with_classes():
    graphs = [networkx.cycle_graph(3) if number % 2 else networkx.path_graph(3) for number in range(20)]
    for graph in graphs:
        networkx.set_node_attributes(graph, "a", "items")
    found = adit.subgraphs(adit.Graph.from_networkx(graphs, classes=["path", "ring"] * 10), significant=0.05)
    assert [(len(pattern.edges), pattern.classes) for pattern in found] == [(3, {"path": 0, "ring": 10})]


@pytest.mark.parametrize("make, words", [
    (lambda: adit.Graph.from_pandas(pandas.DataFrame({"from": 1, "to": 2, "time": [2, None]})), "edges:3"),
    (lambda: adit.Graph.from_pandas([(1, 2)]), "give a pandas.DataFrame"),
    (lambda: adit.Graph.from_rdkit([Chem.MolFromSmiles("C"), None]), "graph 1 is None"),
    (lambda: adit.Graph.from_networkx([networkx.path_graph(2)] * 2, classes=[1]), "one class for each"),
    (lambda: adit.Graph.from_networkx([networkx.path_graph(2), networkx.Graph()]), "graph 1 has no vertex"),
    (lambda: adit.Graph.from_networkx([networkx.path_graph(2)] * 2, classes={"a", "b"}), "whose they are"),
    (lambda: adit.Graph.from_pandas(EDGES, classes=["ab", "cd"]), "whose they are"),
    (lambda: adit.Graph.from_scipy(scipy.sparse.eye(2, 3)), "square"),
    (lambda: adit.Graph.read("no such file"), "no such file"),
    (lambda: adit.subgraphs(7, top=1), "not a graph"),
])
def test_bad_input_is_one_clear_error(make, words):
    with pytest.raises(adit.InputError, match=words) as caught:
        make()
    assert isinstance(caught.value, ValueError) and "; " in str(caught.value)


def test_molecules_are_one_graph_however_they_come(tmp_path):
    molecules = [Chem.MolFromSmiles(smiles) for smiles in (
        "Cc1ccccc1O", "c1ccc2[nH]ccc2c1", "c1ccoc1", "[O-][N+](=O)c1ccncc1", "C[n+]1ccccc1", "c1ccc2cccc2cc1",
        "O=c1cc[nH]c(=O)[nH]1", "c1ccccc1-c1cccs1", "C1=CC=CC=CC=C1")]

    def patterns(graph):
        found = adit.subgraphs(graph, min_support=1, max_vertices=4)
        return found, sorted(found.to_pandas()["support"])

    found, supports = patterns(adit.Graph.from_rdkit(molecules))
    for kekulize in True, False:
        blocks = (Chem.MolToMolBlock(one, kekulize=kekulize) + "$$$$\n" for one in molecules)
        (tmp_path / "m.sdf").write_text("".join(blocks))
        graph = adit.Graph.read(tmp_path / "m.sdf")
        assert patterns(graph)[1] == supports and (found.features(graph) != found.features()).nnz == 0


def test_frames_and_networkx_keep_what_edges_say():
    frame = pandas.DataFrame({"source": list("abcd"), "target": ["b", "c", "d", None], "weight": [1, -2, 0, 1]})
    people = pandas.DataFrame({"id": list("abcd"), "items": "x"})
    network = networkx.from_pandas_edgelist(frame[:3], edge_attr="weight")
    networkx.set_node_attributes(network, "x", "items")
    for graph in adit.Graph.from_pandas(frame, people), adit.Graph.from_networkx(network):
        assert graph.vertex_count == 4 and len(adit.subgraphs(graph, min_support=1)) == 4
    chosen = adit.Graph.from_pandas(frame, people, where=["weight>0", "source=a"])
    assert len(adit.subgraphs(chosen, min_support=1)) == 2


def test_columns_of_whole_numbers_give_the_graph_that_their_csv_does(tmp_path):
    frame = pandas.DataFrame(numpy.random.default_rng(1).integers(-50, 9000, (100_000, 2)), columns=["from", "to"])
    frame[::7] *= 10**14
    frame.to_csv(tmp_path / "e.csv", index=False)
    adit.Graph.from_pandas(frame).save(tmp_path / "a.h5")
    adit.Graph.read(tmp_path / "e.csv").save(tmp_path / "b.h5")
    assert (tmp_path / "a.h5").read_bytes() == (tmp_path / "b.h5").read_bytes()
