import csv
import io
import itertools
import json
import os
import pty
import signal
import subprocess

import pytest

import harness
import workloads

FOLLOWS = harness.ROOT / "examples" / "follows"
MINE = ["subgraphs", FOLLOWS, "--min-support", 3]


def records(*args):
    return [json.loads(line) for line in harness.run(*args, "--format", "jsonl").stdout.splitlines()]


def test_larger_patterns_come_first_then_more_frequent():
    keys = [(len(p["vertices"]), len(p["edges"]), sum(map(len, p["vertices"])), p["support"]) for p in records(*MINE)]
    assert len(set(keys)) > 5 and keys == sorted(keys, reverse=True)


def test_every_format_holds_the_same_patterns_in_the_same_order(tmp_path):
    expected = records(*MINE, "--code")
    rows = list(csv.DictReader(io.StringIO(harness.run(*MINE, "--code", "--format", "csv").stdout)))
    assert [{name: row[name] if name == "text" else json.loads(row[name]) for name in expected[0]}
            for row in rows] == expected
    assert [int(row["pattern"]) for row in rows] == list(range(1, len(expected) + 1))

    heads = [line.split()[2] for line in harness.run(*MINE, "--code").stdout.splitlines() if line.startswith("#")]
    assert heads == [f"{p['support']}," for p in expected]

    harness.run(*MINE, "--code", "-o", tmp_path / "out.lg")
    first = (tmp_path / "out.lg").read_text().split("t # ")[1].splitlines()
    assert first == [f"1 * {expected[0]['support']}",
                     *(f"v {v} {'|'.join(items)}" for v, items in enumerate(expected[0]["vertices"])),
                     *(f"e {a} {b} 0" for a, b in expected[0]["edges"])]
    assert harness.run(*MINE, "--count").stdout == f"{len(expected)}\n"


def test_an_output_file_comes_with_an_account(tmp_path):
    done = harness.run(*MINE, "-o", tmp_path / "out.jsonl", "--threads", 2)
    assert done.stdout == ""
    assert sorted(file.name for file in tmp_path.iterdir()) == ["out.jsonl", "out.jsonl.run.json"]
    account = json.loads((tmp_path / "out.jsonl.run.json").read_text())
    assert account["complete"] and account["patterns"] == len(records(*MINE))
    assert account["options"]["min-support"] == "3" and len(account["graph"]["checksum"]) == 16
    [rank] = account["ranks"]
    assert rank["threads"] == 2 and rank["tasks"] > 0 and rank["peak_memory_bytes"] > 10**6


def test_a_compressed_name_gets_a_warning(tmp_path):
    assert "plain text" in harness.run("cliques", FOLLOWS, "-o", tmp_path / "found.jsonl.xz").stderr


def test_an_empty_answer_names_the_threshold():
    done = harness.run("subgraphs", FOLLOWS, "--min-support", "90%")
    assert done.stdout == "" and "lower --min-support" in done.stderr


def test_the_command_line_wins_over_a_configuration(tmp_path):
    config = harness.write_files(tmp_path, {
        "run.toml": f"graph = '{FOLLOWS}'\nexclude = ['py*', 'rust']\n[subgraphs]\nmin_support = 3\nclosed = true\n",
        "bad.toml": "# thresholds\nmin-support = 'many'\n"})
    assert records("subgraphs", "--config", config / "run.toml") == records(*MINE, "--closed", "--exclude", "py*,rust")
    assert (records("subgraphs", "--config", config / "run.toml", "--maximal", "--exclude", "student")
            == records(*MINE, "--maximal", "--exclude", "student"))
    assert "bad.toml:2: " in harness.refusal("subgraphs", FOLLOWS, "--config", config / "bad.toml")


def test_info_lists_the_commonest_items():
    lines = [line.split() for line in harness.run("info", FOLLOWS).stdout.splitlines()]
    assert ["vertices", "10"] in lines and ["edges", "14"] in lines and ["4", "40.0%", "editor"] in lines


def test_a_log_gets_plain_lines_and_a_warning_of_growth(tmp_path):
    done = harness.run(*workloads.endless(tmp_path), "--count", "--time-limit", "6.5s", "--threads", 1, check=False)
    assert done.returncode == 75 and int(done.stdout) > 0
    assert "open task" in done.stderr and "\x1b" not in done.stderr
    assert "keep growing" in done.stderr and "--max-vertices" in done.stderr


def test_a_terminal_gets_one_line_that_is_rewritten(tmp_path):
    screen, terminal = pty.openpty()
    subprocess.run(harness.command(*workloads.endless(tmp_path), "--count", "--time-limit", "1.2s"),
                   stdout=subprocess.DEVNULL, stderr=terminal, timeout=60)
    shown = os.read(screen, 65536).decode()
    assert "open tasks\x1b[K\r" in shown and "\r\x1b[Kadit: incomplete" in shown


HOSTILE = ['say "hi"', "two\nlines", "\x1b[2Jwipe\x07", "=1+1", "@cmd", "\u202eback", "a\\b"]


@pytest.fixture
def hostile(tmp_path):
    """Each miner's arguments, on a graph whose ids, items, attributes and times are all such names."""
    edges = list(itertools.combinations(HOSTILE, 2))[1:]
    tables = {
        "static/vertices.csv": [("id", "items"), *((v, "|".join(HOSTILE)) for v in HOSTILE)],
        "dynamic/vertices.csv": [("time", "id", *HOSTILE),
                                 *((time, v, *[t] * len(HOSTILE)) for t, time in enumerate(HOSTILE) for v in HOSTILE)],
        **{f"{kind}/edges.csv": [("source", "target"), *edges] for kind in ("static", "dynamic")}}
    for name, rows in tables.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        with open(tmp_path / name, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return {"subgraphs": [tmp_path / "static", "--min-support", 2, "--max-vertices", 1],
            "cliques": [tmp_path / "static"], "recurrent": [tmp_path / "dynamic"],
            "coevolution": [tmp_path / "dynamic"], "communities": [tmp_path / "static"]}


@pytest.mark.parametrize("miner", ["subgraphs", "cliques", "recurrent", "coevolution", "communities"])
def test_names_stay_text(miner, hostile):
    args = [miner, *hostile[miner]]
    found = json.dumps(records(*args))
    assert [name for name in HOSTILE if json.dumps(name) not in found] == []
    runs = [harness.run(*args), harness.run(*args, "--format", "csv"), harness.run("info", args[1])]
    assert {c for done in runs for c in done.stdout + done.stderr if not c.isprintable()} == {"\n"}
    assert "two\nlines" not in runs[0].stdout
    cells = [cell for row in csv.reader(io.StringIO(runs[1].stdout)) for cell in row]
    assert len(cells) > 6 and [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []


def test_a_closed_pipe_ends_the_run_quietly(tmp_path):
    args = harness.command(*workloads.RUNS["cliques"](tmp_path))
    with subprocess.Popen(args, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline().startswith("#1 ")
        process.stdout.close()
        assert "error" not in process.stderr.read() and process.wait() == -signal.SIGPIPE


def test_a_graph_may_come_on_standard_input():
    text = "t # 0\nv 0 a\nv 1 a\ne 0 1\n"
    assert harness.run("subgraphs", "-", "--min-support", 2, "--count", input=text).stdout == "2\n"
