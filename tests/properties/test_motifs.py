"""`adit motifs` gives what trying every set does, and what igraph does."""
import random
from collections import Counter

import igraph
import pytest

import harness
from brute_force import questions
from properties.compare import SEEDS, in_turn
from properties.questions import Drawn, draw_graphs


def class_of(line, directed):
    arcs = [(source, target, "".join(label)) for source, target, *label in line["edges"]]
    return questions.motif_class(dict(enumerate(map(tuple, line["vertices"]))), arcs, directed)


def test_a_census_and_its_counts_by_vertex(tmp_path):
    for seed in in_turn(max(SEEDS // 4, 20)):
        rng = random.Random(seed)
        drawn, size, column = draw_graphs(rng, tmp_path / str(seed)), rng.randint(2, 5), rng.choice([None, "kind"])
        words = ["--size", size, *["--by", column] * bool(column)]
        sets = [(drawn.name_of(number).get("graph"), *each) for number, graph in enumerate(drawn.graphs)
                for each in questions.motif_sets(graph, size, drawn.directed, column)]
        lines = drawn.ask(rng, "motifs", *words)
        classes = {line["text"]: class_of(line, drawn.directed) for line in lines}
        assert sorted((classes[line["text"]], line["matches"]) for line in lines) == \
            sorted(Counter(name for *_, name in sets).items()), seed
        assert lines == sorted(lines, key=lambda line: (-line["matches"], line["text"].encode()))
        assert {(line.get("graph"), line["vertex"], classes[line["text"]]): line["matches"]
                for line in drawn.ask(rng, "motifs", *words, "--per-vertex")} == \
            Counter((graph, vertex, name) for graph, chosen, name in sets for vertex in chosen), seed
        if some := lines[:20]:
            again = drawn.ask(rng, "match", "--induced", *(line["text"] for line in some))
            assert [line["matches"] for line in again] == [line["matches"] for line in some], seed


def test_a_test_also_has_the_classes_of_the_shuffles(tmp_path):
    absent = 0
    for seed in in_turn(max(SEEDS // 20, 12)):
        rng = random.Random(seed)
        drawn, size, column = draw_graphs(rng, tmp_path / str(seed)), rng.randint(3, 4), rng.choice([None, "kind"])
        null = ["--null", rng.choice(["edges", *["items"] * bool(column), *["labels"] * (drawn.labels != [""])])]
        censuses = [questions.census(graphs, size, drawn.directed, column)
                    for graphs in [drawn.graphs, *(drawn.shuffled(*null, seed=1 + more) for more in range(3))]]
        classes = sorted(set().union(*censuses))
        lines = drawn.ask(rng, "motifs", "--size", size, *["--by", column] * bool(column), *null, "--shuffles", 3)
        lines.sort(key=lambda line: class_of(line, drawn.directed))
        assert [(class_of(line, drawn.directed), line["matches"]) for line in lines] == \
            [(name, censuses[0][name]) for name in classes], seed
        for line, expected in zip(lines, questions.tests([[each[name] for each in censuses] for name in classes])):
            assert {name: line[name] for name in expected} == pytest.approx(expected), (seed, line)
            absent += line["matches"] == 0
    assert absent > 0


@pytest.mark.parametrize("directed, size", [(False, 3), (False, 4), (False, 5), (True, 3), (True, 4)])
def test_igraph_has_the_same_census_of_a_graph_with_hubs(directed, size, tmp_path):
    for seed in in_turn(2):
        rng, vertices = random.Random(seed), 90 if size == 5 else 250
        pairs = (tuple(int(vertices * rng.random() ** 2.5) for _ in "ab") for _ in range(5 * vertices))
        graph = igraph.Graph(list(pairs), directed=directed).simplify()
        rows = "".join(f"{source},{target}\n" for source, target in graph.get_edgelist())
        drawn = Drawn(harness.write_files(tmp_path, {"edges.csv": "source,target\n" + rows}), [], directed, [], [])
        assert {igraph.Graph(line["edges"], directed=directed).isoclass(): line["matches"]
                for line in drawn.ask(rng, "motifs", "--size", size)} == \
            {number: count for number, count in enumerate(graph.motifs_randesu(size)) if count > 0}
