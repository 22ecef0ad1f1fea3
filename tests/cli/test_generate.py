"""adit generate: sizes, seeds, planted patterns and refusals."""
import json
import shlex
from pathlib import Path

import h5py
import numpy as np
import pytest

import harness

SMALL = {"social": ["--scale", "0.02", "--degree", "12"],
         "transactions": ["--scale", "0.03", "--vertices", "60", "--arcs", "200", "--items", "20"],
         "dynamic": ["--scale", "0.12"]}
MINERS = {"social": ["subgraphs", "cliques"], "transactions": ["subgraphs"], "dynamic": ["recurrent", "coevolution"]}


def generate(path, *args):
    done = harness.run("generate", *args, "-o", path)
    assert done.stdout == ""
    return json.loads(Path(f"{path}.planted.json").read_text()), done.stderr


def arrays(path, *names):
    with h5py.File(path) as file:
        return [file[name][:].astype(np.int64) for name in names]


def unordered(pattern):
    """Without what the miner is free to choose: the numbers of a subgraph's vertices, and the order of sets."""
    result = {key: sorted(value, key=str) if isinstance(value, list) and key != "steps" else value
              for key, value in pattern.items()}
    if "edges" in pattern:
        result["edges"] = sorted([pattern["vertices"][end] for end in edge] for edge in pattern["edges"])
    if "cliques" in pattern:
        result["cliques"] = sorted(map(sorted, pattern["cliques"]))
    return result


@pytest.mark.parametrize("kind, options", [
    *SMALL.items(), ("social", ["--scale", "0.002", "--degree", "53"]),
    ("transactions", ["--scale", "0.002", "--vertices", "32", "--arcs", "496", "--items", "1"]),
    ("dynamic", ["--scale", "0.01", "--times", "5", "--attributes", "1"])])
def test_each_command_finds_its_pattern_and_no_other(tmp_path, kind, options):
    record, notes = generate(tmp_path / "it's a graph.h5", kind, *options, "--planted", 2)
    assert (record["format_version"], record["kind"]) == (1, kind)
    assert [planted["miner"] for planted in record["planted"]] == MINERS[kind] * 2
    said = [shlex.split(line.split("find it with: ")[1]) for line in notes.splitlines() if "find it with" in line]
    assert said == [planted["command"] for planted in record["planted"]]
    for planted in record["planted"]:
        harness.run(*planted["command"][1:], "-o", tmp_path / "found.jsonl")
        found = [unordered(json.loads(line)) for line in (tmp_path / "found.jsonl").read_text().splitlines()]
        assert [{key: each[key] for key in planted["pattern"]} for each in found] == [unordered(planted["pattern"])]
        # The miner would have another checksum if it had to tidy the arrays.
        run = json.loads((tmp_path / "found.jsonl.run.json").read_text())
        assert run["graph"]["checksum"] == record["graph"]["checksum"]


@pytest.mark.parametrize("kind, checksum", [("social", "d45db728dd940d54"), ("transactions", "f11fd5b7498f650c"),
                                            ("dynamic", "80dae25526eebaa4")])
def test_the_seed_alone_decides_the_graph(tmp_path, kind, checksum):
    def made(seed, threads):
        record, _ = generate(tmp_path / "g.h5", kind, *SMALL[kind], "--seed", seed, "--threads", threads)
        return record["graph"]["checksum"]

    assert [made(7, threads) for threads in (1, 2, 5)] == [checksum] * 3
    assert len({checksum, made(8, 2), made(2**63, 2), made(2**64 - 1, 2)}) == 4


@pytest.mark.parametrize("kind", SMALL)
def test_nothing_is_planted_on_request(tmp_path, kind):
    record, notes = generate(tmp_path / "g.h5", kind, *SMALL[kind], "--planted", 0)
    assert record["planted"] == [] and "find it" not in notes and "synthetic" in notes
    assert b"planted" not in (tmp_path / "g.h5").read_bytes()


@pytest.mark.parametrize("options, vertices, arcs", [
    (["--scale", "0.02"], 2152, 273469), (["--scale", "0.001"], 108, 724), (["--degree", "0.5"], 107614, 53807),
    (["--scale", "0.001", "--degree", "27"], 108, 2916)])
