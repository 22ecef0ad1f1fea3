"""Exact parallel pattern mining in attributed graphs.

    found = adit.explore(adit.Graph.from_pandas(edges, vertices))
    found = adit.subgraphs("graph.h5", min_support="5%", max_vertices=3)
"""
from ._core import InputError, version
from ._graph import Graph
from ._miners import MINERS, explore
from ._pattern import Pattern
from ._result import Findings, Result, Verification

__version__ = version
__all__ = ["Findings", "Graph", "InputError", "Pattern", "Result", "Verification", "explore"]
__all__.extend(MINERS)
globals().update(MINERS)
for _kind in Findings, Graph, Pattern, Result, Verification:
    _kind.__module__ = __name__
