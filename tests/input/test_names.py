"""One name in several spellings, and names for codes and measurements."""
import html.entities
import json
import random
import re
from collections import Counter

import pytest

import harness
from stored import load, refusal, write


def tables(edges, vertices):
    return {"g/edges.csv": edges, "g/vertices.csv": vertices}


def test_floats_among_whole_ids_are_united(tmp_path):
    files = tables("source,target\n1.0,2.0\n2.0,1e+05\n1.5e+06,1\n", "id,k\n1,a\n2,b\n100000,c\n")
    assert load(tmp_path, files).joins([(1, 2), (2, 100000), (1500000, 1)])
    assert len(load(tmp_path, files, "--numbers", "keep").vertices) == 7


@pytest.mark.parametrize("files, place", [
    ({"e.csv": "source,target\n1,1.1\n1.1,1.0\n"}, "e.csv:3"),
    ({"e.csv": "source,target\n1,2\n1,1.0\n"}, "e.csv:3"),
    (tables("source,target\n1,2\n", "id\n1\n2\n1.0\n"), "vertices.csv:4"),
    (tables("source,target\n1,2\n", "id,version\n1,2\n2,2.0\n3,beta\n"), "vertices.csv:3"),
])
def test_spellings_that_may_differ_are_refused(files, place, tmp_path):
    error = refusal(tmp_path, files)
    assert place in error and "--numbers" in error
    kept, united = (load(tmp_path, files, "--numbers", rule) for rule in ("keep", "unite"))
    assert ".0" in str([kept.vertices, kept.items]) and ".0" not in str([united.vertices, united.items])


def test_each_column_is_united_alone(tmp_path):
    stored = load(tmp_path, tables("source,target,label\n007,7,1\n7,1.10,1.0\n",
                                   "id,a,b\n007,4,4.0\n7,4.0,\n1.10,4.5,5.0\n"))
    assert stored.items == {"007": ["a=4", "b=4.0"], "7": ["a=4"], "1.10": ["a=4.5", "b=5.0"]}
    assert set(stored.labels.values()) == {"1"}


def test_graphs_times_and_categories_are_united(tmp_path):
    files = tables("graph,source,target\n1.0,a,b\n2.0,a,b\n", "graph,id\n1,a\n2,a\n")
    assert load(tmp_path, files).graphs == ["1", "2"]
    files = tables("time,source,target\n1.0,a,b\n2.0,a,b\n", "time,id,k\n1,a,3\n1,b,3\n2,a,3.0\n2,b,3.0\n")
    assert "2 snapshots" in load(tmp_path, files).said
    found = harness.run("recurrent", tmp_path / "g", "--categorical", "k", "--min-support", 2, "--format", "jsonl")
    assert json.loads(found.stdout)["steps"] == [{"a": ["k=3"], "b": ["k=3"]}]


def test_composed_and_decomposed_text_is_one_name(tmp_path):
    stored = load(tmp_path, tables("source,target\nZoe\u0308,Bo\n", "id,drink\nZo\u00eb,the\u0301\nBo,th\u00e9\n"))
    assert len(stored.vertices) == 2 and stored.items["Bo"] == stored.items["Zo\u00eb"]


def test_case_gets_a_warning_and_no_change(tmp_path):
    stored = load(tmp_path, tables("source,target\nAnn,ann\n", "id,city\nAnn,ÅS\nann,Ås\n"))
    assert "the ids 'Ann' and 'ann' differ only by case" in stored.said and "'city=ÅS' and 'city=Ås'" in stored.said
    assert len(stored.vertices) == 2 and "warning" not in load(tmp_path, {"e": "Ann Bo\n"}).said


def test_gml_entities_are_those_of_html(tmp_path):
    names = [name for name, code in html.entities.name2codepoint.items() if code < 0x17F or 0x390 < code < 0x3CA]
    names += "ndash lsquo rdquo Dagger bull hellip euro trade".split()
    text = "".join(f"&{name};" for name in names)
    assert load(tmp_path, {"g": f'graph [ node [ id 1 name "{text}" ] ]'}).vertices == [html.unescape(text)]


