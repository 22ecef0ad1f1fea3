"""An edge list has to look like one, and an ordinary one is never refused."""
import random

import networkx as nx
import pytest

from stored import load, refusal

NAMES = "ann bo cy di ed flo gus hal ida jo kim lee max ned oda pia quin ray sue tom".split()
SHAPES = [lambda seed: nx.gnm_random_graph(20, 45, seed, True), lambda seed: nx.barabasi_albert_graph(20, 2, seed),
          lambda seed: nx.star_graph(19), lambda seed: nx.path_graph(20), lambda seed: nx.balanced_tree(2, 3),
          lambda seed: nx.bipartite.gnmk_random_graph(8, 12, 40, seed), lambda seed: nx.complete_graph(7)]
IDS = [str, lambda v: str(v + 1), lambda v: str(v * 7919 + 13), NAMES.__getitem__, "gene{}".format]
EXTRAS = [lambda rng, row: [], lambda rng, row: [1], lambda rng, row: [rng.randint(1, 5)],
          lambda rng, row: [round(rng.uniform(0.001, 1), 3)],
          lambda rng, row: [rng.choice([-1, 1]), 1300000000 + 60 * row],
          lambda rng, row: [rng.choice(["friend", "kin"])], lambda rng, row: [f"2024-01-{1 + row % 28:02}"]]


def text_of(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("shape", range(len(SHAPES)))
def test_ordinary_lists_are_read(shape, tmp_path):
    rng = random.Random(shape)
    for extra in EXTRAS:
        for name in IDS:
            edges = [(name(u), name(v)) for u, v in SHAPES[shape](rng.randrange(99)).edges]
            if rng.random() < 0.5:
                rng.shuffle(edges)
            text = text_of(([*edge, *extra(rng, row)] for row, edge in enumerate(edges)), rng.choice(" \t,"))
            assert load(tmp_path, {"e.txt": text}).joins(edges), text


EDGES = [(NAMES[u], NAMES[v]) for u, v in nx.gnm_random_graph(12, 40, 1, True).edges]
NUMBERED = [(1100 + u, 1100 + v) for u, v in nx.gnm_random_graph(12, 40, 1, True).edges]


@pytest.mark.parametrize("rows, advice, edges", [
    ([[20 * row, *edge] for row, edge in enumerate(NUMBERED)], ["--columns", "source=2,target=3"], NUMBERED),
    ([[f"2024-02-{1 + row % 28:02}", *edge] for row, edge in enumerate(EDGES)],
     ["--columns", "source=2,target=3"], EDGES),
    ([[u, "knows", v] for u, v in EDGES], ["--columns", "source=1,target=3,label=2"], EDGES),
    ([[3, 2], [0, 1], [1, 2]], ["--form", "counted-edges"], [(0, 1), (1, 2)]),
    ([["Geber", "Nehmer"], *EDGES], ["--header", "edges"], EDGES),
])
def test_a_doubt_names_the_option_that_settles_it(rows, advice, edges, tmp_path):
    files = {"e.txt": text_of(rows)}
    assert " ".join(advice) in refusal(tmp_path, files)
    assert load(tmp_path, files, *advice).joins(edges)
    assert load(tmp_path, files, "--form", "edge-list").joins(row[:2] for row in rows)


@pytest.mark.parametrize("header", ["protein1 protein2", "V1 V2", "user friend", "head tail", "Gene_A Gene_B"])
def test_an_unknown_header_is_no_edge(header, tmp_path):
    assert load(tmp_path, {"e.txt": text_of([[header], *EDGES])}).joins(EDGES)


def test_an_index_of_names_makes_no_matrix(tmp_path):
    assert load(tmp_path, {"e.csv": ",u,v\ne1,1,2\ne2,2,3\n"}).joins([(1, 2), (2, 3)])


def test_titled_triples_have_labels(tmp_path):
    stored = load(tmp_path, {"e.tsv": "head\trelation\ttail\na\tin\tb\n"})
    assert stored.labels == load(tmp_path, {"e.tsv": "a\tin\tb\n"}, "--form", "triples").labels == {("a", "b"): "in"}


@pytest.mark.parametrize("text, edges", [
    ("#rust #cpp\nann #rust\n", [("#rust", "#cpp"), ("ann", "#rust")]),
    ("#a,#b\n#b,#c\n", [("#a", "#b"), ("#b", "#c")]),
    ("# a remark\n1 2\n#2 3\n3 4\n", [(1, 2), (3, 4)]),
])
def test_a_hash_is_a_comment_only_where_it_starts_no_id(text, edges, tmp_path):
    assert load(tmp_path, {"e.txt": text}).joins(edges)


@pytest.mark.parametrize("vertices, words, items", [
    ("1 red\n2 blue\n", [], {"1": ["red"], "2": ["blue"]}),
    ("1 6 16\n2 30\n3\n", [], {"1": ["16", "6"], "2": ["30"]}),
    ("7,1\n8,2\n", ["--columns", "id=2"], {"1": ["column1=7"], "2": ["column1=8"]}),
    ("key,size\n1,5\n", ["--columns", "id=1"], {"1": ["size=5"]}),
])
def test_a_vertex_table_needs_no_header(vertices, words, items, tmp_path):
    assert load(tmp_path, {"e": "1 2\n2 3\n", "v": vertices}, "--vertices", "v", *words).items == items


def test_a_numbered_role_of_the_edges_leaves_the_vertex_table_alone(tmp_path):
    stored = load(tmp_path, {"e": "1 2 5\n2 1 6\n", "v": "id,a,b\n1,x,y\n"}, "--vertices", "v", "--columns", "time=3")
    assert "2 events" in stored.said and "first edge: '1' to '2', at '5'" in stored.said


def test_a_folder_of_an_edgelist_and_its_labels(tmp_path):
    graph = load(tmp_path, {"net/net.edgelist": "1 2\n2 3\n", "net/net_labels.txt": "1 7 8\n2 7\n3 9\n"})
    assert graph.joins([(1, 2), (2, 3)]) and graph.items == {"1": ["7", "8"], "2": ["7"], "3": ["9"]}


def test_binned_names_the_columns_to_cut(tmp_path):
    rows = "".join(f"{v},{v},{v}\n" for v in range(8))
    graph = load(tmp_path, {"g/edges.csv": "source,target\n0,1\n", "g/vertices.csv": "id,age,zip\n" + rows},
                 "--bins", "2", "--binned", "a*")
    assert graph.items["1"] == ["age=[0,4)", "zip=1"]


def test_a_survey_is_read_by_the_options_that_its_refusal_gives(tmp_path):
    files = {"s.csv": "name,friend1,friend2\nann,bo,cy\nbo,ann,NA\ncy,di,bo\ndi,ann,\n"}
    assert "--form adjacency-list --header edges" in refusal(tmp_path, files)
    assert load(tmp_path, files, "--form", "adjacency-list", "--header", "edges").joins(
        [("ann", "bo"), ("ann", "cy"), ("bo", "ann"), ("cy", "di"), ("cy", "bo"), ("di", "ann")])


def test_the_ends_may_follow_columns_that_are_plainly_something_else(tmp_path):
    rows = [[row, 2000 + row % 2, *edge, row + 1] for row, edge in enumerate(EDGES)]
    assert load(tmp_path, {"e.csv": "id,year,Geber,Nehmer,tons\n" + text_of(rows, ",")}).joins(EDGES)
