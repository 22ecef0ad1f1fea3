"""A result may be larger than the memory."""
import json
import subprocess

import pytest

import harness
from mined import Mined

MIB = 1 << 20


@pytest.mark.parametrize("name", ["found.jsonl", "found.jsonl.zst"])
def test_rank_streams(name, tmp_path):
    graph = harness.write_files(tmp_path / "graph", {
        "vertices.csv": "id,items\n" + "".join(f"{v},{'long name ' * 30}{v % 5}\n" for v in range(40)),
        "edges.csv": "source,target\n" + "".join(f"{v},{v * v % 37}\n" for v in range(40))})
    few = Mined("subgraphs", graph, "--min-support", 1, "--max-vertices", 3, output=tmp_path / "few.jsonl")
    best = few.run("rank", "--shuffles", 2, "--top", 1, "--format", "jsonl").stdout
    lines = few.path.read_text()
    copies = 250 * MIB // len(lines)
    with open(tmp_path / "found.jsonl", "w") as file:
        for _ in range(copies):
            file.write(lines)
    if name.endswith(".zst"):
        subprocess.run(["zstd", "-1", "--quiet", "--rm", tmp_path / "found.jsonl"], check=True)
    ranked = tmp_path / "ranked.jsonl"
    harness.run("rank", graph, tmp_path / name, "--shuffles", 2, "--memory", "64M", "--threads", 2, "-o", ranked)
    account = json.loads((tmp_path / "ranked.jsonl.run.json").read_text())
    with open(ranked) as file:
        first = file.readline()
    ranked.unlink()
    (tmp_path / name).unlink()
    assert (first, account["patterns"]) == (best, copies * lines.count("\n"))
    assert account["ranks"][0]["peak_memory_bytes"] < 128 * MIB
