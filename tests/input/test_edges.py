"""Edges keep what they say: kinds, signs, weights of 0, missing ends and sides. And users choose among them."""
import json

import pytest

import harness
from stored import load, refusal, write

SIGNED = {("a", "b"): "+", ("b", "c"): "-"}
ROWS = [("a", "b", 2), ("b", "c", -0.5), ("c", "d", 0)]
FORMS = {
    "e.csv": "source,target,Rating\n" + "".join(f"{u},{v},{w}\n" for u, v, w in ROWS),
    "e.txt": "".join(f"{u} {v} {w}\n" for u, v, w in ROWS),
    "commas.csv": "source;target;edge_score\na;b;2,5\nb;c;-0,5\nc;d;0,0\n",
    "gephi.csv": "Source,Target,Type,Label,Weight\n" + "".join(f"{u},{v},Directed,,{w}\n" for u, v, w in ROWS),
    "e.edgelist": "".join(f"{u} {v} {{'colour': 'red', 'weight': {w}}}\n" for u, v, w in ROWS),
    "g.json": json.dumps({"nodes": list("abcd"), "links": [dict(source=u, target=v, weight=w) for u, v, w in ROWS]}),
    "g.gml": "graph [ " + "".join(f'edge [ source "{u}" target "{v}" weight {w} ] ' for u, v, w in ROWS) + "]",
    "g.gexf": "<gexf><graph>" + "".join(f'<edge source="{u}" target="{v}" weight="{w}"/>' for u, v, w in ROWS) +
              "</graph></gexf>",
    "g.net": "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Arcs\n1 2 2\n2 3 -0.5\n3 4 0\n",
    "m.csv": ",a,b,c,d\na,-9,2,0,0\nb,0,0,-0.5,0\nc,0,0,0,0\nd,0,0,0,0\n",
    "neo.csv": ":START_ID,:END_ID,weight:float\n" + "".join(f"{u},{v},{w}\n" for u, v, w in ROWS),
}


@pytest.mark.parametrize("name", FORMS)
def test_signs_are_labels_and_zero_is_no_edge(name, tmp_path):
    files = {name: FORMS[name]}
    graph = load(tmp_path, files)
    assert graph.labels == SIGNED and sorted(graph.vertices) == list("abcd")
    assert load(tmp_path, files, "--columns", "label=").arcs == set(SIGNED)
    assert not load(tmp_path, files, "--columns", "label=").labels
    plain = load(tmp_path, files, "--columns", "weight=")
    assert not plain.labels and (("c", "d") in plain.arcs or name == "m.csv")


@pytest.mark.parametrize("text, labels", [
    ("source,target,type,weight\na,b,kin,1\nb,c,foe,-1\n", ["kin", "foe"]),
    ("source,target,type,weight\na,b,kin,1\nb,c,kin,-1\n", ["+", "-"]),
    ("source,target,type,label\na,b,kin,x\nb,c,foe,x\n", ["x", "x"]),
    ("source,target,type,weight\na,b,kin,-1\nb,c,kin,-2\n", []),
    ("source,target,source_type\na,b,x\nb,c,y\n", []),
    ("home,away,home_score,away_score\na,b,0,1\nb,c,2,0\n", []),
    ("a b 0\nb c 0\n", []),
])
def test_what_labels_an_edge(text, labels, tmp_path):
    graph = load(tmp_path, {"e.csv": text})
    assert list(graph.labels.values()) == labels and graph.joins(["ab", "bc"])


def test_the_last_row_of_many_counts(tmp_path):
    rows = "".join(f"{v % 500},{v % 499 + 500},kin,1\n" for v in range(150_000))
    for last, labels in ("a,b,foe,1", {"kin", "foe"}), ("a,b,kin,-1", {"+", "-"}), ("a,b,kin,1", set()):
        assert set(load(tmp_path, {"e.csv": f"source,target,kind,weight\n{rows}{last}\n"}).labels.values()) == labels


def test_two_kinds_need_a_choice(tmp_path):
    assert "--columns label=type" in refusal(tmp_path, {"e.csv": "source,target,type,sign\na,b,x,+\nb,c,y,-\n"})


def test_a_melted_matrix_is_the_matrix(tmp_path):
    rows = "".join(f"{u},{v},{int(u + v in ('ab', 'bc', 'cb'))}\n" for u in "abcd" for v in "abcd")
    graph = load(tmp_path, {"e.csv": "Var1,Var2,Handel\n" + rows})
    assert graph.directed and graph.joins(["ab", "bc", "cb"]) and len(graph.vertices) == 4


def test_a_missing_end(tmp_path):
    assert load(tmp_path, {"e.csv": "from,to\n1,2\n3,NA\nNA,4\nNA,NA\n"}).vertices == list("1234")
    lands = {"e.csv": "from,to\nZA,BW\nZA,NA\n", "v.csv": "id\nNA\n"}
    assert "e.csv:3: the end 'NA'" in refusal(tmp_path, lands)
    for words in ["--missing", ""], ["--vertices", "v.csv"]:
        assert ("ZA", "NA") in load(tmp_path, lands, *words).arcs
    assert "--missing" in refusal(tmp_path, {"e.csv": "from,to\n1,2\n3,\n"})
    assert load(tmp_path, {"e.csv": "from,to\n1,2\n3,\n"}, "--missing", "NA").vertices == list("123")


