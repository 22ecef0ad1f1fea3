"""The library and the program give the same patterns and the same refusals, for every option of every miner."""
import ast
import json
import re
import subprocess
from pathlib import Path

import h5py
import pytest

import harness
from mined import EXAMPLES

LIBRARY = Path(harness.ADIT).parent / "tests" / "through-library"
FIELDS = {"subgraphs": "support vertices edges code", "cliques": "labels vertex_count cliques",
          "communities": "labels vertex_count communities", "recurrent": "times support core steps",
          "coevolution": "vertices times trends volume purity gain"}
# By placeholder, or by name: values that work, and values that do not.
WHOLE = ["0", "1", "2", "3", "18446744073709551615", "18446744073709551616", "-1", "two"]
TIMES = ["1h", "0", "soon"]
VALUES = {
    "TEST": ["source!=1", "source", "cost>1"], "NAMES": ["as-listed", "x,y"], "bonds": ["as-drawn", "x"],
    "N": WHOLE, "K": WHOLE, "N|P%": [*WHOLE, "30%", "101%"], "X": ["0", "0.5", "1.26", "40", "-1"], "TIME": TIMES,
    "T": TIMES, "snapshots": ["0", "soon"],
    "GLOBS": ["*a*", "r*, [dg]*"], "SIZE": ["64M", "512", "much"], "DIR": ["saved", "/dev/null"],
    "shape": ["connected", "round"], "connectivity": ["each", "some"], "format": ["text", "csv", "lg", "xml"],
    "output": ["found.csv", "found.lg", "no/found.jsonl"], "record-tasks": ["tasks"], "max-patterns": ["0", *WHOLE[4:]],
    "threads": ["0", "3", "2000"], "config": ["run.toml", "bad.toml", "none.toml"],
    "hierarchy": ["groups.csv", "none.csv"], "vertices": ["people.csv", "none.csv"],
    "columns": ["source=target,target=source", "name=", "colour=1"], "separator": ["comma", ";", "pipe"],
    "encoding": ["latin1", "klingon"], "decimal": ["point", "dot"], "dates": ["day-first", "today"],
    "missing": ["", "rust,jazz,3"], "significant": ["0.05", "0", "2"], "class": ["a"],
    "classes": ["people.csv", "none"], "form": ["table-folder", "metis", "sheet"], "header": ["both", "some"],
    "numbers": ["keep", "join"], "item-names": ["names.csv", "people.csv"],
}
FILES = {"names.csv": "rust,Rust\n",
         "run.toml": "exclude = ['r*']\nthreads = 1\n", "bad.toml": "\nthreads = 'many'\n",
         "groups.csv": "child,parent\ndepartures,out\ndelay_out,out\n", "people.csv": "id,items\n1,a\n2,a\n3,a\n"}


def listed(help_text):
    return dict(re.findall(r"^  (?:-o, )?--([a-z-]+) ?([A-Z|%]*)  +\S", help_text, re.MULTILINE))


SHARED, READING = map(listed, harness.run("help", "options").stdout.split("For every command"))
TABLES = {miner: listed(harness.run(miner, "--help").stdout.split("Shared")[0]) | SHARED | READING for miner in FIELDS}
FOR_READING = set(READING) - {"config"}


def as_flags(message):
    return re.sub(r"`([a-z_]+)`", lambda name: "--" + name[1].replace("_", "-"), message)


def outcome(done, folder, patterns):
    notes = [re.sub(r" in [\d.]+ s", "", line) for line in done.stderr.splitlines()]
    written = {file.name: file.read_bytes() for file in folder.glob("found.*") if file.suffix != ".json"}
    # The library has read the graph by the time that it sees a miner's options.
    return done.returncode, patterns, written, notes[-1:] if done.returncode == 2 else notes


def from_program(miner, graph, options, folder):
    words = [f"--{name}" if value is None else f"--{name}={value}" for name, value in options.items()]
    as_objects = not {"format", "output", "count"} & set(options)
    done = harness.run(miner, graph, *words, *["--format", "jsonl"] * as_objects, check=False, cwd=folder)
    records = [json.loads(line) for line in done.stdout.splitlines() if as_objects]
    for record in records:
        record.setdefault("code", [])
        record["steps"] = [list(map(list, step.items())) for step in record.get("steps", [])]
    patterns = [[record.get(field) for field in FIELDS[miner].split()] for record in records]
    return outcome(done, folder, patterns if as_objects else done.stdout)


