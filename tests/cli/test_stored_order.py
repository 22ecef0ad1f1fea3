"""`import` saves the degeneracy order if it fits the memory, and keeps within that. No answer depends on either."""
import os
import random
import shutil
import subprocess

import h5py
import pytest

import harness
import workloads

QUESTIONS = [["cliques", "--min-clique-size", 4], ["communities", "--clique-size", 4, "--min-labels", 0],
             ["motifs", "--size", 4, "--undirected"]]


def answers(graph, ranks=0):
    return [harness.run(words[0], graph, *words[1:], ranks=ranks).stdout for words in QUESTIONS]


def remove(store):
    del store["indexes"]


def damage(store):
    store["indexes/order/neighbours"][5] = 4_000_000_000


def cut_short(store):
    del store["indexes/order/earlier"]


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    harness.run("import", workloads.crowded_graph(folder / "in", 150), "-o", folder / "graph.h5")
    return folder


@pytest.mark.parametrize("ranks", [0, 2])
@pytest.mark.parametrize("change", [len, remove, damage, cut_short])
def test_a_store_gives_the_same_whatever_became_of_its_index(stored, change, ranks, tmp_path):
    with h5py.File(shutil.copy(stored / "graph.h5", tmp_path), "r+") as store:
        assert sorted(store["indexes/order/vertices"]) == list(range(150))
        change(store)
    assert answers(tmp_path / "graph.h5", ranks) == answers(stored / "in")


def test_an_index_is_not_taken_for_edges_that_have_changed(stored, tmp_path):
    with h5py.File(shutil.copy(stored / "graph.h5", tmp_path), "r+") as store:
        store["edges/offsets"][1:20] = 0
    changed = answers(tmp_path / "graph.h5")
    with h5py.File(tmp_path / "graph.h5", "r+") as store:
        remove(store)
    assert changed == answers(tmp_path / "graph.h5") and changed[2] != answers(stored / "in")[2]


def arrays_of(path):
    with h5py.File(path) as store:
        names = []
        store.visit(names.append)
        return dict(store.attrs), {name: store[name][:].tobytes() for name in names
                                   if isinstance(store[name], h5py.Dataset) and not name.startswith("indexes")}


@pytest.mark.parametrize("more", ["", ",label", ",time"])
@pytest.mark.parametrize("rows", ["by source", "at random", "both ways", "one way", "of one hub"])
def test_an_import_past_its_memory_gives_the_same_store(more, rows, tmp_path):
    rng = random.Random(1)
    pairs = [(0 if rows == "of one hub" and i % 2 else rng.randrange(9000), rng.randrange(9000))
             for i in range(250_000)]
    pairs = {"by source": sorted(pairs), "both ways": pairs + [pair[::-1] for pair in pairs],
             "one way": [sorted(pair) for pair in pairs]}.get(rows, pairs)
    tags = (f",{'k' * (more == ',label')}{a * b % 7}" if more else "" for a, b in pairs)
    (tmp_path / "edges.csv").write_text(f"source,target{more}\n" + "".join(
        f"{a},{b}{tag}\n" for (a, b), tag in zip(pairs, tags)))
    said = [harness.run("import", tmp_path / "edges.csv", "-o", tmp_path / f"{memory}.h5", "--memory", memory).stderr
            for memory in ("1M", "1G")]
    assert arrays_of(tmp_path / "1M.h5") == arrays_of(tmp_path / "1G.h5") and said[0].replace("1M.", "1G.") == said[1]
    assert sorted(os.listdir(tmp_path)) == ["1G.h5", "1M.h5", "edges.csv"]


@pytest.mark.skipif(harness.SANITIZED, reason="the sanitizer holds on to what is freed")
def test_an_import_keeps_its_edges_out_of_its_own_memory(tmp_path):
    """The limit on data counts the heap, and no mapped file."""
    with open(tmp_path / "edges.csv", "w") as out:
        row = "".join(f"S,{target}\n" for target in range(2000))
        out.writelines(["source,target\n", *(row.replace("S", str(source)) for source in range(12_000))])
    codes = [subprocess.run(["prlimit", f"--data={200 << 20}", harness.ADIT, "import", tmp_path / "edges.csv",
                             "--threads", "1",
                             "--memory", memory, "-o", tmp_path / "graph.h5"], capture_output=True).returncode
             for memory in ("4G", "64M")]
    assert codes == [1, 0]
