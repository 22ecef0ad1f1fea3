"""Workload 18: homogeneous communities."""
from suite.adit import Adit
from suite.case import Case, Target
from suite.clique_kernel import CliqueKernel
from suite.peers.baseline import Baseline

CASES = [
    Case(18, "Communities of deezer-hu, k 5, 2 labels, 3 communities",
         Adit("communities", "deezer-hu", "--clique-size 5 --min-labels 2 --min-communities 3"),
         (Baseline("deezer-hu", 2, 3, 5, "communities"),), Target(50), patterns=54),
    Case(18, "Communities of wiki-Vote, k 6, against listing its maximal cliques, both by their own timers",
         Adit("communities", "wiki-Vote.txt", "--clique-size 6 --min-labels 0"), (CliqueKernel("wiki-Vote.txt"),),
         Target(1 / 50), patterns=1, mining_only=True, same_job=False),
]
