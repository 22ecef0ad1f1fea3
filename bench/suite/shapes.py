"""Undirected patterns for `adit match` and its peers."""
import random
from dataclasses import dataclass
from itertools import combinations, permutations

from suite.convert.gspan import read_labelled
from suite.job import Places


@dataclass(frozen=True)
class Shape:
    edges: tuple[tuple[int, int], ...]
    labels: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        return max(end for edge in self.edges for end in edge) + 1

    def on(self, places: Places) -> "Shape":
        return self

    def text(self) -> str:
        labelled = [f"(v{vertex}:`{label}`)" for vertex, label in enumerate(self.labels)]
        return ", ".join([*labelled, *(f"(v{a})--(v{b})" for a, b in self.edges)])

    def symmetries(self) -> int:
        edges, labels = {frozenset(edge) for edge in self.edges}, self.labels or ("",) * self.size
        return sum(all(labels[to] == own for to, own in zip(order, labels))
                   and all(frozenset((order[a], order[b])) in edges for a, b in self.edges)
                   for order in permutations(range(self.size)))


@dataclass(frozen=True)
class Drawn:
    """What the vertices of a random walk induce, as in Sun and Luo's study (2020)."""
    graph: str
    size: int
    seed: int

    def on(self, places: Places) -> Shape:
        labels, neighbours = read_labelled(places.graph(self.graph))
        rng = random.Random(self.seed)
        while True:
            walk = [rng.choice([vertex for vertex, own in enumerate(neighbours) if own])]
            while len(set(walk)) < self.size and len(walk) < 100 * self.size:
                walk.append(rng.choice(neighbours[walk[-1]]))
            met = list(dict.fromkeys(walk))
            if len(met) == self.size:
                return Shape(tuple((a, b) for a, b in combinations(range(self.size), 2)
                                   if met[b] in neighbours[met[a]]),
                             tuple(labels[vertex] for vertex in met))


TRIANGLE = Shape(((0, 1), (1, 2), (0, 2)))
SQUARE = Shape(((0, 1), (1, 2), (2, 3), (0, 3)))
HOUSE = Shape((*SQUARE.edges, (0, 4), (1, 4)))
CLIQUE_OF_5 = Shape(tuple(combinations(range(5), 2)))
