"""Random graphs and written patterns, for `match` and `motifs`."""
import json
import os
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import h5py

import harness
from brute_force import Graph, static_graphs
from properties.cases import table_text, vertex_ids

ITEMS = ["a", "b", "é `x"]
LABELS = ["", "+", "k"]


@dataclass
class Drawn:
    folder: Path
    graphs: list
    directed: bool
    labels: list
    # By graph: its vertices in the order of the file.
    order: list

    @property
    def words(self):
        return [self.folder, "--directed" if self.directed else "--undirected"]

    def name_of(self, number):
        return {"graph": f"g{number}"} if len(self.graphs) > 1 else {}

    def ask(self, rng, command, *words):
        splitting = {"ADIT_ALWAYS_SPLIT": "1"} if rng.random() < 0.3 else {}
        done = harness.run(command, *self.words, *words, "--format", "jsonl", "--threads", rng.randint(1, 3),
                           env={**os.environ, **splitting})
        return list(map(json.loads, done.stdout.splitlines()))

    def shuffled(self, *null, seed):
        store = self.folder.with_suffix(".h5")
        harness.run("generate", "shuffled", *self.words, *null, "--seed", seed, "-o", store)
        return stored_graphs(store)


def draw_graphs(rng, folder, most_vertices=9):
    directed, labels = rng.random() < 0.5, rng.choice([[""], [""], LABELS[1:], LABELS])
    count, vertices, edges, order = rng.choice([1, 1, 1, 3]), [], [], []
    for number in range(count):
        graph = {"graph": f"g{number}"} if count > 1 else {}
        order.append(ids := vertex_ids(rng, rng.randint(4, most_vertices)))
        vertices += [{**graph, "id": vertex, "kind": rng.choice("xxxyy " if at else "x").strip(),
                      "items": "|".join(item for item in ITEMS if rng.random() < 0.7)} for at, vertex in enumerate(ids)]
        density = rng.uniform(0.25, 0.95)
        for pair in [ids[:2], *(pair for pair in combinations(ids, 2) if rng.random() < density)]:
            for _ in range(rng.choice([1, 1, 2])):
                source, target = rng.sample(pair, 2)
                edges.append({**graph, "source": source, "target": target, "label": rng.choice(labels)})
    harness.write_files(folder, {"vertices.csv": table_text(vertices), "edges.csv": table_text(edges)})
    return Drawn(folder, static_graphs(vertices, edges), directed, labels, order)


def draw_pattern(rng, drawn, most_vertices):
    """A pattern and its text, in which vertex n is called vn, and is the nth to appear."""
    size, plainness = rng.randint(1, most_vertices), rng.choice([1, 0.8, 0.5])
    items = [set() if rng.random() < plainness else set(rng.sample([*ITEMS, "kind=x"], rng.choice([1, 1, 2])))
             for _ in range(size)]
    pairs = [(rng.randrange(vertex), vertex) for vertex in range(1, size)]
    density = rng.choice([0, 0.3, 0.8])
    pairs += [pair for pair in combinations(range(size), 2) if rng.random() < density]
    edges = {(*rng.sample(pair, 2), drawn.directed and rng.random() > plainness - 0.2,
              None if rng.random() < plainness else rng.choice(drawn.labels)) for pair in pairs}

    def quoted(name):
        return "`" + name.replace("`", "``") + "`"

    paths = [f"(v{vertex}" + "".join(":" + quoted(item) for item in sorted(held - {"kind=x"})) +
             " {kind: 'x'}" * ("kind=x" in held) + ")" for vertex, held in enumerate(items)]
    for source, target, is_arrow, label in sorted(edges, key=str):
        line = "--" if label is None else f"-[:{quoted(label)}]-"
        paths.append(rng.choice([f"(v{source}){line}{'>' * is_arrow}(v{target})",
                                 f"(v{target}) {'<' * is_arrow}{line} (v{source})"]))
    return (items, edges), ", ".join(paths)


def stored_graphs(path):
    with h5py.File(path) as store:
        def flat(name):
            return store[name][:].tolist() if name in store else []

        def lists(group, name):
            offsets, values = flat(f"{group}/offsets"), flat(f"{group}/{name}")
            return [values[a:b] for a, b in zip(offsets, offsets[1:])]

        ids, items, names = ([bytes(text).decode() for text in lists(group, "bytes")]
                             for group in ("vertices/ids", "items/names", "edges/label_names"))
        held = [{items[item] for item in own} for own in lists("items", "values")] or [set()] * len(ids)
        arcs = [(source, target) for source, row in enumerate(lists("edges", "targets")) for target in row]
        labels = [names[label] if label < len(names) else "" for label in flat("edges/labels")] or [""] * len(arcs)
        starts = flat("graphs/offsets") or [0, len(ids)]
    return [Graph(dict(zip(ids[begin:end], held[begin:end])),
                  {(ids[a], ids[b], label) for (a, b), label in zip(arcs, labels) if begin <= a < end})
            for begin, end in zip(starts, starts[1:])]
