"""--significant finds what exhaustive search and exact fractions find, and its p is SciPy's."""
import json
import random
from fractions import Fraction

import pytest
from scipy.stats import fisher_exact

import harness
from brute_force import Budget, TooBig, significance
from properties.cases import UNUSABLE, arguments, sometimes, table_text
from properties.cases_subgraphs import draw_motif, key, mutate
from properties.compare import SEEDS, in_turn
from properties.static_tables import tables_and_filters
from ranked import grade


def small_tree(rng):
    return [(rng.randrange(vertex), vertex) for vertex in range(1, rng.randint(3, 4))]


def draw(rng):
    """Each class has a motif of its own, which most of its graphs resemble."""
    items, names = rng.sample("abcd", rng.randint(2, 3)), rng.choice([["0", "1"], ["sick", "well"], ["x", "y", 'z,"']])
    motifs = {name: draw_motif(rng, small_tree, items, [""]) for name in names}
    classes = names * 2 + rng.choices(names, k=rng.randint(6, 26))
    graphs = [mutate(rng, motifs[rng.choice([name] * 5 + names)], items, [""]) for name in classes]
    options = sometimes(rng, directed=(1, [True, True, False]), closed=(0.3, [True]), min_vertices=(0.3, [2, 3]),
                        max_vertices=(0.3, [3, 4]), min_support=(0.2, [2, 5, 9]), max_repeats=(0.2, [1, 2]))
    return tables_and_filters(rng, graphs), {f"g{number}": name for number, name in enumerate(classes)}, options


def test_significant_patterns_match_brute_force(tmp_path):
    answered = 0
    for seed in in_turn(max(SEEDS // 4, 30)):
        rng = random.Random(seed)
        written, class_of, options = draw(rng)
        if written is UNUSABLE:
            continue
        (tables, filters), level = written, rng.choice(["0.01", "0.05", "0.3", "0.9"])
        chosen = rng.choice(list(class_of.values()))
        try:
            expected, tested = significance.mine(tables["vertices"], tables["edges"], class_of, chosen, Fraction(level),
                                                 **options, **filters, budget=Budget(150000))
        except TooBig:
            continue
        tables["graphs"] = [{"graph": graph, "class": name} for graph, name in class_of.items()]
        folder = harness.write_files(tmp_path / str(seed), {f"{name}.csv": table_text(tables[name]) for name in tables})
        args = ["subgraphs", folder, "--significant", level, *arguments(options | filters), "--format", "jsonl",
                *["--class", chosen] * (len(set(class_of.values())) > 2)]
        lines = harness.run(*args).stdout.splitlines()
        found = list(map(json.loads, lines))
        exact = {key(options.get("directed", True), record): record for record in expected}
        twins = [exact.pop(key(options.get("directed", True), record), None) for record in found]
        assert not exact and all(twins), args
        assert twins == sorted(twins, key=lambda record: (record["p"], grade(record))), args
        for record, twin in zip(found, twins):
            assert record["classes"] == twin["classes"], args
            assert [record["p"], record["adjusted_p"]] == pytest.approx([twin["p"], twin["p"] * tested], 1e-5, 0)
        assert harness.run(*args, "--top", 3).stdout.splitlines() == lines[:3]
        answered += bool(found)
    assert answered > SEEDS // 16


def lone_vertices(folder, size, holders):
    """Two classes of `size` graphs. `holders` gives for each item how many of each class have it."""
    rows = [(f"{name}{number}", "|".join(["all", *(item for item in holders if number < holders[item][side])]))
            for side, name in enumerate("ab") for number in range(size)]
    return harness.write_files(folder, {
        "vertices.csv": "graph,id,items\n" + "".join(f"{graph},v,{items}\n" for graph, items in rows),
        "edges.csv": "graph,source,target\na0,v,w\n",
        "graphs.csv": "graph,class\n" + "".join(f"{graph},{graph[0]}\n" for graph, _ in rows)})


def significant_items(folder):
    printed = harness.run("subgraphs", folder, "--significant", 0.5, "--max-items", 1, "--format", "jsonl").stdout
    return list(map(json.loads, printed.splitlines()))


def test_p_is_twice_the_smaller_one_sided_value_of_scipy(tmp_path):
    rng = random.Random(1)
    found = significant_items(lone_vertices(tmp_path, 300, {f"i{i}": rng.sample(range(300), 2) for i in range(60)}))
    assert len(found) > 30
    for record in found:
        table = [[held, 300 - held] for held in record["classes"].values()]
        sides = [fisher_exact(table, alternative=side)[1] for side in ("less", "greater")]
        assert record["p"] == pytest.approx(2 * min(sides), 1e-5, 0)


def test_a_p_below_any_double_still_sorts(tmp_path):
    holders = {"second": (1500, 3), "third": (1500, 9), "first": (0, 1499), "fourth": (40, 1500)}
    found = significant_items(lone_vertices(tmp_path, 1500, holders))
    assert [record["vertices"][0][0] for record in found] == ["first", "second", "third", "fourth"]