def from_library(miner, graph, options, folder):
    words = ["read:" * (name in FOR_READING) + name.replace("-", "_") + ("" if value is None else f"={value}")
             for name, value in options.items()]
    if "threads" in options:
        words.append(f"threads={options['threads']}")
    done = subprocess.run([LIBRARY, miner, graph, *words], capture_output=True, text=True, cwd=folder, timeout=60)
    assert not re.search(r"(?<!')--(?!help)", done.stderr), "it names no flag"
    done.stderr = as_flags(done.stderr)
    as_objects = not {"format", "output", "count"} & set(options)
    return outcome(done, folder, list(map(ast.literal_eval, done.stdout.splitlines())) if as_objects else done.stdout)


def compare(miner, options, folder):
    """Returns the exit code."""
    example, *words = EXAMPLES[miner]
    usual = {name[2:]: value for name, value in zip(words[::2], words[1::2])}
    program, library = (front_end(miner, harness.ROOT / "examples" / example, usual | options,
                                  harness.write_files(folder / front_end.__name__, FILES))
                        for front_end in (from_program, from_library))
    assert library == program, options
    return program[0]


def values_of(name, placeholder):
    return VALUES.get(name, VALUES.get(placeholder)) if placeholder else [None]


@pytest.mark.parametrize("miner", FIELDS)
def test_each_option_alone(miner, tmp_path):
    if harness.SANITIZED and miner != "subgraphs":
        pytest.skip("most options are shared, and each miner takes a minute under the sanitizers")
    assert set(re.findall(r"--([a-z-]+)", harness.run(miner, "--help").stdout)) <= set(TABLES[miner])
    # The forecast of time differs from run to run, so it has a test of its own.
    codes = [compare(miner, {name: value}, tmp_path / f"{name} {turn}")
             for name, placeholder in TABLES[miner].items() if name != "estimate"
             for turn, value in enumerate(values_of(name, placeholder))]
    assert codes.count(0) > 30 and codes.count(2) > 30


@pytest.mark.parametrize("miner, options", [
    ("subgraphs", {"closed": None, "maximal": None}), ("subgraphs", {"code": None, "undirected": None}),
    ("subgraphs", {"code": None, "shape": "connected"}), ("subgraphs", {"min-vertices": 3, "max-vertices": 2}),
    ("cliques", {"directed": None, "undirected": None}), ("cliques", {"checkpoint": "saved", "record-tasks": "tasks"})])
def test_options_that_cannot_go_together(miner, options, tmp_path):
    assert compare(miner, options, tmp_path) == 2


def test_both_forecast_alike(tmp_path):
    graph, options = harness.ROOT / "examples" / "follows", {"min-support": 3, "estimate": None}
    program = json.loads(from_program("subgraphs", graph, options | {"format": "jsonl"}, tmp_path)[1])
    [library] = from_library("subgraphs", graph, options, tmp_path)[1]
    assert library["patterns"] == program["patterns"]


def test_each_door_resumes_the_other_and_verify_reads_the_librarys_account(tmp_path):
    folder = harness.ROOT / "examples" / "follows"
    options = {"vertices": folder / "vertices.csv", "min-support": 1, "max-vertices": 4, "checkpoint": "saved"}
    whole = harness.run("subgraphs", folder, "--min-support", 1, "--max-vertices", 4, "--format", "jsonl").stdout
    for front_end in from_library, from_program:
        assert front_end("subgraphs", folder / "edges.csv", options | {"max-patterns": 5}, tmp_path)[0] == 75
    code, _, written, notes = from_library("subgraphs", folder / "edges.csv", options | {"output": "found.jsonl"},
                                           tmp_path)
    assert (code, written["found.jsonl"].decode()) == (0, whole) and "resuming" in str(notes)
    assert "none wrong" in harness.run("verify", folder / "edges.csv", tmp_path / "found.jsonl").stdout


@pytest.mark.skipif(harness.SANITIZED, reason="the sanitizers end the process inside HDF5, before the guard can")
def test_damage_that_crashes_or_traps_hdf5_is_an_error(tmp_path):
    harness.run("import", harness.ROOT / "examples" / "follows", "-o", tmp_path / "own.h5")
    # As h5py writes it, a file has no checksums, and keeps texts in a heap.
    with h5py.File(tmp_path / "own.h5") as own, h5py.File(tmp_path / "graph.h5", "w") as plain:
        plain.attrs.update(format="adit-graph", version=1, directed=1)
        for group in own:
            own.copy(group, plain)
    whole = (tmp_path / "graph.h5").read_bytes()
    first_size = whole.index(b"GCOL") + 24
    for at in first_size, first_size + 3:
        (tmp_path / "graph.h5").write_bytes(whole[:at] + b"\x7f" + whole[at + 1:])
        for front_end in from_library, from_program:
            code, _, _, [error] = front_end("cliques", "graph.h5", {}, tmp_path)
            assert code == 2 and "graph.h5: this HDF5 file is " in error
