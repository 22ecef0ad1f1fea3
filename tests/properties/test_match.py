"""`adit match` gives what trying every map does."""
import random
from collections import Counter

import pytest

from brute_force import questions
from properties.compare import SEEDS, in_turn
from properties.questions import draw_graphs, draw_pattern

NULLS = [["items"], ["edges"], ["edges", "--keep", "kind"], ["labels"]]


def multiset(records):
    return Counter(str(sorted(record.items())) for record in records)


def test_counts_supports_and_lists(tmp_path):
    answered = 0
    for seed in (seeds := in_turn(max(SEEDS // 4, 20))):
        rng = random.Random(seed)
        largest = rng.choice([4, 5, 6])
        drawn, induced = draw_graphs(rng, tmp_path / str(seed), 13 - largest), rng.random() < 0.3
        patterns, texts = zip(*(draw_pattern(rng, drawn, largest) for _ in range(5)))
        found = [[questions.matches(pattern, graph, drawn.directed, induced) for graph in drawn.graphs]
                 for pattern in patterns]
        parts = [({"pattern": number, **drawn.name_of(graph)}, drawn.order[graph], matches)
                 for number, own in enumerate(found, 1) for graph, matches in enumerate(own)]

        def ask(*words):
            return drawn.ask(rng, "match", *texts, *["--induced"] * induced, *words)

        counts = [sum(map(len, own)) for own in found]
        assert [line["matches"] for line in ask()] == counts, (seed, texts)
        assert [(line["matches"], line["support"]) for line in ask("--support")] == \
            list(zip(counts, map(questions.support, found))), (seed, texts)
        assert multiset(ask("--per-vertex")) == multiset(
            {**part, "vertex": vertex, "matches": count} for part, _, matches in parts
            for vertex, count in Counter(vertex for match in matches for vertex in min(match)).items()), (seed, texts)
        assert ask("--list") == [
            {**part, "vertices": {f"v{node}": order[place] for node, place in enumerate(least)}}
            for part, order, matches in parts
            for least in sorted(min(tuple(map(order.index, images)) for images in match) for match in matches)], seed
        if len(drawn.graphs) > 1:
            assert ask("--per-graph") == [{**part, "matches": len(matches)} for part, _, matches in parts if matches]
        answered += sum(count > 0 and len(pattern[0]) > 3 for count, pattern in zip(counts, patterns))
    assert answered > len(seeds) / 4


@pytest.mark.parametrize("null", NULLS, ids=" ".join)
def test_a_test_compares_with_the_graphs_that_generate_writes(null, tmp_path):
    varied = 0
    for seed in in_turn(max(SEEDS // 30, 8)):
        rng = random.Random(seed)
        drawn = draw_graphs(rng, tmp_path / str(seed))
        if null == ["labels"] and drawn.labels == [""]:
            continue
        patterns, texts = zip(*(draw_pattern(rng, drawn, 4) for _ in range(12)))
        variants = [drawn.graphs, *(drawn.shuffled("--null", *null, seed=seed + more) for more in range(4))]
        table = [[sum(len(questions.matches(pattern, graph, drawn.directed, False)) for graph in graphs)
                  for graphs in variants] for pattern in patterns]
        lines = drawn.ask(rng, "match", *texts, "--null", *null, "--shuffles", 4, "--seed", seed)
        for line, expected in zip(lines, questions.tests(table), strict=True):
            assert {name: line[name] for name in expected} == pytest.approx(expected), (seed, line)
            varied += expected["z"] is not None
    assert varied > 0
