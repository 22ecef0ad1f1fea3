"""Runs the program on cases and compares its output with the expected records."""
import json
import os
import shlex
import shutil
import subprocess
from collections import Counter

import pytest

import harness

SEEDS = int(os.environ.get("ADIT_SEEDS", "250"))
TURN = int(os.environ.get("ADIT_TURN", "0"))


def in_turn(count):
    """So many seeds, and others in each turn."""
    return range(TURN * count, (TURN + 1) * count)


in_batches = pytest.mark.parametrize("seeds", [in_turn(SEEDS)], ids=lambda seeds: f"{seeds[0]}-{seeds[-1]}")


def differences(case, records):
    """Compares as multisets, so that a pattern printed twice is a difference."""
    expected = [(case.key(record), record) for record in case.expected]
    found = [(case.key(record), record) for record in records]
    lines = []
    for title, these, others in ("missing", expected, found), ("wrong or repeated", found, expected):
        surplus = Counter(key for key, _ in these) - Counter(key for key, _ in others)
        examples = dict(these)
        if surplus:
            lines.append(f"{surplus.total()} {title}, of {len(these)}:")
            lines += ["  " + json.dumps(examples[key], ensure_ascii=False) for key in list(surplus)[:5]]
    return lines


def problems(case, args, ranks):
    try:
        done = harness.run(*args, ranks=ranks, check=False, timeout=60)
    except subprocess.TimeoutExpired as error:
        return [f"no answer in {error.timeout} s"]
    if done.returncode != 0:
        return [f"exit {done.returncode}", done.stderr]
    try:
        return differences(case, [json.loads(line) for line in done.stdout.splitlines()])
    except (ValueError, LookupError, TypeError) as error:
        return [f"malformed output: {error!r}", done.stdout[:2000]]


def check(case, parent, ranks=0):
    """Runs one case in a new folder under `parent`. The folder stays if the case fails."""
    folder = harness.write_files(parent / f"{case.args[0]}-{case.seed}", case.files)
    command, *options = case.args
    args = [command, folder, *(folder / word if word in case.files else word for word in options), "--format", "jsonl"]
    lines = problems(case, args, ranks)
    if lines:
        files = [f"--- {name}\n{text}" for name, text in case.files.items()]
        pytest.fail("\n".join([f"seed {case.seed}", shlex.join(harness.command(*args, ranks=ranks)), *lines, *files]),
                    pytrace=False)
    shutil.rmtree(folder)


def check_seeds(make_case, seeds, parent):
    answered = 0
    for seed in seeds:
        case = make_case(seed)
        check(case, parent)
        answered += bool(case.expected)
    # A handful of seeds can be mostly empty by chance.
    assert answered > 0.75 * len(seeds) - 1.5 * len(seeds) ** 0.5, "too many empty answers for the test to mean much"
