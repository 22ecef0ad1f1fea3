"""`rank` as a command: its formats, its account, its stops and its shuffles."""
import json
import os
import random
import shutil
from collections import Counter

import pytest

import harness
import mined
import workloads
from input import stored
from mined import Mined

DISTINCT = ["--shuffles", 3, "--max-overlap", "0.6"]
long_run = pytest.mark.skipif(harness.SANITIZED, reason="it takes minutes under the sanitizers")


@pytest.mark.parametrize("source", ["found.jsonl", "found.csv", "found.jsonl.zst"])
@pytest.mark.parametrize("miner", mined.EXAMPLES)
def test_patterns_are_written_again_as_their_miner_writes_them(miner, source, tmp_path):
    result = Mined.example(miner, tmp_path, name=source)
    for form in "text", "jsonl", "csv", *["lg"] * (miner == "subgraphs"):
        expected = harness.run(miner, result.graph, *mined.EXAMPLES[miner][1:], "--format", form).stdout
        assert result.run("rank", "--shuffles", 0, "--format", form).stdout == expected != ""


@pytest.mark.parametrize("name", ["ranked.jsonl", "ranked.csv"])
def test_its_output_is_a_result_like_any_other(example, name, tmp_path):
    example.run("rank", *DISTINCT, "-o", tmp_path / name)
    account = json.loads((tmp_path / f"{name}.run.json").read_text())
    assert (account["miner"], account["rank"]["patterns"]) == (example.miner, len(example.records()))
    harness.run("verify", example.graph, tmp_path / name)
    again = harness.run("rank", example.graph, tmp_path / name, *DISTINCT, "--format", "jsonl").stdout
    assert again == example.run("rank", *DISTINCT, "--format", "jsonl").stdout
    assert again.count("\n") == account["patterns"] > 0


@pytest.mark.parametrize("miner", mined.EXAMPLES)
def test_names_stay_text(miner, tmp_path):
    result = mined.with_name_everywhere(miner, '=a,"b" \\', tmp_path)
    assert result.run("rank", "--shuffles", 0, "--format", "jsonl").stdout == result.path.read_text() != ""
    rows = result.run("occurrences", "--all").stdout.splitlines()
    assert any("=a," in row for row in rows) and not any(',"=' in row or ",=" in row for row in rows)


@pytest.mark.parametrize("name", ["collection", *(pytest.param(name, marks=long_run) for name in
                                                  ("single graph", "cliques", "communities", "coevolution"))])
def test_output_is_the_same_on_any_threads_and_ranks(name, tmp_path):
    result = Mined(*workloads.RUNS[name](tmp_path / "in"), "--top", 400, output=tmp_path / "found.jsonl")
    expected = result.run("rank", *DISTINCT, "--threads", 1).stdout
    assert expected.count("#") > 5
    splitting = {**os.environ, "ADIT_ALWAYS_SPLIT": "1"}
    assert result.run("rank", *DISTINCT, "--threads", 3, env=splitting).stdout == expected
    result.run("rank", *DISTINCT, "--threads", 1, "-o", tmp_path / "ranked.txt", ranks=3)
    assert (tmp_path / "ranked.txt").read_text() == expected


@long_run
def test_a_stopped_run_resumes_to_the_same_bytes(tmp_path):
    result = Mined(*workloads.RUNS["single graph"](tmp_path / "in"), "--top", 300, output=tmp_path / "found.jsonl")
    options = ["--shuffles", 30, "--threads", 1]
    saving = [*options, "-o", tmp_path / "ranked.txt", "--checkpoint", tmp_path / "saved"]
    assert result.run("rank", *saving, "--time-limit", "0.001s", check=False).returncode == 75
    assert (tmp_path / "ranked.txt").read_text() == "", "no place is settled until all are measured"
    assert "shuffles" in result.refusal("rank", *saving[2:], "--shuffles", 29)
    assert "resuming" in result.run("rank", *saving).stderr
    assert json.loads((tmp_path / "ranked.txt.run.json").read_text())["resumed"]
    assert (tmp_path / "ranked.txt").read_text() == result.run("rank", *options).stdout != ""


def test_a_checkpoint_of_coarser_shuffles_is_measured_again(tmp_path):
    release = harness.ROOT / "tests/released/ed61742"
    words = ["rank", harness.ROOT / "examples/office", release / "office.jsonl", "--shuffles", 2]
    saved = shutil.copytree(release / "rank", tmp_path / "saved")
    assert harness.run(*words, "--checkpoint", saved).stdout == harness.run(*words).stdout != ""


def test_significant_patterns_keep_their_order_and_their_p(tmp_path):
    result = Mined(*workloads.RANKED["significant"](tmp_path), "--top", 12, output=tmp_path / "found.jsonl")
    done = result.run("rank", "--format", "jsonl")
    assert done.stdout == result.path.read_text() != "" and "keep their order" in done.stderr


