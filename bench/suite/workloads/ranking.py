"""Workloads 19 to 21: the best K, and significant patterns."""
from dataclasses import replace

from suite.adit import Adit
from suite.case import Case, Target
from suite.peers.minting import Minting
from suite.peers.sgmine import Sgmine

CHEMICALS, NCI1 = "molecules/Chemical_340", "molecules/NCI1.tar.gz"


def against_minting(name: str, top: int) -> Case:
    graph = f"labelled/{name}.lg.gz"
    return Case(19, f"Top {top} of {name}", Adit("subgraphs", graph, f"--top {top} --min-vertices 2", output="jsonl"),
                (Minting(graph, top),), Target(10, memory_bytes=10**8), patterns=top)


def against_itself(name: str, job: Adit, top: int, threshold: str = "") -> Case:
    """The other run is told the last pattern's score or, where the miner has no such threshold, finds everything."""
    return Case(20, f"Top {top:,} of {name}, against {threshold or 'the full run'}",
                replace(job, options=f"{job.options} --top {top}"),
                (replace(job, options=f"{job.options} {threshold}"),),
                Target(0.5 if threshold else 10), patterns=top, same_job=False)


def subgraphs(graph: str, options: str = "") -> Adit:
    return Adit("subgraphs", graph, options, hdf5=True)


CASES = [
    *(against_minting(name, top)
      for name, top in dict(oscar=100, wordnet=10, human=25, wcgoals=100, citeseer=100).items()),
    against_itself("Twitter, ≤ 3 vertices", subgraphs("twitter.tar.gz", "--max-vertices 3"), 10000,
                   "--min-support 461"),
    against_itself("social, ≤ 3 vertices", subgraphs("social", "--max-vertices 3"), 10000, "--min-support 1636"),
    against_itself("NCI1", subgraphs("molecules/NCI1.lg"), 10000, "--min-support 519"),
    against_itself("daily flights, recurrent", Adit("recurrent", "flights-daily", ""), 100, "--min-support 39"),
    against_itself("DBLP periods, co-evolution", Adit("coevolution", "dblp-periods", ""), 100, "--min-volume 1668"),
    against_itself("Twitter's clique sets, α 3", Adit("cliques", "twitter.tar.gz", "--min-labels 3", hdf5=True), 100),
    against_itself("Twitter's communities, k 5", Adit("communities", "twitter.tar.gz", "--clique-size 5", hdf5=True),
                   100),
    against_itself("twitch-de's communities, k 2", Adit("communities", "twitch-de", "--clique-size 2", hdf5=True), 100),
    Case(21, "Significant subgraphs of Chemical_340",
         Adit("subgraphs", CHEMICALS, "--significant 0.05", classes=f"{CHEMICALS}.classes"),
         (Sgmine(CHEMICALS, f"{CHEMICALS}.classes"),), Target(4)),
    Case(21, "Significant subgraphs of NCI1, ≤ 9 vertices",
         Adit("subgraphs", NCI1, "--significant 0.05 --max-vertices 9"), (Sgmine(NCI1, options="-m 8"),), Target(10)),
]
