"""Workloads 23 to 25, and 37: subgraphs at low supports, and in a billion edges."""
from dataclasses import replace

from suite.adit import Adit
from suite.case import Case, Target
from suite.importing import ImportAndMine, ImportWithin
from suite.peers.gaston import Gaston


def low_support(name: str, graph: str, support: int, patterns: int) -> Case:
    options = f"--min-support {support} --max-vertices 4"
    return Case(23, f"{name} at {support:,}, ≤ 4 vertices, 2 threads", Adit("subgraphs", graph, options, 2, hdf5=True),
                patterns=patterns)


def molecules(name: str, support: int, patterns: int) -> list[Case]:
    graph = f"molecules/{name}"
    adit = Adit("subgraphs", graph, f"--min-support {support} --min-vertices 2")
    return [Case(24, f"{name}, {support}, {title}", job, (Gaston(graph, support),), Target(ratio), patterns=patterns)
            for title, job, ratio in (("count", replace(adit, output="count"), 2), ("full output", adit, 1.5))]


def social(scale: float) -> ImportAndMine:
    # The larger graph's tables of edges need more than the default of a machine of 24 GB.
    return ImportAndMine(scale, "--min-support 3% --max-vertices 3 --memory 20G", threads=2)


CASES = [
    low_support("Twitter", "twitter.tar.gz", 400, 2_163_956),
    low_support("Social", "social", 2400, 179_115),
    *molecules("Chemical_340", 6, 344_479),
    *molecules("Compound_422", 25, 293_397),
    Case(25, "A billion edges: import, then 3%, ≤ 3 vertices, against 100 million", social(73.2), (social(7.32),),
         Target(1 / 15, memory_bytes=16 * 10**9), same_job=False),
    Case(37, "Import of a billion edges within 2 GB, against no limit", ImportWithin("--scale 73.2", 2),
         (ImportWithin("--scale 73.2", 2, memory="32G"),), Target(1 / 1.5, memory_bytes=3 * 10**9)),
]
