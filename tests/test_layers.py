"""Linking enforces the layers' symbols. This enforces their headers."""
import re

import harness

SOURCE = harness.ROOT / "src" / "adit"
MINERS = [folder.name for folder in (SOURCE / "miners").iterdir() if folder.name != "common"]
READERS = {"base", "graph", "inspect/results", "inspect/naive"}
MAY_USE = {
    "base": set(),
    "kernels": set(),
    "options": {"base"},
    "graph": {"base", "kernels"},
    "io": {"base", "kernels", "graph"},
    "generate": {"base", "graph"},
    "engine": {"base"},
    "miners": {"base", "kernels", "options", "graph", "engine/contract.hpp"},
    "inspect/results": {"base", "io"},
    "inspect/naive": READERS,
    "inspect/verify": {*READERS, *(f"miners/{miner}/definition.hpp" for miner in MINERS)},
    "inspect/occurrences": READERS,
    "inspect/report": READERS,
    "rank": {"base", "kernels", "graph", "generate", "engine", "miners", "inspect/results", "inspect/naive"},
    "run": {"base", "options", "graph", "io", "engine", "miners", "inspect", "rank"},
    "explore": {"base", "options", "graph", "io", "miners/common", "inspect", "rank", "run"},
    "api": {"base", "io", "run", "explore", "inspect/results"},
}
PUBLIC = {header.name for header in (harness.ROOT / "include" / "adit").iterdir()}


def includes(layer):
    for file in (SOURCE / layer).rglob("*.[ch]pp"):
        for header in re.findall(r'^#include [<"](.+)[>"]', file.read_text(), re.MULTILINE):
            yield file, header


def test_data_flows_one_way():
    assert all(str(file.relative_to(SOURCE)).startswith(tuple(MAY_USE)) for file in SOURCE.rglob("*.[ch]pp"))
    for layer, allowed in MAY_USE.items():
        prefixes = tuple(f"adit/{name}" for name in allowed | PUBLIC | {layer})
        assert [(file, header) for file, header in includes(layer)
                if header.startswith("adit/") and not header.startswith(prefixes)] == []


def test_miners_know_no_runtime():
    headers = {header for _, header in includes("miners")}
    assert "adit/engine/contract.hpp" in headers
    assert [header for header in headers if re.match(r"mpi|tbb|oneapi|hdf5|H5", header)] == []
