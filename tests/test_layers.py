"""Linking enforces the layers' symbols. This enforces their headers."""
import graphlib
import re

import pytest

import harness

SOURCE = harness.ROOT / "src" / "adit"
MINERS = [folder.name for folder in (SOURCE / "miners").iterdir() if (folder / "public.hpp").exists()]
FOR_MINERS = {"base", "kernels", "options/option", "graph", "patterns", "chance", "match", "engine/contract",
              "engine/place", "miners/parts"}
MAY_USE = {
    "base": set(),
    "kernels": {"base/array", "base/scatter"},
    "options": {"base"},
    "graph": {"base", "kernels"},
    "io": {"base", "kernels", "graph"},
    "generate": {"base", "graph"},
    "engine": {"base"},
    "chance": {"base", "kernels", "options/option", "graph"},
    "patterns": {"base", "kernels", "graph", "io"},
    "miners/parts": FOR_MINERS,
    "miners/common": FOR_MINERS,
    "miners/naive": {"base", "graph/graph", "graph/ids", "graph/interner", "match/pattern", "miners/parts"},
    **{f"miners/{miner}": {*FOR_MINERS, "miners/common", "miners/naive", "miners/subgraphs/public"}
       for miner in MINERS},
    "match": {"base", "kernels", "options/option", "graph", "chance", "engine/contract", "engine/place"},
    "report": {"base", "graph", "patterns", "miners/parts"},
    "run": {"base", "graph", "engine", "chance", "patterns", "miners/parts", "miners/common", "miners/match/public"},
    "explore": {"base", "options/option", "graph", "engine/place", "patterns", "chance", "match", "miners", "run"},
    "commands": {"base", "options", "graph", "io", "engine", "patterns", "miners/parts", "miners/subgraphs/public",
                 "miners/match/public", "miners/motifs/public", "chance", "match", "report", "run", "explore"},
    "api": {"base", "io", "run/findings", "commands"},
}


def includes(folder):
    """By module, which is a header with its source: all that the two include."""
    modules = {}
    for file in folder.rglob("*.[ch]pp"):
        module = str(file.relative_to(folder).with_suffix(""))
        headers = re.findall(r'^#include [<"](?:adit/)?(.+?)(?:\.hpp)?[>"]', file.read_text(), re.MULTILINE)
        modules.setdefault(module, set()).update(set(headers) - {module})
    return modules


MODULES = includes(SOURCE)


def reached_from(module, seen=frozenset()):
    for other in MODULES[module] & MODULES.keys() - seen:
        seen = reached_from(other, seen | {other})
    return seen


def is_naive(module):
    return re.search(r"/naive|/verify", module)


def test_data_flows_one_way():
    for module, headers in MODULES.items():
        [layer] = [layer for layer in MAY_USE if module.startswith(layer + "/")]
        allowed = (*MAY_USE[layer], layer)
        assert [header for header in headers & MODULES.keys() if not header.startswith(allowed)] == [], module


def test_no_modules_include_each_other():
    graphlib.TopologicalSorter(MODULES).prepare()


def test_a_circle_is_found(tmp_path):
    harness.write_files(tmp_path, {"a.hpp": "", "a.cpp": '#include "adit/b.hpp"', "b.hpp": '#include "adit/a.hpp"'})
    with pytest.raises(graphlib.CycleError):
        graphlib.TopologicalSorter(includes(tmp_path)).prepare()


@pytest.mark.parametrize("miner", MINERS)
def test_a_verifier_shares_no_code_with_its_search(miner):
    searched = reached_from(f"miners/{miner}/search") - reached_from(f"miners/{miner}/definition")
    own = {module for module in searched if module.startswith(("miners/", "match/", "kernels/", "graph/indexes/"))}
    assert len(own) > 3
    assert reached_from(f"miners/{miner}/verify") & own <= {f"miners/{miner}/definition", "graph/indexes/names",
                                                            "match/pattern", "match/small_graph"}
    assert not any(map(is_naive, searched))


def test_the_naive_views_serve_the_verifiers():
    users = {module for module, headers in MODULES.items()
             if any("naive" in header for header in headers) and not is_naive(module)}
    assert users == set() and sum(map(bool, map(is_naive, MODULES))) > len(MINERS)


def test_miners_know_no_runtime():
    headers = {header for module in MODULES if module.startswith("miners/") for header in MODULES[module]}
    assert "engine/contract" in headers
    assert [header for header in headers if re.match(r"mpi|tbb|oneapi|hdf5|H5", header)] == []


def test_messages_mark_their_options():
    """A flag in a text would reach the library's users as it is."""
    flagged = [line for file in SOURCE.rglob("*.[ch]pp") for line in file.read_text().splitlines()
               if re.search(r'^[^/]*"[^"]*(?<![\w-])--[a-z]', line)
               and not re.search(r'"adit \w+ \w+\.h5|--help|mpirun|tar -h|record one', line)]
    assert flagged == []
