#!/usr/bin/env python3
"""How often `adit explore` claims what is not there, and finds what is, on synthetic graphs. It prints two tables."""
import argparse
import json
import random
import subprocess
import tempfile
from pathlib import Path

import models


def claims(program: str, model: models.Model, seed: int, *options: str) -> list[models.Finding]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in model(random.Random(seed)).items():
            Path(folder, name).write_text(text)
        done = subprocess.run([program, "explore", folder, "--format", "jsonl", *options], capture_output=True,
                              check=True, text=True)
    return [finding for finding in map(json.loads, done.stdout.splitlines()) if finding["stands_out"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--adit", default="build/adit")
    parser.add_argument("--runs", type=int, default=100)
    parser.add_argument("models", nargs="*", help="by default, all")
    given = parser.parse_args()

    def runs(model: models.Model) -> list[list[models.Finding]]:
        is_wanted = model.__name__ in given.models or not given.models
        return [claims(given.adit, model, seed) for seed in range(given.runs * is_wanted)]

    print(f"| Model | Runs with a false claim, of {given.runs} |\n|---|---|")
    for model, levels in models.NOTHING.items():
        if told := [set(map(models.level_of, findings)) for findings in runs(model)]:
            counts = ", ".join(f"{level} {sum(level in own for own in told)}" for level in levels)
            print(f"| `{model.__name__}` | {counts} |", flush=True)
    print(f"\n| Model | Runs that find it among the first five, of {given.runs} |\n|---|---|")
    for model, is_planted in models.PLANTED.items():
        if found := [any(map(is_planted, findings[:5])) for findings in runs(model)]:
            print(f"| `{model.__name__}` | {sum(found)} |", flush=True)


if __name__ == "__main__":
    main()
