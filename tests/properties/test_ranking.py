"""--containing and --top choose, from what exhaustive search finds, what their definitions say."""
import json
import random

import pytest

import harness
from brute_force import matches
from properties import cases_cliques, cases_coevolution, cases_communities, cases_recurrent, cases_subgraphs
from properties.cases import globs
from properties.compare import SEEDS, check, differences, in_turn
from ranked import grade

CASES = {"subgraphs": cases_subgraphs, "cliques": cases_cliques, "communities": cases_communities,
         "recurrent": cases_recurrent, "coevolution": cases_coevolution}


def items_of(record):
    return record["labels"] if "labels" in record else sum(record["vertices"], [])


def narrowed(case, rng):
    present = sorted({item for record in case.expected for item in items_of(record)})
    wanted = globs(rng, present or ["absent"], rng.choice([1, 1, 2, 3]))
    kept = [record for record in case.expected if all(matches(glob, *items_of(record)) for glob in wanted.split(","))]
    return case._replace(args=[*case.args, "--containing", wanted], expected=kept)


@pytest.mark.parametrize("miner, share", [("subgraphs", 2), ("cliques", 8), ("communities", 8)])
def test_containing_filters_last(miner, share, tmp_path):
    cut = 0
    for seed in in_turn(max(SEEDS // share, 20)):
        whole = CASES[miner].case(seed)
        case = narrowed(whole, random.Random(seed))
        check(case, tmp_path)
        cut += 0 < len(case.expected) < len(whole.expected)
    assert cut > SEEDS // share // 8


@pytest.mark.parametrize("miner, share", [(miner, 2 if miner == "subgraphs" else 6) for miner in CASES])
def test_top_is_the_start_of_the_sorted_answer(miner, share, tmp_path):
    cut = 0
    for seed in in_turn(max(SEEDS // share, 20)):
        rng, case = random.Random(seed), CASES[miner].case(seed)
        if "--skip-support" in case.args:
            continue
        if miner in ("subgraphs", "cliques", "communities") and rng.random() < 0.25:
            case = narrowed(case, rng)
        folder = harness.write_files(tmp_path / str(seed), case.files)
        args = [miner, folder, *(folder / word if word in case.files else word for word in case.args[1:]),
                "--format", "jsonl"]
        whole = list(map(json.loads, harness.run(*args).stdout.splitlines()))
        assert not differences(case, whole), args
        wanted = rng.randint(1, len(whole) + 1)
        best = list(map(json.loads, harness.run(*args, "--top", wanted).stdout.splitlines()))
        assert best == sorted(whole, key=grade)[:wanted], (args, wanted)
        cut += wanted < len(whole)
    assert cut > SEEDS // share // 8
