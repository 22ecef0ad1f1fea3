#!/usr/bin/python3
"""Records long runs with all their output written, replays them on simulated clusters, and prints Markdown tables.

Recordings are kept in WORK, so a second call only simulates again. The first takes two hours of CPU time.
"""
import argparse
import csv
import json
import math
import os
import signal
import statistics
import subprocess
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from run import folder, path, program
from suite.convert.cache import imported
from suite.convert.synthetic import social_store

SIZES = (16, 64, 256, 1024)
CHECKED_RANKS = 16
WARMED_RANKS = 8
HOUSE = "(a)--(b)--(c)--(d)--(a)--(e)--(b)"


@dataclass(frozen=True)
class Run:
    name: str
    miner: str
    graph: str  # a public data set, or options for `generate social`
    options: str
    cpu_seconds: float = math.inf  # it is stopped then
    shorter: str = ""  # options for a few seconds of the same, where each rank fills caches of its own
    wastes: bool = False  # whether its parts do work that one thread would not


SHORT_SUBGRAPHS = "--min-support 600 --max-vertices 4"
# The public data sets give `cliques` and `communities` less than a minute of work.
RUNS = [
    Run("subgraphs", "subgraphs", "twitter.tar.gz", "--min-support 352 --max-vertices 4", shorter=SHORT_SUBGRAPHS),
    Run("recurrent", "recurrent", "flights-daily", "--min-support 8 --min-vertices 40 --steady"),
    Run("coevolution", "coevolution", "flights-daily", "--min-vertices 8 --min-times 9", 620),
    Run("cliques", "cliques", "--degree 300", "--min-clique-size 40", 800),
    Run("listed-cliques", "cliques", "--scale 10", "--min-clique-size 16", 620),
    Run("hard-counts", "subgraphs", "twitter.tar.gz", "--min-support 3300", 620, "--min-support 3350", wastes=True),
    Run("harder-counts", "subgraphs", "twitter.tar.gz", "--min-support 3200", 620, "--min-support 3350"),
    Run("communities", "communities", "--scale 3", "--clique-size 5"),
    Run("houses", "match", "--scale 1", f"{HOUSE} --undirected", 620),
    Run("shuffles", "motifs", "twitter.tar.gz", "--null edges --shuffles 999"),
    Run("explore", "explore", "twitter.tar.gz", "--effort 40", shorter="--effort 0.2"),
]
# Shorter, since real ranks share the cores.
CHECKS = [
    Run("check-recurrent", "recurrent", "flights-daily", "--min-support 19"),
    Run("check-subgraphs", "subgraphs", "twitter.tar.gz", "--min-support 450 --max-vertices 4",
        shorter=SHORT_SUBGRAPHS),
]


