"""`rank` and `occurrences --all` give what exhaustive search does."""
import csv
import io
import json
import random
from fractions import Fraction

import h5py
import pytest

import harness
import mined
from brute_force import Graph, ranking, static_graphs
from brute_force.dynamic import time_order
from properties.cases_subgraphs import has_direction
from properties.compare import SEEDS, in_turn
from properties.test_ranking import CASES

MOST_PATTERNS = 60


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def shuffle_of(graphs, names, store, seed):
    path = store.with_name("shuffled.h5")
    harness.run("generate", "shuffled", store, "--seed", seed, "-o", path)
    with h5py.File(path) as file:
        def lists(group, name):
            offsets, values = (file[f"{group}/{part}"][:].tolist() if f"{group}/{part}" in file else []
                               for part in ("offsets", name))
            return [values[a:b] for a, b in zip(offsets, offsets[1:])]

        ids, items, titles = ([bytes(text).decode() for text in lists(group, "bytes")]
                              for group in ("vertices/ids", "items/names", "graphs/names"))
        held = [{items[item] for item in own} for own in lists("items", "values")]
        starts = file["graphs/offsets"][:].tolist() if titles else [0, len(ids)]
    parts = {title: dict(zip(ids[a:b], held[a:b])) for title, a, b in zip(titles or names, starts, starts[1:])}
    return [Graph(parts[name], graph.edges) for name, graph in zip(names, graphs)]


@pytest.mark.parametrize("miner, share", [(miner, 8 if miner == "subgraphs" else 40) for miner in CASES])
def test_rank_follows_its_definition(miner, share, tmp_path):
    dropped = moved = 0
    for seed in in_turn(max(SEEDS // share, 12)):
        rng, case = random.Random(seed), CASES[miner].case(seed)
        result = mined.of_case(case, tmp_path / str(seed))
        records = result.records()
        result.replace(records := rng.sample(records, min(len(records), MOST_PATTERNS)))
        vertices, edges = rows_of(case.files["vertices.csv"]), rows_of(case.files["edges.csv"])
        overlap, top = rng.choice(["1", "0.8", "0.5", "0.25", "0"]), rng.choice([2, 1000])
        if miner in ("recurrent", "coevolution"):
            ranked, times = records, time_order(vertices + edges)

            def cover_of(record):
                return ranking.dynamic_cover(record, times)
        else:
            direction = [word for word in case.args if word in ("--directed", "--undirected")]
            directed, graphs = has_direction(case), static_graphs(vertices, edges)
            names = list(dict.fromkeys(row.get("graph") for row in vertices + edges))
            harness.run("import", result.graph, *direction, "-o", tmp_path / "graph.h5")
            shuffles = [shuffle_of(graphs, names, tmp_path / "graph.h5", seed + more) for more in range(3)]
            ranked = ranking.by_lift(records, graphs, shuffles, directed)

            def cover_of(record):
                cover = ranking.static_cover(record, graphs, directed)
                return {(names[member] if len(graphs) > 1 else member,) for member in cover}

        listed = list(csv.reader(io.StringIO(result.run("occurrences", "--all").stdout)))[1:]
        assert sorted(map(tuple, listed)) == sorted(
            (str(number), *member) for number, record in enumerate(records, 1) for member in cover_of(record)), seed
        kept = ranking.distinct(ranked, cover_of, Fraction(overlap))
        done = result.run("rank", "--shuffles", 3, "--seed", seed, "--max-overlap", overlap, "--top", top,
                          "--format", "jsonl", "--threads", rng.randint(1, 3))
        assert list(map(json.loads, done.stdout.splitlines())) == [
            {name: float(value) if isinstance(value, Fraction) else value for name, value in record.items()}
            for record in kept[:top]], seed
        dropped += len(kept) < len(records)
        moved += any(not record.items() <= other.items() for record, other in zip(records, ranked))
    assert dropped > 0 and (moved > 0) == (miner not in ("recurrent", "coevolution"))
