"""--estimate. Its accuracy on long runs depends on time, and is measured in bench/."""
import json

import pytest

import harness
import workloads
from mined import EXAMPLES


@pytest.mark.parametrize("miner", EXAMPLES)
def test_a_small_search_is_told_exactly_and_writes_nothing(miner, tmp_path):
    graph, *options = EXAMPLES[miner]
    args = [miner, harness.ROOT / "examples" / graph, *options, "--format", "jsonl"]
    kept = harness.write_files(tmp_path, {"out.jsonl": "kept"}) / "out.jsonl"
    whole, forecast = harness.run(*args).stdout, json.loads(harness.run(*args, "--estimate", "-o", kept).stdout)
    assert forecast["patterns"] == [whole.count("\n")] * 3 and forecast["output_bytes"] == [len(whole.encode())] * 3
    assert 0 <= forecast["cpu_seconds"][0] <= forecast["cpu_seconds"][1] and kept.read_text() == "kept"


def test_a_pattern_that_many_tasks_list_is_told_exactly(tmp_path):
    args = ["cliques", workloads.dense_graph(tmp_path, 32, 0.75), "--format", "jsonl"]
    forecast = json.loads(harness.run(*args, "--estimate").stdout)
    assert forecast["output_bytes"] == [len(harness.run(*args).stdout)] * 3 and forecast["patterns"] == [1] * 3


def test_ranks_give_one_forecast():
    args = ["subgraphs", harness.ROOT / "examples" / "follows", "--min-support", 3, "--estimate", "--format", "jsonl"]
    together, alone = (json.loads(harness.run(*args, ranks=ranks).stdout) for ranks in (3, 0))
    assert together["patterns"] == alone["patterns"]


@pytest.mark.parametrize("make", [workloads.endless, workloads.ENDLESS["one percolation"]])
def test_an_endless_search_has_no_upper_limit(make, tmp_path):
    low, best, high = json.loads(harness.run(*make(tmp_path), "--estimate", "--format", "jsonl").stdout)["cpu_seconds"]
    assert low <= best and high is None