def run_for(command: list[str | Path], cpu_seconds: float) -> None:
    """A limit on CPU time gives the same work however busy the machine is."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as process:
        while process.poll() is None:
            ticks = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
            if sum(map(int, ticks)) > cpu_seconds * os.sysconf("SC_CLK_TCK"):
                process.send_signal(signal.SIGUSR1)
            time.sleep(0.1)
    if process.returncode not in (0, 75):
        raise SystemExit(f"Adit failed with exit {process.returncode}")


class Study:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.folder: Path = options.work / "scaling"
        self.folder.mkdir(parents=True, exist_ok=True)

    def store(self, graph: str) -> Path:
        if graph.startswith("--"):
            return social_store(self.options.adit, self.options.work, graph)
        return imported(self.options.adit, self.options.work, self.options.data / graph)

    def mine(self, run: Run, name: str, launcher: list[str], more: list[str]) -> dict[str, Any]:
        """The run's account, with the size of its output and its CPU time added."""
        kept, output = self.folder / f"{name}.json", self.folder / f"{name}.jsonl.zst"
        if not kept.exists():
            store = self.store(run.graph)
            # So that it is read from memory.
            subprocess.run(["cat", store], stdout=subprocess.DEVNULL, check=True)
            before = sum(os.times()[2:4])
            run_for([*launcher, self.options.adit, run.miner, store, *run.options.split(), "-o", output, *more],
                    run.cpu_seconds)
            added = {"output_bytes": output.stat().st_size, "cpu_seconds": sum(os.times()[2:4]) - before}
            kept.write_text(json.dumps({**json.loads(Path(f"{output}.run.json").read_bytes()), **added}))
            output.unlink()
        return dict(json.loads(kept.read_bytes()))

    def record(self, run: Run) -> dict[str, Any]:
        return self.mine(run, run.name, [], ["--threads", "2", "--record-tasks", str(self.folder / f"{run.name}.tree")])

    def on_ranks(self, run: Run, ranks: int) -> dict[str, Any]:
        launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", "-np", str(ranks)] if ranks > 1 else []
        return self.mine(run, f"{run.miner}{run.options.replace(' ', '')}-{ranks}", launcher, ["--threads", "1"])

    def warm_up(self, run: Run) -> float:
        """What each further real rank adds to the CPU time of a shorter search."""
        if not run.shorter:
            return 0
        one, many = (sum(rank["mine_cpu_seconds"]
                         for rank in self.on_ranks(replace(run, options=run.shorter), ranks)["ranks"])
                     for ranks in (1, WARMED_RANKS))
        return max(0.0, float(many - one) / (WARMED_RANKS - 1))

    def replay(self, run: Run, ranks: int, *machine: str) -> dict[str, float]:
        self.record(run)
        costs = ["--warm-up", str(self.warm_up(run))]
        if run.wastes:
            costs += ["--alone", str(self.on_ranks(run, 1)["cpu_seconds"])]
        done = subprocess.run([self.options.simulator, *costs, *machine, self.folder / f"{run.name}.tree", str(ranks)],
                              capture_output=True, text=True, check=True)
        (self.folder / f"{run.name}-{ranks}{''.join(machine)}.csv").write_text(done.stdout)
        row = next(row for row in csv.DictReader(done.stdout.splitlines()) if row["policy"] == "stealing")
        return {field: float(value) for field, value in row.items() if field not in ("source", "policy")}

    def print_efficiency(self, run: Run) -> None:
        account = self.record(run)
        rows = [self.replay(run, ranks) for ranks in SIZES]
        last, prepare = rows[-1], rows[-1]["seconds"] - rows[-1]["search_seconds"] - rows[-1]["merge_seconds"]
        cells = [run.name + ("" if account["complete"] else ", stopped"), f"{last['one_rank_seconds']:,.0f} s",
                 f"{account['output_bytes'] / 1e6:,.1f} MB", f"{self.warm_up(run):.2f} s",
                 *(f"{row['efficiency']:.1%}" for row in rows),
                 f"{prepare:.2f} + {last['search_seconds']:.2f} + {last['merge_seconds']:.2f} s",
                 f"{self.replay(run, 64, '--threads', '64')['efficiency']:.1%}"]
        print(f"| {' | '.join(cells)} |", flush=True)

    def print_check(self, run: Run) -> None:
        simulated = self.replay(run, CHECKED_RANKS)
        alone, account = self.on_ranks(run, 1), self.on_ranks(run, CHECKED_RANKS)
        mine, merge = ([rank[field] for rank in account["ranks"]]
                       for field in ("mine_cpu_seconds", "merge_cpu_seconds"))
        cells = [run.name, f"{alone['cpu_seconds']:.1f} s", f"{account['cpu_seconds'] / alone['cpu_seconds']:.2f}",
                 f"{statistics.mean(mine):.2f} s", f"{simulated['mean_busy_seconds']:.2f} s",
                 f"{statistics.mean(merge):.2f}, {max(merge):.2f} s", f"{simulated['merge_seconds']:.2f} s"]
        print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, kind in ("--adit", program), ("--data", folder), ("--work", path):
        parser.add_argument(name, type=kind, required=True, help="as for run.py")
    parser.add_argument("--simulator", type=program, required=True, help="adit-simulate")
    parser.add_argument("--only", choices=[run.name for run in RUNS + CHECKS], action="append", help="default: all")
    study = Study(parser.parse_args())
    chosen = study.options.only or [run.name for run in RUNS + CHECKS]
    print(f"| Simulated | Work | Output | Warm-up | {' | '.join(f'{size:,}' for size in SIZES)} | "
          "There: setup + search + writing | 64 × 64 |\n" + "|---" * (len(SIZES) + 6) + "|", flush=True)
    for run in RUNS:
        if run.name in chosen:
            study.print_efficiency(run)
    print(f"\n| CPU time | One process | {CHECKED_RANKS} ranks, over that | Search, a rank | Simulated | "
          "Merge: mean, most | Simulated |\n" + "|---" * 7 + "|", flush=True)
    for run in CHECKS:
        if run.name in chosen:
            study.print_check(run)


if __name__ == "__main__":
    main()
