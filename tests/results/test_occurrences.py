"""`adit occurrences` finds a pattern where exhaustive search does, and exports it for other programs."""
import csv
import io
import json
from itertools import permutations

import networkx
import pytest

import harness
import mined
from mined import Mined
from properties import cases_subgraphs
from properties.compare import SEEDS, in_turn


def places(result, number, *options):
    printed = result.run("occurrences", "--pattern", number, "--format", "jsonl", *options).stdout
    return [json.loads(line) for line in printed.split("\n")[:-1]]


def exported(result, number):
    path = result.path.with_name("part.graphml")
    result.run("occurrences", "--pattern", number, "-o", path)
    return networkx.read_graphml(path, force_multigraph=True)


def all_embeddings(case, record):
    """By graph, trying every assignment."""
    vertices, edges = (list(csv.DictReader(io.StringIO(case.files[name]))) for name in ("vertices.csv", "edges.csv"))
    arcs = {(row.get("graph"), row["source"], row["target"], row.get("label", "")) for row in edges}
    if not cases_subgraphs.has_direction(case):
        arcs |= {(graph, target, source, label) for graph, source, target, label in arcs}
    held = {}
    for row in vertices:
        items = {*row.get("items", "").split("|"), *(f"{column}={value}" for column, value in row.items())}
        held.setdefault(row.get("graph"), {}).setdefault(row["id"], set()).update(items)
    found = {graph: [images for images in permutations(own, len(record["vertices"]))
                     if all(own[image].issuperset(items) for image, items in zip(images, record["vertices"]))
                     and all((graph, images[a], images[b], "".join(label)) in arcs for a, b, *label in record["edges"])]
             for graph, own in held.items()}
    return {graph: embeddings for graph, embeddings in found.items() if embeddings}


def test_embeddings_images_and_edges_match_exhaustive_search(tmp_path):
    compared = 0
    for seed in in_turn(max(SEEDS // 10, 8)):
        case = cases_subgraphs.case(seed)
        result = mined.of_case(case, tmp_path / str(seed))
        small = [(number, record) for number, record in enumerate(result.records(), 1) if len(record["vertices"]) < 4]
        for number, record in small[:1]:
            expected = all_embeddings(case, record)
            found = places(result, number, "--limit", 10**6)
            assert [sorted(map(tuple, place["embeddings"])) for place in found] == \
                [sorted(expected[place.get("graph", next(iter(expected)))]) for place in found], f"seed {seed}"
            assert len(found) == len(expected)
            for place in found:
                assert list(map(set, place["images"])) == list(map(set, zip(*place["embeddings"])))
            pair = tuple if cases_subgraphs.has_direction(case) else frozenset
            edges = {(graph, pair((images[a], images[b])), *label)
                     for graph in expected for images in expected[graph] for a, b, *label in record["edges"]}
            assert exported(result, number).number_of_edges() == len(edges), f"seed {seed}"
            compared += 1
    assert compared > SEEDS // 20


def test_the_limit_bounds_the_embeddings_alone(tmp_path):
    result = Mined.example("subgraphs", tmp_path, "--maximal")
    [place] = places(result, 1, "--limit", 2)
    assert place == {"images": [["gus", "hal", "ivy"], ["dee", "eli", "fay"], ["ana", "bo", "cy"]],
                     "embeddings": [["gus", "dee", "ana"], ["hal", "eli", "bo"]]}
    assert ["raise --limit" in result.run("occurrences", "--pattern", 1, "--limit", limit).stderr
            for limit in (2, 3)] == [True, False]


@pytest.mark.parametrize("miner, options, listed, edges", [
    ("cliques", ["--min-labels", 2], [{"vertices": list("123456"), "cliques": [list("123"), list("3456")]}],
     "1-2 1-3 2-3 3-4 3-5 3-6 4-5 4-6 5-6"),
    ("recurrent", ["--min-vertices", 2], [{"times": times, "steps": [["hill", "port"], ["port", "marsh"]]}
                                          for times in (["2024-01", "2024-02"], ["2024-04", "2024-05"])],
     "hill-port:2024-01|2024-04 port-marsh:2024-02|2024-05"),
    ("coevolution", ["--min-times", 2], [{"times": ["2024-03-01", "2024-03-08"], "vertices": ["north", "bay", "cape"]}],
     "north-bay:2024-03-01|2024-03-08 bay-cape:2024-03-01|2024-03-08"),
])
def test_the_other_miners_patterns_are_listed_and_exported(miner, options, listed, edges, tmp_path):
    result = Mined.example(miner, tmp_path, *options)
    assert places(result, 1) == listed
    assert [f"{a}-{b}{':' + data['times'] if data else ''}" for a, b, data in exported(result, 1).edges(data=True)] == \
        edges.split()


def test_ids_are_given_for_a_result_with_names(tmp_path):
    result = Mined.example("cliques", tmp_path, "--min-labels", 2, "--names")
    assert places(result, 1)[0]["cliques"][0] == ["1", "2", "3"]
    assert places(result, 1, "--names")[0]["cliques"][0] == ["Ada", "Ben", "Cleo"]
    assert exported(result, 1).nodes["3"] == {"label": "Cleo", "name": "Cleo", "roles": "clique 1|clique 2",
                                              "items": "graphs|mining|theory"}


@pytest.mark.parametrize("miner", mined.EXAMPLES)
def test_names_stay_text(miner, tmp_path):
    name = "]]><a b='&amp;\"\n\x1b[2J\uffff"
    result = mined.with_name_everywhere(miner, name, tmp_path)
    assert name.replace("\x1b", "\\u001b").replace("\uffff", "\\uffff") in exported(result, 1).nodes
    assert json.dumps(name)[1:-1] in json.dumps(places(result, 1))
    assert "\x1b" not in result.run("occurrences", "--pattern", 1).stdout
    assert " vertices" in harness.run("info", tmp_path / "part.graphml").stderr


def test_a_sorted_csv_keeps_its_numbers(tmp_path):
    result = Mined.example("subgraphs", tmp_path, name="found.csv")
    before = places(result, 2)
    header, *rows = result.path.read_text().splitlines()
    result.path.write_text("\n".join([header, *reversed(rows)]))
    assert places(result, 2) == before


def test_wrong_usage_is_refused(example):
    assert "needs --pattern" in example.refusal("occurrences")
    assert f"which has {len(example.records())} patterns" in example.refusal("occurrences", "--pattern", 999)
    for path in example.path, example.account:
        assert "would replace the input" in example.refusal("occurrences", "--pattern", 1, "-o", path)


def test_communities_are_listed_and_exported_with_their_own_edges(tmp_path):
    result = Mined.example("communities", tmp_path)
    assert places(result, 1) == [{"vertices": list("12345678"), "communities": [list("12345"), list("5678")]}]
    part = exported(result, 1)
    assert (len(part), part.number_of_edges(), part.nodes["5"]["roles"]) == (8, 12, "community 1|community 2")
