#!/usr/bin/python3
"""Records eight runs with all their output written, replays them on simulated clusters, and prints Markdown tables.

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
from dataclasses import dataclass
from pathlib import Path

from run import folder, path, program
from suite.convert.cache import imported
from suite.convert.synthetic import social_store

SIZES = (16, 64, 256, 1024)
CHECKED_RANKS = 16


@dataclass(frozen=True)
class Run:
    name: str
    miner: str
    graph: str  # a public data set, or options for `generate social`
    options: str
    cpu_seconds: float = math.inf  # it is stopped then


# The public data sets give `cliques` and `communities` less than a minute of work.
RUNS = [
    Run("subgraphs", "subgraphs", "twitter.tar.gz", "--min-support 352 --max-vertices 4"),
    Run("recurrent", "recurrent", "flights-daily", "--min-support 8 --min-vertices 40 --steady"),
    Run("coevolution", "coevolution", "flights-daily", "--min-vertices 8 --min-times 9", 620),
    Run("cliques", "cliques", "--degree 300", "--min-clique-size 40", 800),
    Run("listed-cliques", "cliques", "--scale 10", "--min-clique-size 16", 620),
    Run("hard-counts", "subgraphs", "twitter.tar.gz", "--min-support 3300", 620),
    Run("harder-counts", "subgraphs", "twitter.tar.gz", "--min-support 3200", 620),
    Run("communities", "communities", "--scale 3", "--clique-size 5"),
]
# Shorter, since real ranks share the cores.
CHECKS = [
    Run("check-recurrent", "recurrent", "flights-daily", "--min-support 19"),
    Run("check-subgraphs", "subgraphs", "twitter.tar.gz", "--min-support 520 --max-vertices 4"),
]


def run_for(command: list[str | Path], cpu_seconds: float) -> None:
    """A limit on CPU time gives the same work however busy the machine is."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as process:
        while process.poll() is None:
            ticks = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
            if sum(map(int, ticks)) > cpu_seconds * os.sysconf("SC_CLK_TCK"):
                process.send_signal(signal.SIGUSR1)
            time.sleep(0.5)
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

    def mine(self, run: Run, name: str, launcher: list[str], more: list[str]) -> Path:
        """The run's account, with the size of its output added."""
        kept, output = self.folder / f"{name}.json", self.folder / f"{name}.jsonl"
        if not kept.exists():
            run_for([*launcher, self.options.adit, run.miner, self.store(run.graph), *run.options.split(), "-o", output,
                     *more], run.cpu_seconds)
            account = json.loads(Path(f"{output}.run.json").read_bytes())
            kept.write_text(json.dumps({**account, "output_bytes": output.stat().st_size}))
            output.unlink()
        return kept

    def record(self, run: Run) -> Path:
        return self.mine(run, run.name, [], ["--threads", "2", "--record-tasks", str(self.folder / f"{run.name}.tree")])

    def replay(self, run: Run, ranks: int, *machine: str) -> dict[str, float]:
        self.record(run)
        done = subprocess.run([self.options.simulator, *machine, self.folder / f"{run.name}.tree", str(ranks)],
                              capture_output=True, text=True, check=True)
        (self.folder / f"{run.name}-{ranks}{''.join(machine)}.csv").write_text(done.stdout)
        row = next(row for row in csv.DictReader(done.stdout.splitlines()) if row["policy"] == "stealing")
        return {field: float(value) for field, value in row.items() if field not in ("source", "policy")}

    def print_efficiency(self, run: Run) -> None:
        account = json.loads(self.record(run).read_bytes())
        rows = [self.replay(run, ranks) for ranks in SIZES]
        last, prepare = rows[-1], rows[-1]["seconds"] - rows[-1]["search_seconds"] - rows[-1]["merge_seconds"]
        cells = [run.name + ("" if account["complete"] else ", stopped"), f"{last['one_rank_seconds']:,.0f} s",
                 f"{account['output_bytes'] / 1e6:,.1f} MB", *(f"{row['efficiency']:.1%}" for row in rows),
                 f"{prepare:.2f} + {last['search_seconds']:.2f} + {last['merge_seconds']:.2f} s",
                 f"{self.replay(run, 64, '--threads', '64')['efficiency']:.1%}"]
        print(f"| {' | '.join(cells)} |", flush=True)

    def print_check(self, run: Run) -> None:
        simulated = self.replay(run, CHECKED_RANKS)
        launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", "-np", str(CHECKED_RANKS)]
        account = json.loads(self.mine(run, f"{run.name}-real", launcher, ["--threads", "1"]).read_bytes())
        mine, merge, written = ([rank[field] for rank in account["ranks"]]
                                for field in ("mine_cpu_seconds", "merge_cpu_seconds", "bytes_written"))
        cells = [run.name, f"{account['output_bytes'] / 1e6:,.0f} MB",
                 f"{statistics.mean(mine):.2f}, {max(mine):.2f} s",
                 f"{simulated['mean_busy_seconds']:.2f}, {simulated['most_busy_seconds']:.2f} s",
                 f"{statistics.mean(merge):.2f}, {max(merge):.2f} s", f"{simulated['merge_seconds']:.2f} s",
                 f"{max(written) / max(1, statistics.mean(written)):.2f}"]
        print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, kind in ("--adit", program), ("--data", folder), ("--work", path):
        parser.add_argument(name, type=kind, required=True, help="as for run.py")
    parser.add_argument("--simulator", type=program, required=True, help="adit-simulate")
    parser.add_argument("--only", choices=[run.name for run in RUNS + CHECKS], action="append", help="default: all")
    study = Study(parser.parse_args())
    chosen = study.options.only or [run.name for run in RUNS + CHECKS]
    print(f"| Simulated | Work | Output | {' | '.join(f'{size:,}' for size in SIZES)} | "
          "There: setup + search + writing | 64 × 64 |\n" + "|---" * (len(SIZES) + 5) + "|", flush=True)
    for run in RUNS:
        if run.name in chosen:
            study.print_efficiency(run)
    print(f"\n| CPU time on {CHECKED_RANKS} ranks | Output | Search: mean, most | Simulated | Merge: mean, most | "
          "Simulated | Most bytes over the mean |\n" + "|---" * 7 + "|", flush=True)
    for run in CHECKS:
        if run.name in chosen:
            study.print_check(run)


if __name__ == "__main__":
    main()
