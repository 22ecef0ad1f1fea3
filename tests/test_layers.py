"""Linking enforces the layers' symbols. This enforces their headers."""
import re

import harness

SOURCE = harness.ROOT / "src" / "adit"
MAY_USE = {
    "base": set(),
    "kernels": set(),
    "graph": {"base", "kernels"},
    "io": {"base", "kernels", "graph"},
    "generate": {"base", "graph"},
    "engine": {"base"},
    "miners": {"base", "kernels", "graph", "engine/contract.hpp"},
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
