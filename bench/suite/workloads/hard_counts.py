"""Workload 22: runs that a few support counts rule."""
from suite.adit import Adit
from suite.case import Case


def hard_count(name: str, graph: str, options: str, patterns: int) -> Case:
    return Case(22, f"Hard counts: {name}, 2 threads", Adit("subgraphs", graph, options, threads=2, hdf5=True),
                patterns=patterns)


def labelled(name: str, support: int, most_vertices: int | None, patterns: int) -> Case:
    bound = f" --max-vertices {most_vertices}" if most_vertices else ""
    return hard_count(f"{name} at {support}{bound}", f"labelled/{name}.lg.gz",
                      f"--min-vertices 2 --min-support {support}{bound}", patterns)


CASES = [
    labelled("human", 584, 8, 39),
    labelled("human", 500, 7, 59),
    labelled("yeast", 357, None, 22),
    labelled("citeseer", 251, 66, 129),
    hard_count("Twitter at 3,340", "twitter.tar.gz", "--min-support 3340", 124),
]