@long_run
def test_a_shuffle_is_uniform_among_vertices_of_one_degree(tmp_path):
    """The leaves have degree 1, and the hub 3."""
    graph = harness.write_files(tmp_path / "star", {"vertices.csv": "id,items\nhub,h\na,a|x\nb,b\nc,c\n",
                                                    "edges.csv": "source,target\nhub,a\nhub,b\nc,hub\n"})
    seen = Counter()
    for seed in range(120):
        harness.run("generate", "shuffled", graph, "--seed", seed, "-o", tmp_path / "shuffled.h5")
        items = stored.load(tmp_path, {}, "shuffled.h5").items
        assert items["hub"] == ["h"] and sorted(items.values()) == [["a", "x"], ["b"], ["c"], ["h"]]
        seen[items["a"][0], items["b"][0]] += 1
    assert len(seen) == 6 and sum((count - 20) ** 2 / 20 for count in seen.values()) < 20


@pytest.mark.parametrize("direction", ["--directed", "--undirected"])
def test_items_that_go_with_degree_alone_have_no_lift(direction, tmp_path):
    rng = random.Random(1)
    arcs = {tuple(sorted(rng.sample(range(60), 2))) for _ in range(150)}
    out, into = (Counter(arc[end] for arc in arcs) for end in (0, 1))
    degrees = [out[v] + (direction == "--undirected") * into[v] for v in range(60)]
    graph = harness.write_files(tmp_path, {
        "vertices.csv": "id,odd\n" + "".join(f"{v},{degree % 2}\n" for v, degree in enumerate(degrees)),
        "edges.csv": "source,target\n" + "".join(f"{a},{b}\n" for a, b in sorted(arcs))})
    result = Mined("subgraphs", graph, direction, "--top", 30, "--max-vertices", 3, output=tmp_path / "found.jsonl")
    done = result.run("rank", "--format", "jsonl")
    assert [json.loads(line)["lift"] for line in done.stdout.splitlines()] == [1] * len(result.records()) != []
    assert "warning: vertices of the same degree" in done.stderr
    assert harness.run("explore", graph, direction).stdout.startswith("The items cannot be compared with chance")


@pytest.mark.parametrize("way", ["--ignore-checksum", "no account", "ranked before"])
def test_supports_of_another_graph_are_refused(way, tmp_path):
    graph, other = (workloads.follower_graph(tmp_path / str(seed), 100, seed) for seed in (1, 2))
    result = Mined("subgraphs", graph, "--top", 20, output=tmp_path / "found.jsonl")
    words = [other, result.path, "--ignore-checksum"]
    if way == "no account":
        result.account.unlink()
        words.pop()
    if way == "ranked before":
        harness.run("rank", *words, "--shuffles", 0, "-o", tmp_path / "kept.jsonl")
        words = [other, tmp_path / "kept.jsonl"]
    assert "but in this graph it is" in harness.refusal("rank", *words)
    assert result.run("rank", "--ignore-checksum").stdout == result.run("rank").stdout


def test_an_empty_list_is_spelled_as_the_miner_spells_it(tmp_path):
    graph = harness.write_files(tmp_path, {"edges.csv": "source,target\n1,2\n", "vertices.csv": "id,k\n1,a\n2,a\n"})
    result = Mined("cliques", graph, "--min-cliques", 1, "--min-clique-size", 2, output=tmp_path / "found.csv")
    assert ",[]," in result.path.read_text() == result.run("rank", "--shuffles", 0, "--format", "csv").stdout


def test_what_cannot_be_done_is_refused(tmp_path):
    assert "no shuffles" in harness.refusal("generate", "shuffled", harness.ROOT / "examples/wards", "-o",
                                            tmp_path / "out.h5")
    result = Mined.example("cliques", tmp_path)
    assert "--max-overlap" in result.refusal("rank", "--max-overlap", 2)
    assert "lg" in result.refusal("rank", "--format", "lg")
    assert "--all" in result.refusal("occurrences", "--all", "--pattern", 1)
    result.replace([{**result.records()[0], "labels": ["unheard of"]}])
    assert "found.jsonl:1: " in result.refusal("rank")


@pytest.mark.parametrize("name, is_noted", [("found.txt", True), ("found.lg", True), ("found.csv", False)])
def test_mining_says_when_its_file_cannot_be_read_back(name, is_noted, tmp_path):
    done = harness.run("subgraphs", harness.ROOT / "examples/follows", "--min-support", 3, "-o", tmp_path / name)
    assert ("report" in done.stderr) == is_noted


@pytest.mark.takes_turns
def test_short_attempts_finish_a_long_count(tmp_path):
    found = Mined("subgraphs", workloads.lopsided_graph(tmp_path / "in"), "--undirected", "--min-support", 60,
                  "--max-vertices", 17, output=tmp_path / "found.jsonl")
    ranking = ["rank", "--shuffles", 2, "--threads", 1]
    expected = found.run(*ranking).stdout
    attempts = []
    while not attempts or attempts[-1].returncode == 75 and len(attempts) < 400:
        attempts.append(found.run(*ranking, "--checkpoint", tmp_path / "saved", "--time-limit", "0.15s", check=False))
    assert (attempts[0].returncode, attempts[-1].returncode, attempts[-1].stdout) == (75, 0, expected)