LOG = {"e.csv": "source,target,Sum Paid,day,stamp,via\n"
                "a,b,9,2024-02-28,1709078400,post\nb,a,10,2024-03-01,1709251200,NA\n"
                "b,c,1e2,2024-11-05T10:00,1730800800,wire\nc,d,,2023-01-01,1672531200,Post\n"}


@pytest.mark.parametrize("tests, arcs", [
    (["sum_paid > 9"], "ba bc"), (["Sum Paid!=10.0"], "ab bc"), (["3<=10", "3>=10"], "ba"), (["via=post"], "ab"),
    (["via != 'post'"], "bc cd"), (["day>=2024-03"], "ba bc"), (["stamp>=1 Mar 2024"], "ba bc"), (["day<2024"], "cd"),
    (["source=b"], "ba bc"),
])
def test_where_keeps_rows_and_the_direction_of_them_all(tests, arcs, tmp_path):
    graph = load(tmp_path, LOG, *(word for test in tests for word in ("--where", test)))
    assert graph.directed and graph.joins(arcs.split()) and set(graph.vertices) == set(arcs) - {" "}


@pytest.mark.parametrize("test, message", [
    ("cost>1", "e.csv:1: the edges have no column 'cost'"), ("via", "is not a test"), ("via=>1", "is not a test"),
    ("via>1", "e.csv:2: 'post' in the column 'via' cannot be compared"), ("via=fax", "no edge passes"),
    ("day<02/04/2024", "--dates day-first"),
])
def test_where_says_what_it_cannot_do(test, message, tmp_path):
    assert message in refusal(tmp_path, LOG, "--where", test)


def test_where_works_on_the_labels_of_any_form(tmp_path):
    assert load(tmp_path, {"g.sif": "a pp b\nb pd c\n"}, "--where", "label=pd").joins(["bc"])
    load(tmp_path, {"g.sif": "a pp b\nb pd c\n"})
    assert load(tmp_path, {"g.h5": (tmp_path / "stored.h5").read_bytes()}, "--where", "label!=pd").joins(["ab"])


def test_a_label_is_cut_into_ranges(tmp_path):
    text = "source,target,weight\n" + "".join(f"hub,{v},{v}\n" for v in range(1, 7))
    graph = load(tmp_path, {"e.csv": text}, "--columns", "label=weight", "--bins", "3")
    assert list(graph.labels.values()) == ["[1,3)"] * 2 + ["[3,5)"] * 2 + ["[5,6]"] * 2


@pytest.mark.parametrize("label, names, expected", [("7", "0,C\n7,single\n", "single"), ("0", "0,C\n", "0"),
                                                    ("0", "0,C\nlabel=0,single\n", "single")])
def test_item_names_name_labels_too(label, names, expected, tmp_path):
    graph = load(tmp_path, {"g.lg": f"t # 0\nv 0 0\nv 1 0\ne 0 1 {label}\n", "n.csv": names}, "--item-names", "n.csv")
    assert graph.items["0"] == ["C"] and list(graph.labels.values()) == [expected]


def test_a_glob_that_matches_nothing_is_told(tmp_path):
    write(tmp_path, {"edges.csv": "source,target\n1,2\n", "vertices.csv": "id,city\n1,Oslo\n2,Oslo\n"})
    said = harness.run("subgraphs", tmp_path, "--min-support", 1, "--only", "city,town", "--exclude", "x*").stderr
    assert "--only 'town' matches no" in said and "--exclude 'x*' matches no" in said and "'city' matches" not in said


RATINGS = "userId,movieId,rating\n1,1,4\n1,2,3\n2,1,5\n2,3,1\n2,4,2\n"


@pytest.mark.parametrize("people, films", [
    ({"a.csv": "userId,age\n1,old\n2,young\n"}, {"b.csv": "movieId,genres\n1,Drama|War\n"}),
    ({"users.csv": "id,age\n1,old\n2,young\n"}, {"movies.csv": "id,genres\n1,Drama|War\n"}),
    ({"a.csv": "id,age\n1,old\n2,young\n"}, {"b.csv": "id,genres\n1,Drama|War\n2,\n3,\n4,\n"}),
    ({"a.csv": "id,age\nleft:1,old\n"}, {"b.csv": "id,genres\nright:1,Drama|War\n"}),
])
def test_vertex_tables_reach_either_side(people, films, tmp_path):
    graph = load(tmp_path, {"r.csv": RATINGS, **people, **films}, "--vertices", *people, "--vertices", *films)
    assert graph.directed and len(graph.vertices) == 6
    assert graph.items["left:1"] == ["age=old", "side=left"]
    assert graph.items["right:1"] == ["genres=Drama", "genres=War", "side=right"]


def test_a_table_of_either_side_is_refused(tmp_path):
    assert "title the ids 'userId' or 'movieId'" in refusal(
        tmp_path, {"r.csv": RATINGS, "v.csv": "id,x\n1,y\n"}, "--vertices", "v.csv")