def test_social_sizes_are_exact(tmp_path, options, vertices, arcs):
    generate(tmp_path / "g.h5", "social", *options)
    offsets, targets = arrays(tmp_path / "g.h5", "edges/offsets", "edges/targets")
    sources = np.repeat(np.arange(vertices), np.diff(offsets))
    assert len(np.unique((sources * vertices + targets)[sources != targets])) == len(targets) == arcs


def test_social_has_hubs_communities_and_a_common_gender(tmp_path):
    generate(tmp_path / "g.h5", "social", "--scale", "0.2", "--degree", 10)
    offsets, targets, items = arrays(tmp_path / "g.h5", "edges/offsets", "edges/targets", "items/values")
    degrees = np.diff(offsets)
    assert min(degrees.max(), np.bincount(targets).max()) > 30 * np.median(degrees)
    assert np.mean(abs(np.repeat(np.arange(len(degrees)), degrees) - targets) < 1000) > 0.6
    assert 0.48 < np.bincount(items).max() / len(degrees) < 0.52


def test_transactions_have_the_shape_of_the_paper(tmp_path):
    generate(tmp_path / "g.h5", "transactions", "--scale", "0.01")
    graphs, edges, held, items = arrays(tmp_path / "g.h5", "graphs/offsets", "edges/offsets", "items/offsets",
                                        "items/values")
    assert (list(np.diff(graphs)), list(np.diff(edges[graphs]))) == ([1000] * 10, [5000] * 10)
    assert set(np.diff(held)) == {1, 2, 3, 4, 5}
    counts = np.bincount(items)
    assert counts[0] > 5 * counts[9] > 25 * counts[99]


def test_dynamic_edges_and_values_change(tmp_path):
    generate(tmp_path / "g.h5", "dynamic", "--scale", "0.05", "--times", 7, "--attributes", 5, "--planted", 0)
    offsets, targets, times, cells, parents = arrays(tmp_path / "g.h5", "edges/offsets", "edges/targets",
                                                     "snapshots/edge_times", "snapshots/cells", "hierarchy/parents")
    edges = np.repeat(np.arange(500), np.diff(offsets)) * 500 + targets
    assert 0.8 < np.isin(edges[times == 5], edges[times == 6]).mean() < 0.95
    assert cells.min() > 0 and 0.1 < np.mean(np.diff(cells.reshape(5, 7, 500), axis=1) != 0) < 0.3
    assert list(parents) == [0, 0, 0, 0, 0, 5, 5]


@pytest.mark.parametrize("words, expected", [
    ("", "needs social|transactions|dynamic"),
    ("roads", "not a kind of graph"),
    ("social --scale 0", "raise --scale"),
    ("social --scale -1", "--scale '-1'"),
    ("social --scale 100000", "over 4 billion vertices"),
    ("social --seed 18446744073709551616", "--seed"),
    ("social --times 5", "for dynamic graphs only"),
    ("social --scale 0.001 --degree 28", "lower --degree to 27"),
    ("social --scale 0.001 --degree 0.1", "need 53 arcs"),
    ("social --scale 0.001 --planted 2", "lower --planted"),
    ("transactions --scale 0.001", "fewer than 2 graphs"),
    ("transactions --vertices 20", "lower --arcs to 190"),
    ("transactions --arcs 3", "need 4 arcs"),
    ("dynamic --times 4", "needs 5 snapshots"),
    ("dynamic --times 1000000", "over 4 billion rows")])
def test_refusals_write_nothing(tmp_path, words, expected):
    assert expected in harness.refusal("generate", *words.split(), "-o", tmp_path / "g.h5")
    assert list(tmp_path.iterdir()) == []


def test_both_outputs_must_be_writable(tmp_path):
    assert "needs --output" in harness.refusal("generate", "social")
    assert "cannot take HDF5" in harness.refusal("generate", "social", "-o", "-")
    (tmp_path / "g.h5.planted.json").mkdir()
    assert "g.h5.planted.json" in harness.refusal("generate", "social", "-o", tmp_path / "g.h5")
    assert not (tmp_path / "g.h5").exists()


def test_a_graph_beyond_memory_is_refused(tmp_path):
    done = harness.run("generate", "social", "--scale", 30000, "--degree", 10**6, "-o", tmp_path / "g.h5", check=False)
    assert done.returncode == 1 and "GiB of memory" in done.stderr and "lower --scale" in done.stderr
    assert list(tmp_path.iterdir()) == []
