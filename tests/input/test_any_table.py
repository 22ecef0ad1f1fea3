"""A known graph, written as many tables. Each is read rightly, or refused with options that then read it rightly."""
import os
import random
import re

import networkx as nx
import pytest

import harness
from stored import load, write

NAMES = [first + last for last in ("", "a", "o") for first in "ann bo cy di ed flo gus hal ida jo kim lee max".split()]
SPELLINGS = [lambda v: str(v + 1), lambda v: str(v * 7919 + 1013), NAMES.__getitem__, "P{:03}".format]
NAMED_ENDS = [("source", "target"), ("From", "To"), ("caller", "callee"), ("gene_a", "gene_b"), ("user1", "user2")]
OTHER_ENDS = [("user", "friend"), ("employee_id", "manager_id"), ("Geber", "Nehmer")]
SIDES = [("userId", "movieId"), ("author", "paper"), ("student_id", "course_id"), ("lockerId", "badgeId")]
EXTRAS = {"weight": lambda rng, row: rng.randint(1, 5), "Betrag": lambda rng, row: f"{rng.uniform(1, 99):.2f}",
          "when": lambda rng, row: f"2024-{1 + row // 28 % 12:02}-{1 + row % 28:02}",
          "stamp": lambda rng, row: 1600000000 + 37 * row, "id": lambda rng, row: row + 1,
          "room": lambda rng, row: rng.choice(["north", "south"]), "note": lambda rng, row: f"seen-{row}"}


class Table:
    def __init__(self, rng):
        self.has_header = rng.random() < 0.7
        self.has_sides = self.has_header and rng.random() < 0.3
        spell = rng.choice(SPELLINGS[:2] if self.has_sides else SPELLINGS)
        if self.has_sides:
            pairs = rng.sample([(u, v) for u in range(9) for v in range(14)], 60)
        else:
            pairs = list(nx.gnm_random_graph(rng.randint(12, 30), rng.randint(40, 90), rng.randrange(999), True).edges)
        if rng.random() < 0.5:
            rng.shuffle(pairs)
        self.edges = [(spell(u), spell(v)) for u, v in pairs]
        ends = list(self.edges)
        self.lone = set()
        if not self.has_sides and rng.random() < 0.3:
            self.lone = {spell(35)}
            ends.insert(rng.randint(1, len(ends)), (spell(35), rng.choice(["NA", "N/A", "\\N", "NULL"])))
        titles = rng.choice(SIDES if self.has_sides else NAMED_ENDS + OTHER_ENDS)
        columns = [[title, *cells] for title, cells in zip(titles, zip(*ends))]
        self.source, self.target = columns
        for title in rng.sample(sorted(EXTRAS), rng.randint(0, 3)):
            # Without a header, small numbers between or before ids 1, 2, 3 are a graph as good as the one meant.
            is_hidden = spell(0) == "1" and title in ("id", "weight") and not self.has_header
            place = len(columns) if is_hidden else rng.choice([0, 1, len(columns), len(columns)])
            columns.insert(place, [title, *(str(EXTRAS[title](rng, row)) for row in range(len(ends)))])
        if self.has_header and rng.random() < 0.2:
            columns.insert(0, ["", *map(str, range(len(ends)))])
        self.columns = columns
        separator = rng.choice(",;\t")
        self.text = "".join(separator.join(row) + "\n" for row in list(zip(*columns))[not self.has_header:])

    def options_for(self, message):
        """Those that the message names, filled in as the table's author would."""
        source, target = (next(at + 1 for at, own in enumerate(self.columns) if own is end)
                          for end in (self.source, self.target))
        offers = {"--columns source=": ["--columns", f"source={source},target={target}"],
                  "--missing": ["--missing", "NA,NULL"],
                  "--form bipartite": ["--form", "bipartite"] * self.has_sides,
                  "--form edge-list": ["--form", "edge-list"] * ((source, target) == (1, 2) and not self.has_sides),
                  "--header edges": ["--header", "edges"] * (self.has_header and "may be titles" in message)}
        return [word for offer, words in offers.items() if offer in message for word in words]

    def is_read_as(self, graph):
        share_ids = {u for u, _ in self.edges} & {v for _, v in self.edges}
        has_prefixes = self.has_sides and (share_ids or graph.vertices[0].startswith("left:"))
        edges = [(f"left:{u}", f"right:{v}") if has_prefixes else (u, v) for u, v in self.edges]
        return graph.joins(edges) and set(graph.vertices) == {end for edge in edges for end in edge} | self.lone


@pytest.mark.parametrize("group", range(4))
def test_no_table_is_read_wrongly(group, tmp_path):
    seeds = range(group, int(os.environ.get("ADIT_SEEDS", 100)) * 8, 4)
    refused, wrong = 0, []
    for seed in seeds:
        table = Table(random.Random(seed))
        files = {"e.csv": table.text}
        write(tmp_path, files)
        words = []
        while (done := harness.run("info", "e.csv", *words, cwd=tmp_path, check=False)).returncode:
            more = table.options_for(done.stderr)
            assert done.returncode == 2 and re.search(r"e\.csv:\d+: ", done.stderr), done.stderr
            assert not set(more) <= set(words), f"seed {seed}: no help in {done.stderr}"
            words += more
        graph = load(tmp_path, files, *words)
        wrong += [f"seed {seed}, {words}: {table.text[:90]!r} {graph.said[:150]!r}"] * (not table.is_read_as(graph))
        refused += bool(words)
    assert not wrong, "\n".join(wrong)
    assert refused <= len(seeds) / 2
