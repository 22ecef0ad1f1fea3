#!/usr/bin/python3
"""Times two builds of Adit in turns on the workloads of run.py, and prints a Markdown table of their ratios.

Each build's least time counts, as a busy machine only ever adds to it. Exit 1 if their answers differ.
"""
import argparse
import filecmp
import sys
from pathlib import Path

from run import folder, path, positive, program, workloads
from suite import table
from suite.job import Job, Places
from suite.runner import Effort, Result, Runner
from suite.workloads import CASES

# The others take minutes for each turn, or are of commands that an old build lacks.
USUAL = {*range(1, 22), 24}


def run_once(job: Job, adit: Path, work: Path, options: argparse.Namespace) -> Result:
    work.mkdir(parents=True, exist_ok=True)
    result = Runner(Places(options.data, options.social, work, {"adit": adit})).result(job, Effort(1, 3600))
    if result.error:
        sys.exit(result.error)
    return result


def agree(old: Result, new: Result) -> bool:
    outputs = [result.folder / "patterns" for result in (old, new)]
    same_bytes = not outputs[0].exists() or filecmp.cmp(outputs[0], outputs[1], shallow=False)
    return same_bytes and old.answers[0].count == new.answers[0].count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "old", "new":
        parser.add_argument(name, type=program)
    for name, kind in ("--data", folder), ("--social", folder), ("--work", path):
        parser.add_argument(name, type=kind, required=True, metavar="DIR", help="as for run.py")
    parser.add_argument("--workloads", type=workloads, metavar="1,3,8", default=USUAL, help="default: 1 to 21, and 24")
    parser.add_argument("--seconds", type=positive, default=20, help="to spend on a row, at least (%(default)s)")
    options = parser.parse_args()
    cases = {case.adit: case for case in reversed(CASES)
             if case.adit.option == "adit" and case.workload in options.workloads}
    print("| # | Workload | Turns | Old | New | New over old | Answers |\n" + "|---" * 7 + "|")
    all_agree = True
    for job, case in reversed(cases.items()):
        turns: list[list[Result]] = []
        while sum(result.usages[0].seconds for turn in turns for result in turn) < options.seconds:
            turns.append([run_once(job, vars(options)[name], options.work / name, options) for name in ("old", "new")])
        old, new = (min(result.usages[0].seconds for result in side) for side in zip(*turns))
        same = agree(*turns[-1])
        all_agree &= same
        print(f"| {case.workload} | {case.name} | {len(turns)} | {table.duration(old)} | {table.duration(new)} | "
              f"{new / old:.2f} | {'same' if same else '**differ**'} |", flush=True)
    return int(not all_agree)


if __name__ == "__main__":
    sys.exit(main())
