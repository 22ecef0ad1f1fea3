"""Each miner refuses the kinds of graph that it is not for, and names a command that fits."""
import pytest

import harness

EXAMPLES = harness.ROOT / "examples"
FILES = {
    "collection": {"edges.csv": "graph,source,target\ng,a,b\nh,a,b\n", "vertices.csv": "graph,id,items\ng,a,x\n"},
    "bare": {"edges.csv": "source,target\na,b\n"},
    "bare dynamic": {"edges.csv": "time,source,target\n1,a,b\n2,a,b\n"},
}


@pytest.mark.parametrize("command, kind, cause, remedy", [
    ("subgraphs --min-support 1", "wards", "dynamic graph", "adit recurrent"),
    ("cliques", "wards", "dynamic graph", "adit recurrent"),
    ("cliques", "collection", "collection of 2 graphs", "adit subgraphs"),
    ("recurrent", "follows", "static graph", "adit cliques"),
    ("coevolution", "follows", "static graph", "adit subgraphs"),
    ("recurrent", "collection", "collection", "adit subgraphs"),
    ("subgraphs --min-support 1", "bare", "no vertex has an attribute", "adit info"),
    ("cliques", "bare", "no vertex has an attribute", "adit info"),
    ("communities", "wards", "dynamic graph", "adit recurrent"),
    ("communities", "collection", "collection of 2 graphs", "adit subgraphs"),
    ("communities", "bare", "no vertex has an attribute", "--min-labels 0"),
    ("recurrent", "bare dynamic", "no vertex has an attribute", "adit info"),
    ("coevolution", "bare dynamic", "no vertex has an attribute", "adit info"),
])
def test_the_wrong_kind_of_graph_is_refused(command, kind, cause, remedy, tmp_path):
    graph = harness.write_files(tmp_path, FILES[kind]) if kind in FILES else EXAMPLES / kind
    error = harness.refusal(*command.split(), graph)
    assert cause in error and remedy in error


def test_text_attributes_alone_are_for_recurrent(tmp_path):
    graph = harness.write_files(tmp_path, {"edges.csv": "source,target\na,b\n",
                                           "vertices.csv": "time,id,mood\n1,a,x\n1,b,x\n2,a,x\n2,b,x\n"})
    assert "adit recurrent" in harness.refusal("coevolution", graph)
    assert harness.run("recurrent", graph, "--count").stdout == "1\n"


@pytest.mark.parametrize("command", ["recurrent", "coevolution"])
def test_a_nearly_numeric_column_names_its_odd_cell(command, tmp_path):
    rows = "".join(f"{time},a,{'1O' if time == 7 else time}\n" for time in range(40))
    graph = harness.write_files(tmp_path, {"edges.csv": "source,target\na,b\n", "vertices.csv": "time,id,x\n" + rows})
    error = harness.refusal(command, graph)
    assert "vertices.csv:9" in error and "'1O'" in error


@pytest.mark.parametrize("command", ["recurrent", "coevolution"])
def test_one_snapshot_has_no_step(command, tmp_path):
    graph = harness.write_files(tmp_path, {"edges.csv": "source,target\na,b\n", "vertices.csv": "time,id,x\n1,a,5\n"})
    done = harness.run(command, graph)
    assert done.stdout == "" and "one snapshot only" in done.stderr
