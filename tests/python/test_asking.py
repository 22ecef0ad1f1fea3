"""`adit.match` and `adit.motifs`."""
import datetime
import json
import pickle

import adit
import networkx
import pandas
import pytest

import harness

FOLLOWS = harness.ROOT / "examples" / "follows"


def test_a_networkx_graph_is_a_pattern():
    karate = networkx.karate_club_graph()
    triangle = networkx.complete_graph("xyz")
    assert adit.match(karate, triangle)[0].matches == 45
    by_vertex = adit.match(karate, triangle, per_vertex=True).to_pandas().set_index("vertex").matches
    assert by_vertex.to_dict() == {str(vertex): count for vertex, count in networkx.triangles(karate).items() if count}

    networkx.set_node_attributes(triangle, "Officer", "club")
    officers = karate.subgraph(vertex for vertex, club in karate.nodes(data="club") if club == "Officer")
    listed = adit.match(karate, triangle, list=True).to_pandas()
    assert sorted(sorted(map(int, row)) for row in listed[["x", "y", "z"]].values) == \
        sorted(sorted(clique) for clique in networkx.enumerate_all_cliques(officers) if len(clique) == 3)


def test_a_census_is_that_of_the_program():
    printed = harness.run("motifs", FOLLOWS, "--null", "edges", "--shuffles", 9, "--format", "jsonl").stdout
    found = adit.motifs(FOLLOWS, null="edges", shuffles=9)
    assert [motif.to_dict() for motif in found] == list(map(json.loads, printed.splitlines()))
    assert list(found.to_pandas().matches) == [motif.matches for motif in adit.match(FOLLOWS, *found, induced=True)]


def test_a_result_is_cut_and_then_asked_for(tmp_path):
    found = adit.subgraphs(FOLLOWS, min_support=3)
    common = found[found.to_pandas().support > 3]
    assert 0 < len(common) < len(found) and all(pattern.support > 3 for pattern in common)
    assert [pattern.text for pattern in found[1:3]] == [found[1].text, found[2].text]
    assert [line.support for line in adit.match(FOLLOWS, common, support=True)] == [each.support for each in common]
    common.save(tmp_path / "part.jsonl")
    assert "none wrong" in harness.run("verify", FOLLOWS, tmp_path / "part.jsonl").stdout
    with pytest.raises(IndexError):
        found[[True]]


def test_a_bad_pattern_is_an_input_error():
    with pytest.raises(adit.InputError, match="<HERE>"):
        adit.match(FOLLOWS, "(a)--")


def test_datetimes_and_timedeltas():
    mail = harness.ROOT / "examples" / "mail"
    edges = pandas.read_csv(mail / "edges.csv", parse_dates=["time"])
    edges["time"] = edges.time.dt.tz_localize("UTC").dt.tz_convert("Asia/Kolkata")
    log = adit.Graph.from_pandas(edges)
    assert [line.to_dict() for line in adit.motifs(log, within=pandas.Timedelta(hours=1))] == \
        [line.to_dict() for line in adit.motifs(mail, within="1h")] != []
    daily = adit.coevolution(log, snapshots=datetime.timedelta(days=1))
    assert daily[0].times[0].startswith("2024-03-") and pickle.loads(pickle.dumps(daily)).verify()
    assert "--snapshots=86400" in daily.command
