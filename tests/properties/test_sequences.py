"""`--within` gives what trying every choice of events does, and `--null times` draws uniformly."""
import json
import math
import random
from collections import Counter
from itertools import combinations, product

import h5py
import pytest
import scipy.stats

import harness
from brute_force import questions, sequences
from properties.cases import table_text
from properties.compare import SEEDS, in_turn
from properties.questions import Drawn


class Log(Drawn):
    def __init__(self, rng, folder):
        super().__init__(folder, [None], rng.random() < 0.6, rng.choice([[""], [""], ["", "k"], ["+", "-"]]), [])
        self.items = {f"v{v}": {f"kind={kind}" for kind in rng.choice(["x", "x", "y", ""] if v else "x")}
                      for v in range(rng.randint(3, 5))}
        span = rng.choice([8, 30, 2000])
        self.within = rng.choice([1, span // 4, span // 2, span])
        rows = [(rng.randrange(span) - 3, *rng.sample(sorted(self.items), 2), rng.choice(self.labels))
                for _ in range(18)]
        self.events = {(time, *(ends if self.directed else sorted(ends)), label) for time, *ends, label in rows}
        harness.write_files(folder, {
            "vertices.csv": table_text([{"id": v, "kind": "".join(own)[5:]} for v, own in self.items.items()]),
            "edges.csv": table_text([dict(zip(["time", "source", "target", "label"], row)) for row in rows])})

    def draw_pattern(self, rng):
        size = rng.choice([2, 2, 3, 3, 4])
        pairs = [(rng.randrange(vertex), vertex) for vertex in range(1, size)]
        pairs += [rng.sample(range(size), 2) for _ in range(rng.randint(0, 5 - size))]
        edges = [(*rng.sample(pair, 2), self.directed and rng.random() < 0.5, rng.choice([None] * 5 + self.labels))
                 for pair in rng.sample(pairs, len(pairs))]
        items = [{"kind=x"} if rng.random() < 0.15 else set() for _ in range(size)]
        paths = [f"(n{vertex}" + " {kind: 'x'}" * bool(own) + ")" for vertex, own in enumerate(items)]
        paths += [f"(n{a})-{f'[:`{label}`]' * (label is not None)}-{'>' * is_arrow}(n{b})" for a, b, is_arrow,
                  label in edges]
        return (items, edges), ", ".join(paths)

    def matches(self, pattern, events=None):
        return sequences.matches(pattern, self.items, events or self.events, self.directed, self.within)


def stored_events(path):
    with h5py.File(path) as store:
        def lists(group, name):
            offsets, values = store[f"{group}/offsets"][:].tolist(), store[f"{group}/{name}"][:].tolist()
            return [values[a:b] for a, b in zip(offsets, offsets[1:])]

        ids = [bytes(text).decode() for text in lists("vertices/ids", "bytes")]
        arcs = [(ids[source], ids[target]) for source, row in enumerate(lists("edges", "targets")) for target in row]
        labels = [bytes(lists("edges/label_names", "bytes")[label]).decode() for label in store["edges/labels"]] \
            if "edges/labels" in store else [""] * len(arcs)
        times = store["times/wholes"][:].tolist()
        return [(times[time], *arc, label) for arc, label, own in zip(arcs, labels, lists("events", "times"))
                for time in own]


def test_counts_supports_and_lists(tmp_path):
    answered = 0
    for seed in (seeds := in_turn(max(SEEDS // 4, 20))):
        rng = random.Random(seed)
        log = Log(rng, tmp_path / str(seed))
        patterns, texts = zip(*(log.draw_pattern(rng) for _ in range(4)))
        found = list(map(log.matches, patterns))

        def ask(*words):
            return log.ask(rng, "match", *texts, "--within", log.within, *words)

        assert [line["matches"] for line in ask()] == list(map(len, found)), (seed, texts)
        assert [(line["matches"], line["support"]) for line in ask("--support")] == \
            [(len(own), questions.support([[images for _, images in own]])) for own in found], (seed, texts)
        assert {(line["pattern"], line["vertex"]): line["matches"] for line in ask("--per-vertex")} == Counter(
            (number, vertex) for number, own in enumerate(found,
                                                          1) for _, images in own for vertex in min(images)), seed
        assert [(line["pattern"], list(map(int, line["times"])), tuple(line["vertices"].values()))
                for line in ask("--list")] \
            == sorted((number, [event[0] for event in events], min(images))
                      for number, own in enumerate(found, 1) for events, images in own), (seed, texts)
        answered += sum(bool(own) and len(pattern[1]) > 2 for own, pattern in zip(found, patterns))
    assert answered > len(seeds) / 2


def test_a_census_and_its_counts_by_vertex(tmp_path):
    for seed in in_turn(max(SEEDS // 4, 20)):
        rng = random.Random(seed)
        log, by = Log(rng, tmp_path / str(seed)), rng.choice([[], ["--by", "kind"]])
        values = {vertex: tuple(own) * bool(by) for vertex, own in log.items.items() if own or not by}
        lines = log.ask(rng, "motifs", "--within", log.within, *by)
        classes = {line["text"]: sequences.sequence_class(
            dict(enumerate(map(tuple, line["vertices"]))), [(a, b, "".join(label)) for a, b, *label in line["edges"]],
            log.directed) for line in lines}
        found = lines + log.ask(rng, "motifs", "--within", log.within, *by, "--per-vertex")
        assert {(classes[line["text"]], line.get("vertex")): line["matches"] for line in found} == \
            sequences.census(values, log.events, log.directed, log.within), seed
        if lines:
            again = log.ask(rng, "match", "--within", log.within, *classes)
            assert [line["matches"] for line in again] == [line["matches"] for line in lines], seed


def test_a_test_compares_with_the_logs_that_generate_writes(tmp_path):
    for seed in in_turn(max(SEEDS // 30, 8)):
        rng = random.Random(seed)
        log, variants = Log(rng, tmp_path / str(seed)), []
        for more in range(3):
            harness.run("generate", "shuffled", *log.words, "--null", "times", "--seed", 1 + more, "-o",
                        tmp_path / "s.h5")
            variants.append(drawn := stored_events(tmp_path / "s.h5"))
            assert sorted(event[0] for event in drawn) == sorted(event[0] for event in log.events)
        patterns, texts = zip(*(log.draw_pattern(rng) for _ in range(4)))
        table = [[len(log.matches(pattern, events)) for events in [log.events, *variants]] for pattern in patterns]
        lines = log.ask(rng, "match", *texts, "--within", log.within, "--null", "times", "--shuffles", 3)
        for line, expected in zip(lines, questions.tests(table), strict=True):
            assert {name: line[name] for name in expected} == pytest.approx(expected), (seed, line)


def test_times_are_drawn_uniformly_where_many_repeat(tmp_path):
    """Each edge has a label of its own, so the counts tell which had which times."""
    rows = [(time, "a", "b", label) for label, times in dict(p=(0, 1, 2), q=(0, 1), r=(0, 1), s=(0, 2), t=(1,)).items()
            for time in times]
    harness.write_files(tmp_path,
                        {"edges.csv": "time,source,target,label\n" + "".join("%d,%s,%s,%s\n" % row for row in rows)})
    sizes = Counter(row[3] for row in rows)
    possible = [dict(zip(sizes, own)) for own in product(*(combinations(range(3), size) for size in sizes.values()))
                if sorted(sum(own, ())) == sorted(row[0] for row in rows)]
    pairs, shuffles = list(product(sizes, repeat=2)), 3000
    printed = harness.run("match", tmp_path, *(f"(a)-[:{x}]-(b)-[:{y}]-(a)" for x, y in pairs), "--within", 1,
                          "--null", "times",
                          "--shuffles", shuffles, "--format", "jsonl").stdout
    for (x, y), line in zip(pairs, map(json.loads, printed.splitlines()), strict=True):
        counts = [sum(time + 1 in own[y] for time in own[x]) for own in possible]
        error = scipy.stats.tstd(counts) / math.sqrt(shuffles)
        assert line["expected"] == pytest.approx(sum(counts) / len(counts), abs=4 * error + 1e-9), (x, y)


def test_a_busy_pair_is_counted_and_not_listed(tmp_path):
    size = 50_000
    harness.write_files(tmp_path, {"edges.csv": "time,source,target\n" + "".join(f"{t},a,b\n" for t in range(size))})
    for words, length in (["motifs", tmp_path], 3), (["match", tmp_path, ", ".join(["(a)--(b)"] * 12)], 12):
        line = json.loads(harness.run(*words, "--within", size, "--format", "jsonl").stdout)
        assert line["matches"] == math.comb(size, length)
