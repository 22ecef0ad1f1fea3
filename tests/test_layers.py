"""Linking enforces the layers' symbols. This enforces their headers."""
import re

import harness

SOURCE = harness.ROOT / "src" / "adit"
MINERS = "subgraphs", "cliques", "recurrent", "coevolution"
MAY_USE = {
    "base": set(),
    "kernels": set(),
    "graph": {"base", "kernels"},
    "io": {"base", "kernels", "graph"},
    "generate": {"base", "graph"},
    "engine": {"base"},
    "miners": {"base", "kernels", "graph", "engine/contract.hpp"},
    "results": {"base", "io", "patterns.hpp"},
    "plain": {"base", "graph", "results", "patterns.hpp"},
    "verify": {"base", "graph", "results", "plain", *(f"miners/{miner}/params.hpp" for miner in MINERS)},
    "occurrences": {"base", "results", "plain", "patterns.hpp"},
    "report": {"base", "results", "plain"},
    "api": {"base", "io", "engine", "miners", "results", "adit.hpp"},
}


def includes(layer):
    for file in (SOURCE / layer).rglob("*.[ch]pp"):
        for header in re.findall(r'^#include [<"](.+)[>"]', file.read_text(), re.MULTILINE):
            yield file, header


def test_data_flows_one_way():
    assert set(MAY_USE) == {folder.name for folder in SOURCE.iterdir() if folder.is_dir()}
    for layer, allowed in MAY_USE.items():
        prefixes = tuple(f"adit/{name}" for name in allowed | {layer})
        assert [(file, header) for file, header in includes(layer)
                if header.startswith("adit/") and not header.startswith(prefixes)] == []


def test_miners_know_no_runtime():
    headers = {header for _, header in includes("miners")}
    assert "adit/engine/contract.hpp" in headers
    assert [header for header in headers if re.match(r"mpi|tbb|oneapi|hdf5|H5", header)] == []
