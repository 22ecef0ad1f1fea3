"""Workloads 1 to 10: frequent subgraphs.

Adit has its peer's number of threads, and `--skip-support` against a peer that gives no supports.
"""
from dataclasses import replace

from suite.adit import Adit
from suite.case import Case, Target, counted_and_written
from suite.peers.aadage import Aadage
from suite.peers.gaston import Gaston
from suite.peers.grami import Grami
from suite.peers.peregrine import Peregrine
from suite.peers.tfsm import Tfsm

TWITTER, CORA, CORA_CLASSES, PROTEINS = "twitter.tar.gz", "cora.ag", "cora_class_dir.lg", "pdb1.stxt"
ONE_LABEL, COMPOUNDS, NCI1 = "social/one-label.lg", "molecules/Compound_422", "molecules/NCI1.lg"

AADAGE_TWITTER = Aadage(TWITTER, 4066)  # 5% of 81,306 vertices
TFSM_PROTEINS = Tfsm(PROTEINS, "200", threads=2)
TFSM_SOCIAL = Tfsm(ONE_LABEL, "3%", threads=2, max_vertices=3)


def mine(graph: str, options: str, threads: int = 1) -> Adit:
    return Adit("subgraphs", graph, options, threads)


def mine_with_edges(graph: str, options: str, threads: int = 1) -> Adit:
    """Only AADAGE counts a single vertex as a pattern."""
    return mine(graph, f"{options} --min-vertices 2", threads)


SOCIAL_3 = mine_with_edges(ONE_LABEL, "--min-support 3% --max-vertices 3 --skip-support", threads=2)
SOCIAL_4 = mine_with_edges(ONE_LABEL, "--min-support 3% --max-vertices 4 --skip-support", threads=2)

CASES = [
    Case(1, "Twitter, 5%, from HDF5", replace(mine(TWITTER, "--min-support 5%"), hdf5=True),
         (AADAGE_TWITTER,), Target(1000, memory_ratio=100), patterns=6),
    Case(2, "Twitter, 3%, ≤ 6 vertices, against AADAGE at 5%", mine(TWITTER, "--min-support 3% --max-vertices 6"),
         (AADAGE_TWITTER,), Target(1), same_job=False),
    Case(2, "Twitter, 1%, ≤ 4 vertices, against AADAGE at 5%", mine(TWITTER, "--min-support 1% --max-vertices 4"),
         (AADAGE_TWITTER,), Target(1), same_job=False),
    Case(3, "Cora with words, 150", mine(CORA, "--min-support 150"), (Aadage(CORA, 150),), Target(100), patterns=157),
    Case(4, "Cora with classes, directed, 150, no supports",
         mine_with_edges(CORA_CLASSES, "--directed --shape connected --min-support 150 --skip-support"),
         (Grami(CORA_CLASSES, 150),), Target(100), patterns=33),
    Case(5, "Proteins, 200, no supports, 2 threads",
         mine_with_edges(PROTEINS, "--min-support 200 --skip-support", threads=2),
         (TFSM_PROTEINS,), Target(5), patterns=1022),
    Case(5, "Proteins, 200, exact supports, 2 threads", mine_with_edges(PROTEINS, "--min-support 200", threads=2),
         (TFSM_PROTEINS,), Target(2), patterns=1022),
    Case(6, "Social, one label, 3%, ≤ 3 vertices, no supports, 2 threads", SOCIAL_3,
         (TFSM_SOCIAL,), Target(10), patterns=180),
    Case(6, "The same, mining alone", SOCIAL_3, (TFSM_SOCIAL,), Target(10), patterns=180, mining_only=True),
    # With 4 edges Peregrine would reach 5 vertices. With 3 it does a part of the job, which can only favour it.
    Case(7, "Social, one label, 3%, ≤ 4 vertices (Peregrine: ≤ 3 edges), no supports, 2 threads",
         replace(SOCIAL_4, output="jsonl"),
         (replace(TFSM_SOCIAL, max_vertices=4), Peregrine(ONE_LABEL, "3%", threads=2, edges=3)), Target(10)),
    Case(8, "Social, all items, 3%, ≤ 3 vertices, exact supports, 2 threads, against T-FSM on 6",
         mine("social", "--min-support 3% --max-vertices 3", threads=2),
         (TFSM_SOCIAL,), Target(1, memory_bytes=10**9), same_job=False),
    *counted_and_written(Case(9, "Compound_422, 25", mine_with_edges(COMPOUNDS, "--min-support 25"),
                              (Gaston(COMPOUNDS, 25),), Target(1), patterns=293_397)),
    *counted_and_written(Case(9, "Compound_422, 25, 2 threads against 1",
                              mine_with_edges(COMPOUNDS, "--min-support 25", threads=2),
                              (Gaston(COMPOUNDS, 25),), Target(1.8), patterns=293_397)),
    *counted_and_written(Case(10, "NCI1, 411", mine_with_edges(NCI1, "--min-support 411"),
                              (Gaston(NCI1, 411),), Target(2), patterns=21_126)),
]
