#!/usr/bin/python3
"""Finds the lowest support at which `adit subgraphs` finishes within a time limit, for each bound on the vertices.

The time is close to a power of the support, so each try aims at the limit from the two before it. The search ends
when the best support that finished is within --precision of one that did not, or of the next aim.
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Try:
    support: int
    seconds: float
    complete: bool
    patterns: int = 0
    peak_bytes: int = 0
    vertices: int = 0


def next_support(finished: list[Try], failed: int, limit: float) -> int:
    """`finished` descends by support, and `failed` is the highest support that did not finish, or 0."""
    last = finished[-1]
    step = 0.8
    if len(finished) > 1 and last.seconds > 1.2 * finished[-2].seconds:
        power = math.log(last.seconds / finished[-2].seconds) / math.log(finished[-2].support / last.support)
        # The power itself grows, so a long way is taken in several steps, and the last one stops short.
        step = max(step, min(1, last.seconds / min(0.8 * limit, max(5 * last.seconds, limit / 50))) ** (1 / power))
    aim = max(1, round(last.support * step))
    return aim if aim > failed else (failed + last.support + 1) // 2


def descend(run: Callable[[int], Try], start: int, limit: float, precision: float) -> tuple[Try, int]:
    """The best try, and the highest support that did not finish."""
    finished: list[Try] = []
    failed, support = 0, start
    while True:
        outcome = run(support)
        if outcome.complete and outcome.seconds <= limit:
            finished.append(outcome)
        else:
            failed = support
        support = next_support(finished, failed, limit) if finished else 2 * support
        if finished and support >= (1 - precision) * finished[-1].support:
            return finished[-1], failed


def mine(options: argparse.Namespace, bound: str, support: int) -> Try:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "patterns.jsonl")
        words = [options.adit, "subgraphs", options.graph, "--min-support", str(support), "-o", output,
                 "--time-limit", f"{options.limit}s", *([] if bound == "none" else ["--max-vertices", bound])]
        done = subprocess.run([*words, *options.options], stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if done.returncode not in (0, 75):
            sys.exit(done.stderr)
        account = json.loads(Path(f"{output}.run.json").read_bytes())
    outcome = Try(support, account["seconds"]["total"], account["complete"], account["patterns"],
                  account["ranks"][0]["peak_memory_bytes"], account["graph"]["vertices"])
    print(f"  bound {bound}: {outcome}", file=sys.stderr, flush=True)
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--adit", required=True, metavar="PATH")
    parser.add_argument("--graph", required=True, metavar="PATH")
    parser.add_argument("--limit", type=float, default=600, metavar="S", help="seconds (%(default)s)")
    parser.add_argument("--precision", type=float, default=0.03, metavar="X", help="a share (%(default)s)")
    parser.add_argument("--option", dest="options", action="append", default=[], help="a word to pass to Adit")
    parser.add_argument("starts", nargs="+", metavar="BOUND:SUPPORT", help="where to start, such as 3:800 or none:4000")
    options = parser.parse_args()
    print("| Most vertices | Lowest support | Patterns | Time | Memory | Did not finish |\n|---|---|---|---|---|---|")
    for start in options.starts:
        bound, support = start.split(":")
        best, failed = descend(lambda s: mine(options, bound, s), int(support), options.limit, options.precision)
        print(f"| {bound} | {best.support:,} ({best.support / best.vertices:.2%}) | {best.patterns:,} | "
              f"{best.seconds:.0f} s | {best.peak_bytes / 1e6:,.0f} MB | {f'{failed:,}' if failed else ''} |",
              flush=True)


if __name__ == "__main__":
    main()
