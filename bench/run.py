#!/usr/bin/python3
"""Times Adit and its peers side by side, checks that their answers agree, and prints a Markdown table.

Exit 0 if no target is missed, 1 if one is or a run fails or an answer is wrong, 2 on wrong usage.
"""
import argparse
import dataclasses
import json
import os
import signal
import sys
from pathlib import Path

from suite import hardware, table
from suite.job import Places
from suite.judge import BAD, Row, judge
from suite.runner import Effort, Runner
from suite.workloads import CASES

PROGRAMS = {job.option: job.title for case in CASES for job in (case.adit, *case.peers) if job.option}
PROGRAMS["adit"] = "Adit"  # pandas goes by the same option


def path(text: str) -> Path:
    return Path(text).absolute()


def folder(text: str) -> Path:
    if not os.path.isdir(text):
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return path(text)


def program(text: str) -> Path:
    if not (os.path.isfile(text) and os.access(text, os.X_OK)):
        raise argparse.ArgumentTypeError(f"{text} is not an executable file")
    return path(text)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def workloads(text: str) -> set[int]:
    chosen, known = {int(word) for word in text.split(",")}, {case.workload for case in CASES}
    if not chosen <= known:
        raise argparse.ArgumentTypeError(f"no workload {min(chosen - known)}: they run from 1 to {max(known)}")
    return chosen


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--data", type=folder, required=True, metavar="DIR", help="the public data sets")
    add("--social", type=folder, required=True, metavar="DIR", help="the synthetic social graph")
    add("--work", type=path, required=True, metavar="DIR", help="for converted inputs, outputs and results.json")
    add("--workloads", type=workloads, metavar="1,3,8", help="default: all")
    add("--runs", type=positive, default=5, metavar="N", help="runs of Adit a row (%(default)s)")
    add("--peer-runs", type=positive, default=3, metavar="N", help="runs of each peer (%(default)s)")
    add("--timeout", type=positive, default=600, metavar="S", help="seconds a run of Adit may take (%(default)s)")
    add("--peer-timeout", type=positive, default=600, metavar="S", help="likewise for a peer (%(default)s)")
    programs = parser.add_argument_group("programs (those not given are skipped)")
    for option, title in PROGRAMS.items():
        programs.add_argument(f"--{option}", dest=option, type=program, required=option == "adit", metavar="PATH",
                              help=title)
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    options.work.mkdir(parents=True, exist_ok=True)
    programs = {option: vars(options)[option] for option in PROGRAMS if vars(options)[option]}
    runner = Runner(Places(options.data, options.social, options.work, programs))
    own, theirs = Effort(options.runs, options.timeout), Effort(options.peer_runs, options.peer_timeout)
    machine = hardware.describe()
    rows: list[Row] = []
    groups: dict[str, list[Row]] = {}
    print(f"{machine}. Medians of {own.runs} runs of Adit and {theirs.runs} of each peer.\n\n{table.HEAD}", flush=True)
    for case in CASES:
        if (options.workloads and case.workload not in options.workloads) or not runner.has(case.adit):
            continue
        adit = runner.result(case.adit, own)
        # A peer can take many minutes, which are wasted if there is nothing to compare it with.
        peers = [runner.result(peer, theirs) for peer in case.peers if runner.has(peer) and not adit.error]
        rows.append(judge(case, adit, peers))
        groups.setdefault(case.group, []).append(rows[-1])
        print(table.line(rows[-1]), flush=True)
        record = {"hardware": machine, "command": sys.argv, "rows": [dataclasses.asdict(row) for row in rows]}
        (options.work / "results.json").write_text(json.dumps(record, indent=1) + "\n", encoding="utf-8")
    print("".join(f"\n{table.summary(group, own)}" for group, own in groups.items() if group))
    return int(any(row.verdict in BAD for row in rows))


if __name__ == "__main__":
    # Unwinding is what ends the program being timed, which has a session of its own.
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, lambda number, frame: sys.exit(128 + number))
    sys.exit(main())
