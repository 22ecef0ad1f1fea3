"""Corners of the formats' own documents."""
import io
import json
import zipfile

import networkx as nx
import pytest

import harness
from stored import load, refusal, write


def workbook(rows, settings=""):
    """Cells are XML. Style 1 is a date."""
    sheet = "".join(f"<row>{''.join(row)}</row>" for row in rows)
    parts = {"xl/workbook.xml": f'<workbook>{settings}<sheet name="edges" r:id="1"/></workbook>',
             "xl/_rels/workbook.xml.rels": '<all><Relationship Id="1" Target="s.xml"/></all>',
             "xl/styles.xml": '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></s>',
             "xl/s.xml": f"<s>{sheet}</s>"}
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return {"b.xlsx": out.getvalue()}


def texts(*words):
    return [f'<c t="str"><v>{word}</v></c>' for word in words]


def dated(serial):
    return [*texts("a", "b"), f'<c s="1"><v>{serial}</v></c>']


def test_a_workbook_of_1904_stays_one(tmp_path):
    settings = '<workbookPr date1904="1"/><x15:workbookPr chartTrackingRefBase="1"/>'
    rows = [texts("source", "target", "time"), dated(43860)]
    assert "at '2024-01-31'" in load(tmp_path, workbook(rows, settings)).said


def test_a_workbook_keeps_close_times_and_long_ids_apart(tmp_path):
    rows = [texts("source", "target", "time"), dated(45000.5), dated(45000.5 + 0.3 / 86400)]
    assert "2 events" in load(tmp_path, workbook(rows)).said
    rows = [texts("source", "target"), [f"<c><v>1.23456789012345{last}E+15</v></c>" for last in "12"]]
    assert load(tmp_path, workbook(rows)).vertices == ["1234567890123451", "1234567890123452"]


def test_an_error_in_a_workbook_is_no_id(tmp_path):
    rows = [texts("source", "target"), [*texts("a"), '<c t="e"><v>#REF!</v></c>']]
    assert "edges:2: this edge lacks an end" in refusal(tmp_path, workbook(rows))


def test_each_header_of_neo4j_takes_its_own_files(tmp_path):
    graph = load(tmp_path, {"g/nodes1_header.csv": ":ID{label:Person},city\n", "g/nodes1.csv": "a,Oslo\n",
                            "g/nodes2_header.csv": ":ID,genre\n", "g/nodes2.csv": "b,jazz\n",
                            "g/part_of-header.csv": ":START_ID,:END_ID\n", "g/part_of-part1.csv": "a,b\n"})
    assert graph.items == {"a": ["city=Oslo", "label=Person"], "b": ["genre=jazz"]} and graph.joins(["ab"])


def test_attributes_of_json_are_no_ids_or_ends(tmp_path):
    text = json.dumps({"nodes": [{"key": "a", "attributes": {"id": 7}}, {"key": "b"}],
                       "edges": [{"source": "a", "target": "b", "attributes": {"source": "pubmed"}}]})
    graph = load(tmp_path, {"g.json": text})
    assert graph.vertices == ["a", "b"] and graph.joins(["ab"]) and graph.items == {"a": ["id=7"]}


@pytest.mark.parametrize("other", [{"ties": [[1, 2]]}, {"edges": [[1, 2]], "more": [{"from": 2, "to": 1}]}])
def test_edges_under_another_key_are_not_lost(other, tmp_path):
    assert f"the list '{list(other)[-1]}'" in refusal(tmp_path, {"g.json": json.dumps({"nodes": [1, 2], **other})})


def test_the_categories_of_kgx_are_a_list(tmp_path):
    graph = load(tmp_path, {"g/kg_edges.tsv": "subject\tpredicate\tobject\nX\tin\tY\n",
                            "g/kg_nodes.tsv": "id\tcategory\tremark\nX\tGene|NamedThing\tthis|that\n"})
    assert graph.items == {"X": ["category=Gene", "category=NamedThing", "remark=this|that"]}


def test_konect_ends_an_edge(tmp_path):
    write(tmp_path, {"out.g": "% asym dynamic\n1 2 +1 100\n2 3 +1 200\n1 2 -1 300\n2 3 -1 400\n"})
    assert "edges a time    min 0, median 1, mean 1.0, max 2" in harness.run(
        "info", tmp_path / "out.g", "--columns", "time=4").stdout
    graph = load(tmp_path, {}, "out.g")
    assert graph.joins(["12", "23"]) and not graph.labels


def test_ogb_is_refused_for_what_it_is(tmp_path):
    files = {"d/raw/edge.csv": "0,1\n", "d/raw/num-node-list.csv": "2\n", "d/split/train.csv": "0\n"}
    assert all("Open Graph Benchmark" in refusal(tmp_path, files, path) for path in ("d", "d/raw"))


def test_a_zero_of_fortran_is_no_edge(tmp_path):
    text = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.0D+00\n2 3 0.5D+01\n"
    assert load(tmp_path, {"m.mtx": text}).joins(["23"])


def test_the_attributes_that_networkx_writes_in_pajek(tmp_path):
    graph = nx.Graph([("a", "b", {"kind": "old friend"}), ("b", "c", {"kind": "foe"})])
    graph.nodes["a"].update(club="Mr. Hi", ic="Red")
    stored = load(tmp_path, {"g.net": "\n".join(nx.generate_pajek(graph))})
    assert stored.items == {"a": ["club=Mr. Hi"]} and stored.labels == {("a", "b"): "old friend", ("b", "c"): "foe"}


def test_an_encoding_is_taken_only_where_it_is_sure(tmp_path):
    towns = "source,target\n東京,大阪\n山田,さくら\nたろう,京都\n"
    assert "さくら" in load(tmp_path, {"e.csv": towns.encode("shift_jis")}).vertices
    files = {"e.csv": "source,target\nMichał,Ola\n".encode("cp1250"), "v.csv": "id,city\nMichał,Łódź\n"}
    assert "e.csv:2: " in refusal(tmp_path, files) and "--encoding" in refusal(tmp_path, files)
    assert load(tmp_path, files, "--vertices", "v.csv", "--encoding", "windows-1250").items == {"Michał": ["city=Łódź"]}
