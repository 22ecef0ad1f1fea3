"""Reads the simulator's CSV files."""
import csv
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from .account import amount
from .messages import Refusal

HEADER = "source,policy,ranks,seconds,search_seconds,merge_seconds,one_rank_seconds,efficiency,steals,messages"
FIGURES = HEADER.split(",")[3:]
POLICIES = ("stealing", "static")

Figures = dict[str, float]


@dataclass(frozen=True)
class Simulation:
    label: str
    policies: dict[str, dict[int, Figures]]  # by policy, then by ranks


def parse(row: list[str], columns: int) -> tuple[str, int, Figures]:
    if len(row) != columns:
        raise ValueError(f"{len(row)} cells, not {columns}")
    source, policy, ranks, *rest = row
    if source != "simulated":
        raise ValueError(f"the source is {source}, not simulated")
    if policy not in POLICIES:
        raise ValueError(f"the policy is {policy}, not {' or '.join(POLICIES)}")
    figures = dict(zip(FIGURES, map(amount, rest)))
    if int(ranks) < 1 or figures["seconds"] == 0 or figures["one_rank_seconds"] == 0:
        raise ValueError("ranks and times must be above 0")
    return policy, int(ranks), figures | {"speedup": figures["one_rank_seconds"] / figures["seconds"]}


def read_simulation(path: Path, label: str) -> Simulation:
    repeats: dict[tuple[str, int], list[Figures]] = {}
    with open(path, newline="", encoding="utf-8-sig", errors="replace") as lines:
        rows = csv.reader(lines)
        try:
            # Later columns are not plotted.
            header: list[str] = next(rows, [])
            if header[:3 + len(FIGURES)] != HEADER.split(","):
                raise ValueError(f"the header is not {HEADER}")
            for policy, ranks, figures in (parse(row, len(header)) for row in rows if row):
                repeats.setdefault((policy, ranks), []).append(figures)
            if not repeats:
                raise ValueError("there is no row")
        except (ValueError, csv.Error) as error:
            raise Refusal(f"{path}:{rows.line_num}: {error}; give a folder of runs, or a simulator's CSV") from error
    policies: dict[str, dict[int, Figures]] = {}
    for (policy, ranks), found in sorted(repeats.items(), key=lambda entry: (POLICIES.index(entry[0][0]), entry[0])):
        policies.setdefault(policy, {})[ranks] = {name: median(row[name] for row in found) for name in found[0]}
    return Simulation(label, policies)
