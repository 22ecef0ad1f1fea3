"""Workloads 30 to 36: given patterns, motifs and tests. Most also run on a second graph."""
from suite.case import Case, Target
from suite.peers.censuses import Escape, Fanmod, GtrieScanner, Orca
from suite.peers.graphmini import GraphMini
from suite.peers.peregrine import PeregrineCount
from suite.peers.subgraph_matching import SubgraphMatching
from suite.peers.temporal import Fast, Sequences, Snap
from suite.questions import Question
from suite.shapes import CLIQUE_OF_5, HOUSE, SQUARE, TRIANGLE, Drawn, Shape

PLAIN = ("wiki-Vote.txt", "twitch-de")
HUMAN, ROOFED = "labelled/human.lg.gz", Shape(HOUSE.edges, ("13", "13", "9", "9", "3"))
ARCS = "--directed --columns label="


def unlabelled(graph: str, name: str, shape: Shape) -> Case:
    peers = [GraphMini(graph, shape, "graphpi" if shape == HOUSE else "graphmini", reorders=each)
             for each in (True, False)]
    return Case(30, f"{name} in {graph}", Question(graph, "--undirected", shape),
                (*peers, PeregrineCount(graph, shape)), Target(2))


def drawn(name: str, seed: int) -> Case:
    graph = f"labelled/{name}.lg.gz"
    return Case(31, f"Pattern {seed} of {name}", Question(graph, "", Drawn(graph, 8, seed)),
                (SubgraphMatching(graph, Drawn(graph, 8, seed)),), group=f"patterns of 8 vertices in {name}")


def directed(workload: int, graph: str, size: int, shuffles: int, speedup: float, threads: int = 1) -> Case:
    test = f" --null edges --shuffles {shuffles}" * bool(shuffles)
    return Case(workload, f"Directed motifs of {graph}, size {size}{test}",
                Question(graph, ARCS, None, f"--size {size}{test}", threads),
                tuple(GtrieScanner(graph, size, shuffles, uses_trie) for uses_trie in (True, False)),
                Target(speedup, memory_bytes=10**9 if workload == 36 else None))


CASES = [
    *(unlabelled(graph, *each) for graph in PLAIN
      for each in (("Square", SQUARE), ("Clique of 5", CLIQUE_OF_5), ("House", HOUSE))),
    Case(31, "A labelled house in human", Question(HUMAN, "", ROOFED),
         (PeregrineCount(HUMAN, ROOFED), SubgraphMatching(HUMAN, ROOFED)),
         Target(10), patterns=87_131_888),
    *(drawn(name, seed) for name in ("yeast", "human", "wordnet") for seed in range(1, 31)),
    *(Case(32, f"Motifs of {graph}, {options}", Question(graph, "--undirected", None, options), (peer,), Target(2))
      for graph in PLAIN
      for options,
      peer in (("--size 4", Escape(graph, 4)), ("--size 4 --per-vertex", Orca(graph)), ("--size 5", Escape(graph, 5)))),
    directed(33, "wiki-Vote.txt", 3, 0, 10),
    directed(33, "twitch-de", 3, 0, 10),
    directed(33, "events/CollegeMsg.txt.gz", 4, 0, 5),
    directed(34, "ecoli", 3, 999, 3),
    directed(34, "ecoli", 4, 999, 3),
    Case(34, "Signed triads of ecoli, 999 shuffles", Question("ecoli", "--directed", None, "--null edges"),
         (Fanmod("ecoli", 999),), Target(3)),
    directed(34, "wiki-Vote.txt", 3, 20, 20),
    directed(34, "events/CollegeMsg.txt.gz", 3, 99, 3),
    *(Case(35, f"Sequences of {graph} within {within:,}", Sequences(graph, within),
           (Fast(graph, within), Snap(graph, within)), Target(2))
      for graph in ("events/CollegeMsg.txt.gz", "events/sx-mathoverflow.txt.gz") for within in (600, 86_400)),
    *(Case(36, f"{name} of social, 2 threads", Question("social", "--undirected", shape, threads=2),
           (GraphMini("social", shape, threads=2), Escape("social", size)), Target(2, memory_bytes=10**9))
      for name, shape, size in (("Triangles", TRIANGLE, 3), ("Squares", SQUARE, 40))),
    directed(36, "social", 3, 0, 2, threads=2),
]
