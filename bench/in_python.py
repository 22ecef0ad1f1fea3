"""Times one step, without what prepares it. Prints its count of vertices or patterns, and its seconds.

usage: in_python.py import|from_pandas GRAPH ADIT, mine|to_pandas GRAPH SUPPORT, or read_json GRAPH RESULT
"""
import importlib
import re
import subprocess
import sys
import time
from collections.abc import Callable

THREADS = 2


def prepare(step: str, graph: str, argument: str) -> Callable[[], int]:
    if step == "import":
        words = [argument, "import", graph, "--threads", str(THREADS), "-o", "graph.h5"]
        return lambda: int(re.findall(r"([\d,]+) vertices", subprocess.check_output(
            words, stderr=subprocess.STDOUT, text=True))[0].replace(",", ""))
    adit = importlib.import_module("adit")
    if step == "mine":
        return lambda: len(adit.subgraphs(graph, min_support=argument, threads=THREADS))
    pandas = importlib.import_module("pandas")
    if step == "from_pandas":
        tables = [pandas.read_csv(f"{graph}/{name}.csv") for name in ("edges", "vertices")]
        return lambda: int(adit.Graph.from_pandas(*tables, threads=THREADS).vertex_count)
    if step == "read_json":
        return lambda: len(pandas.read_json(argument, lines=True))
    found = adit.subgraphs(graph, min_support=argument, threads=THREADS)
    return lambda: len(found.to_pandas())


if __name__ == "__main__":
    timed = prepare(*sys.argv[1:])
    start = time.perf_counter()
    print(timed(), time.perf_counter() - start)
