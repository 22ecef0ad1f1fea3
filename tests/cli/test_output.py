import csv
import io
import json
import os
import pty
import subprocess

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
    assert [{name: json.loads(row[name]) for name in expected[0]} for row in rows] == expected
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
