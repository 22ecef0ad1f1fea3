"""Workloads 11 and 12: maximal cliques, and homogeneous clique sets."""
from suite.adit import Adit
from suite.case import Case, Target
from suite.clique_kernel import CliqueKernel
from suite.peers.baseline import Baseline
from suite.peers.hbbmc import Hbbmc
from suite.peers.quick_cliques import QuickCliques
from suite.peers.rmce import Rmce


def kernel(graph: str, cliques: int) -> Case:
    return Case(11, f"Maximal cliques of {graph}, kernel alone", CliqueKernel(graph),
                (Hbbmc(graph), Rmce(graph), QuickCliques(graph)), Target(2), cliques, mining_only=True)


def clique_sets(graph: str, labels: int, cliques: int, size: int, patterns: int) -> Case:
    options = f"--min-labels {labels} --min-cliques {cliques} --min-clique-size {size}"
    return Case(12, f"Clique sets of {graph}, α {labels}, κ {cliques}, β {size}, from HDF5",
                Adit("cliques", graph, options, hdf5=True), (Baseline(graph, labels, cliques, size),),
                Target(100), patterns)


CASES = [
    kernel("wiki-Vote.txt", 459_002),
    kernel("twitch-de", 311_309),
    clique_sets("deezer-hu", 3, 3, 5, patterns=41),
    clique_sets("twitch-de", 2, 5, 8, patterns=193),
]