def test_sides_that_share_no_id_keep_theirs(tmp_path):
    graph = load(tmp_path, {"g/edges.csv": "author,paper\nann,p1\nbo,p1\n", "g/nodes.csv": "id,x\nann,1\np1,2\nz,3\n"})
    assert graph.items == {"ann": ["side=left", "x=1"], "bo": ["side=left"], "p1": ["side=right", "x=2"], "z": ["x=3"]}


def test_sides_without_titles_are_not_merged(tmp_path):
    text = "".join(f"{u}\t{v}\t3\n" for u in range(1, 11) for v in range(1, 31) if (u * v) % 7 < 4)
    assert "--form bipartite" in refusal(tmp_path, {"u.data": text})


def test_the_ids_are_those_that_the_edges_use(tmp_path):
    files = {"e.csv": "source,target\nann,bo\nbo,cy\n", "v.csv": "id,who,team\n1,ann,x\n2,bo,y\n3,cy,x\n"}
    assert load(tmp_path, files, "--vertices", "v.csv").items == {"ann": ["team=x"], "bo": ["team=y"], "cy": ["team=x"]}
    files = {"e.csv": "source,target\n1,2\n2,3\n", "v.csv": "id,rank\n70,1\n80,2\n90,3\n"}
    assert "--columns id=2" in refusal(tmp_path, files, "--vertices", "v.csv")


def test_several_tables_make_one_dynamic_graph(tmp_path):
    write(tmp_path, {"e.csv": "source,target\na,b\n", "1.csv": "id,zone\na,x\n",
                     "2.csv": "time,id,rain\n1,a,3\n2,a,4\n"})
    shown = harness.run("info", "e.csv", "--vertices", "1.csv", "--vertices", "2.csv", cwd=tmp_path).stdout
    assert "such as 'x'" in shown and "numeric, 3 to 4" in shown


def test_info_and_the_account_give_the_schema_and_later_commands_the_same_graph(tmp_path):
    (tmp_path / "in").mkdir()
    write(tmp_path, {"e.csv": "from,to,kind,cost,x\n1,2,a,5,?\n2,3,b,6,?\n3,4,b,0,?\n", "in/a.csv": "id,p\n1,u\n2,u\n",
                     "in/b.csv": "id,q\n2,v\n3,v\n"})
    words = ["e.csv", "--vertices", tmp_path / "in/a.csv", "--vertices", tmp_path / "in/b.csv", "--where", "cost>1"]
    shown = [line.split(None, 2) for line in harness.run("info", *words, cwd=tmp_path).stdout.splitlines()]
    for line in "from source by its title", "kind label it names a kind", "cost filter as given":
        assert line.split(None, 2) in shown
    harness.run("subgraphs", *words, "--min-support", 1, "-o", "r.jsonl", cwd=tmp_path)
    schema = json.loads((tmp_path / "r.jsonl.run.json").read_text())["schema"]
    assert {"table": "e.csv", "column": "x", "role": "ignored", "reason": "no role has its title"} in schema
    harness.run("verify", "e.csv", "r.jsonl", cwd=tmp_path)
    harness.run("report", "e.csv", "r.jsonl", "-o", "r.html", cwd=tmp_path)
    assert tmp_path.name not in (tmp_path / "r.html").read_text()


@pytest.mark.parametrize("files, early", [
    ({"edges.csv": "source,target,type,weight\n1,2,a,1\n2,3,b,0\n"}, ["--columns", "label=,weight="]),
    ({"edges.csv": "userId,movieId\n1,2\n2,3\n"}, ["--form", "edge-list"]),
    ({"edges.csv": "source,target\n1,2\n2,3\n3,NA\n"}, ["--missing", ""]),
    ({"edges.csv": "source,target,via\nann,bo,cy\nbo,cy,ann\n"}, ["--columns", "source=1,target=2"]),
    ({"edges.csv": "source,target\n1,2\n2,3\n3,Zoë\n".encode("cp1252")}, ["--encoding", "windows-1252"]),
])
def test_stored_work_opens_with_the_reading_that_made_it(files, early, tmp_path):
    """The options give the reading of release 0.2, whose accounts did not have them."""
    write(tmp_path / "g", {**files, "vertices.csv": "id,items\n1,x\n2,x\n3,x|y\nann,x\nbo,x\n"})
    mine = ["subgraphs", "g", "--min-support", 1]
    harness.run(*mine, *early, "-o", "r.jsonl", cwd=tmp_path)
    account = json.loads((tmp_path / "r.jsonl.run.json").read_text())
    del account["options"][early[0][2:]]
    (tmp_path / "r.jsonl.run.json").write_text(json.dumps(account))
    assert "as the release that started this work did" in harness.run("verify", "g", "r.jsonl", cwd=tmp_path).stderr
    saved = [*mine, "--checkpoint", "c"]
    assert harness.run(*saved, *early, "--max-patterns", 1, cwd=tmp_path, check=False).returncode == 75
    assert harness.run(*saved, cwd=tmp_path).stdout == harness.run(*mine, *early, cwd=tmp_path).stdout