def test_bins_are_ranges_of_about_equal_count(tmp_path):
    rng = random.Random(1)
    ages = [rng.randint(18, 90) for _ in range(400)]
    rows = "".join(f"{v},{age},{v % 2},{0 if v < 300 else v}\n" for v, age in enumerate(ages))
    stored = load(tmp_path, tables("source,target\n0,1\n", "id,age,bit,skewed\nx,unknown,0,0\n" + rows), "--bins", "4")
    for v, age in enumerate(ages):
        own, bit, _ = stored.items[str(v)]
        low, high = map(int, own[len("age=["):-1].split(","))
        assert (low <= age < high or age == high == max(ages)) and bit == f"bit={v % 2}"
    counts = Counter(item for items in stored.items.values() for item in items)
    assert [85 < count < 115 for item, count in counts.items() if item.startswith("age=[")] == [True] * 4
    assert [count for item, count in counts.items() if item.startswith("skewed")] == [301, 33, 34, 33]
    assert counts["age=unknown"] == 1


def test_item_names_reach_results_and_verify(tmp_path):
    write(tmp_path, {"g.lg": "t # 0\nv 0 0\nv 1 2\nv 2 5\ne 0 1\n", "names": "code,name\n0,C\n2,O\n", "other": "9 X\n"})
    said = harness.run("subgraphs", "g.lg", "--item-names", "names", "--min-support", 1, "-o", "p.jsonl", cwd=tmp_path)
    assert '[["C"],["O"]]' in (tmp_path / "p.jsonl").read_text() and "no name for '5'" in said.stderr
    harness.run("verify", "g.lg", "p.jsonl", cwd=tmp_path)
    assert "none of the graph's items" in refusal(tmp_path, {}, "g.lg", "--item-names", "other")


GEXF = """<gexf><graph mode="dynamic"><attributes class="node"><attribute id="0" title="size"/></attributes><nodes>
<node id="a"><attvalues>
<attvalue for="0" value="5" start="2" end="10"/><attvalue for="0" value="1" end="2"/></attvalues>
</node><node id="b" start="1" end="10"><spells><spell start="1" end="1"/><spell start="10"/></spells></node>
<node id="c" timestamps="&lt;[2, 10]&gt;"/></nodes>
<edges><edge source="a" target="b"/><edge source="a" target="c" start="1" endopen="10"/></edges></graph></gexf>"""


def test_gexf_times_give_the_graph_that_tables_would(tmp_path):
    write(tmp_path, {"g.gexf": GEXF, "still.gexf": '<gexf><graph><node id="a"/></graph></gexf>',
                     **tables("time,source,target\n1,a,b\n10,a,b\n2,a,c\n",
                              "time,id,size\n1,a,1\n2,a,5\n10,a,5\n1,b,\n10,b,\n2,c,\n10,c,\n")})
    timed, tabled = (harness.run("info", *words, cwd=tmp_path).stdout for words in (["g.gexf", "--dynamic"], ["g"]))
    assert timed == re.sub(r"\ncolumns of .*\n(  .*\n)*?(?=\n|$)", "", tabled) and "3, 1 to 10" in timed
    assert load(tmp_path, {}, "g.gexf").joins(["ab", "ac"])
    assert "has no times" in refusal(tmp_path, {}, "still.gexf", "--dynamic")


def test_a_result_or_checkpoint_of_another_reading_says_so(tmp_path):
    write(tmp_path, {"g.sif": "a pp b\nb pp c\n", "v": "a x\nb x\nc x\n"})
    mining = ["subgraphs", "g.sif", "--vertices", "v", "--min-support", 1]
    harness.run(*mining, "--form", "edge-list", "-o", "p.jsonl", cwd=tmp_path)
    account = tmp_path / "p.jsonl.run.json"
    account.write_text(account.read_text().replace('"form": "edge-list", ', ""))
    assert "an earlier version of Adit misread it" in harness.refusal("verify", "g.sif", "p.jsonl", cwd=tmp_path)
    stopped = ["--checkpoint", "saved", "--max-patterns", 1, "--count"]
    harness.run(*mining, "--form", "edge-list", "--min-vertices", 1, *stopped, "--only", "x", check=False, cwd=tmp_path)
    error = harness.refusal(*mining, "--min-vertices", 1, *stopped, "--only", "x", cwd=tmp_path)
    assert "an earlier version of Adit misread it" in error


@pytest.mark.parametrize("slip", ["Ann", "ann.", "ａｎｎ"])
def test_a_slip_in_a_name_is_warned_of(slip, tmp_path):
    assert f"'{slip}' and 'ann' differ only by" in load(tmp_path, {"e.csv": f"from,to\nann,bo\n{slip},bo\n"}).said
