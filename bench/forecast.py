#!/usr/bin/python3
"""Sets --estimate against the whole run, on one thread each, and prints a Markdown table with the shares that hold.

Whole runs are kept in WORK, so a second call only forecasts again. Those under 10 s or over --timeout do not count.
"""
import argparse
import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from run import folder, path, positive, program
from suite.convert.cache import imported
from suite.job import Places
from suite.table import figure

FIELDS = ("patterns", "cpu_seconds", "output_bytes")
SEARCHES = [f"{miner} {graph} {options}" for miner, graph, listed in (
    ("subgraphs", "twitter.tar.gz", ["--min-support 650 --max-vertices 4", "--min-support 280 --max-vertices 3",
                                     "--min-support 480 --max-vertices 4", "--min-support 180 --max-vertices 3",
                                     "--min-support 3% --max-vertices 6", "--min-support 2% --max-vertices 5",
                                     "--min-support 240 --max-vertices 3 --max-repeats 2",
                                     "--min-support 300 --max-vertices 3 --closed",
                                     "--min-support 300 --max-vertices 3 --maximal"]),
    ("subgraphs", "social", ["--min-support 1636 --max-vertices 3", "--min-support 1400 --max-vertices 3 --closed"]),
    ("subgraphs", "molecules/NCI1.lg", ["--min-support 280", "--min-support 280 --closed", "--min-support 240",
                                        "--min-support 3 --max-vertices 12"]),
    ("subgraphs", "molecules/Compound_422", ["--min-support 21", "--min-support 21 --maximal"]),
    ("subgraphs", "molecules/Chemical_340", ["--min-support 3 --max-vertices 18", "--min-support 1 --max-vertices 12"]),
    ("cliques", "twitter.tar.gz", ["--min-labels 4", "--min-labels 5", "--min-labels 3 --min-cliques 1",
                                   "--min-labels 4 --all-cliques"]),
    ("communities", "twitter.tar.gz", ["--clique-size 3", "--clique-size 3 --min-communities 2", "--clique-size 2",
                                       "--clique-size 2 --min-communities 2"]),
    ("recurrent", "flights-daily", ["--min-support 20", "--min-support 19", "--min-support 19 --min-vertices 3",
                                    "--min-support 20 --min-common 2", "--min-support 17 --min-vertices 3"]),
    ("coevolution", "dblp-periods", ["--min-vertices 2", "--min-vertices 3", "--min-volume 30",
                                     "--min-volume 60", "--min-volume 100 --max-diameter 2"]),
) for options in listed]


def whole_run(command: list[str], record: Path, timeout: int) -> dict[str, float] | None:
    if not record.exists():
        output = record.with_suffix(".jsonl")
        limits = ["--time-limit", f"{timeout}s", "--memory", "2G"]
        process = subprocess.Popen([*command, "-o", output, *limits], stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        truth = None
        if status == 0:
            patterns = json.loads(Path(f"{output}.run.json").read_bytes())["patterns"]
            truth = dict(zip(FIELDS, (patterns, usage.ru_utime + usage.ru_stime, output.stat().st_size)))
        output.unlink(missing_ok=True)
        record.write_text(json.dumps(truth))
    known: dict[str, float] | None = json.loads(record.read_bytes())
    return known if known and known["cpu_seconds"] >= 10 else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, kind in ("--adit", program), ("--data", folder), ("--social", folder), ("--work", path):
        parser.add_argument(name, type=kind, required=True, help="as for run.py")
    parser.add_argument("--timeout", type=positive, default=600, help="seconds for a whole run (%(default)s)")
    parser.add_argument("--jobs", type=positive, default=1, help="searches at a time (%(default)s)")
    options = parser.parse_args()
    places = Places(options.data, options.social, options.work, {})
    (options.work / "forecast").mkdir(parents=True, exist_ok=True)
    stores = {graph: imported(options.adit, options.work, places.graph(graph))
              for graph in {search.split()[1] for search in SEARCHES}}

    def compare(search: str) -> list[tuple[bool, bool, bool]]:
        miner, graph, *words = search.split()
        command = [str(options.adit), miner, str(stores[graph]), *words, "--threads", "1", "--format", "jsonl"]
        record = options.work / "forecast" / f"{search.replace('/', ' ').replace('.', ' ')}.json"
        if not (truth := whole_run(command, record, options.timeout)):
            return []
        forecast = json.loads(subprocess.run([*command, "--estimate"], capture_output=True, check=True).stdout)
        cells, verdicts = [], []
        for field in FIELDS:
            (low, best, high), true = forecast[field], truth[field]
            cells.append(f"{figure(true)}: {figure(low)}, {figure(best)}, {'none' if high is None else figure(high)}")
            is_held = low <= true and (high is None or true <= high)
            verdicts.append((true / 3 <= best <= 3 * true, is_held, high is not None))
        print(f"| {search} | {' | '.join(cells)} |", flush=True)
        return verdicts

    print("| Search | Patterns (true: low, best, high) | CPU seconds | Bytes |\n|---|---|---|---|", flush=True)
    with ThreadPoolExecutor(options.jobs) as pool:
        rows = [row for row in pool.map(compare, SEARCHES) if row]
    for test, title in enumerate(("Best within a factor of 3", "Truth within the interval", "With an upper limit")):
        shares = (f"{sum(verdict[test] for verdict in column)} of {len(rows)}" for column in zip(*rows))
        print(f"| {title} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main()
