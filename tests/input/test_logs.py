"""Edges that have times, beside vertices that have none."""
import json

import h5py
import pytest

import harness
from mined import Mined

MAIL = harness.ROOT / "examples" / "mail"


def log_of(folder, times, titles="time,source,target"):
    """a writes to b at the first time, b answers at the second, and so on."""
    rows = (f'"{time}",{"ab"[i % 2]},{"ba"[i % 2]}\n' for i, time in enumerate(times))
    return harness.write_files(folder, {"edges.csv": titles + "\n" + "".join(rows)})


def lines_of(*args):
    return list(map(json.loads, harness.run(*args, "--format", "jsonl").stdout.splitlines()))


@pytest.mark.parametrize("first, second, length, shorter", [
    ("1700000000000000001", "1700000000000000003", "2", "1"), ("0.1", "0.4", "0.3", "0.299999999999999999"),
    ("-1,5", "2e0", "3.5", "3.4"), ("1.000000000000000000e+01", "9.900000000000000000e+01", "89", "88.9"),
    ("2024-02-28", "2024-03-01", "2d", "47h"), ("2024-03-01T00:30:00+01:00", "2024-03-01 00:00:00.25Z", "1800.25",
                                                "30m"),
    ("12/31/23 11:59 PM", "1/1/24 12:01 AM", "2m", "119s"), ("01.02.2024", "08.02.2024", "1w", "6d")])
def test_times_are_exact_in_the_file_and_in_its_store(first, second, length, shorter, tmp_path):
    harness.run("import", log_of(tmp_path / "log", [first, second]), "-o", tmp_path / "log.h5")
    for graph in tmp_path / "log", tmp_path / "log.h5":
        assert [[line["times"] for line in lines_of("match", graph, "(a)-->(b)-->(a)", "--list", "--within", within)]
                for within in (length, shorter)] == [[[first, second]], []]


@pytest.mark.parametrize("times, line, cause", [
    ([1, 2, "soon", 4], 4, "not a number"), ([1, "NA"], 3, "no time"),
    (["2024-01-01 10:00", "2024-01-01 10:00:/", "2024-01-02 10:00"], 3, "not a date"),
    (["2024.1", "2024.10"], 3, "spelled apart"),
    (["2024-01-01 10:00", "2024-01-01 10:61", "2024-01-02 10:00"], 3, "not a date"),
    (["01/02/2024", "02/01/2024"], 2, "the day or the month first")])
def test_a_time_that_cannot_be_read(times, line, cause, tmp_path):
    error = harness.refusal("info", log_of(tmp_path, times))
    assert f"edges.csv:{line}: " in error and cause in error


def test_names_have_an_order_but_no_lengths(tmp_path):
    log = log_of(tmp_path, ["wave10", "wave2"])
    assert "wave2 to wave10" in harness.run("info", log).stdout
    assert "only an order" in harness.refusal("motifs", log, "--within", 1)
    assert "needs a log" in harness.refusal("motifs", harness.ROOT / "examples" / "follows", "--within", 1)


def test_there_may_be_as_many_times_as_events(tmp_path):
    times = [f"2024-03-{1 + n // 86400:02}T{n // 3600 % 24:02}:{n // 60 % 60:02}:{n % 60:02}" for n in range(120_000)]
    log = log_of(tmp_path, times[::-1])
    assert lines_of("match", log, "(a)-->(b)-->(a)", "--within", "1s")[0]["matches"] == len(times) - 1
    assert "--snapshots" in harness.refusal("recurrent", log)
    assert lines_of("coevolution", log, "--snapshots", "1d")[0]["times"] == ["2024-03-01"]


def test_a_shuffle_without_events_opens(tmp_path):
    log = harness.write_files(log_of(tmp_path / "log", [1, 2]), {"hierarchy.csv": "child,parent\nevents,activity\n"})
    harness.run("generate", "shuffled", log, "--null", "edges", "-o", tmp_path / "union.h5")
    assert "single graph" in harness.run("info", tmp_path / "union.h5").stdout


@pytest.mark.parametrize("times, unit",
                         [([45355.25, 45355.5], "days"), ([1709540000000, 1709540000500], "milliseconds")])
def test_times_that_are_unlikely_to_be_seconds(times, unit, tmp_path):
    log = log_of(tmp_path, times)
    assert [unit in harness.run("motifs", log, "--within", length).stderr for length in ("1h", 3600)] == [True, False]


def test_rows_with_new_vertices_keep_their_times_among_comments_and_headers(tmp_path):
    events = [(str(1_700_000_000 + n * 7919 % 10_007), f"v{n // 3}", f"w{n % 50}") for n in range(60_000)]
    rows = [",".join(event) + "\n" + {5: "\n", 6: "# a remark\n", 7: "time,source,target\n"}.get(n % 1000, "")
            for n, event in enumerate(events)]
    file = harness.write_files(tmp_path, {"log.csv": "time,source,target\n" + "".join(rows)}) / "log.csv"
    listed = lines_of("match", file, "(a)-->(b)", "--directed", "--within", 1, "--list")
    assert sorted((*line["times"], *line["vertices"].values()) for line in listed) == sorted(events)


def test_untitled_times_are_pointed_out(tmp_path):
    file = harness.write_files(tmp_path, {"log.txt": "1 2 1082040961\n2 1 1082040001\n2 3 1082045000\n"}) / "log.txt"
    done = harness.run("info", file)
    assert "--columns time=3" in done.stderr and "single graph" in done.stdout


def test_a_store_keeps_the_events_and_is_filtered_as_its_file_is(tmp_path):
    harness.run("import", MAIL, "-o", tmp_path / "mail.h5")
    with h5py.File(tmp_path / "mail.h5", "r+") as store:
        assert store.attrs["version"] == 2
    asked = ["--within", "1h", "--where", "time>=2024-03-06", "--where", "label=note"]
    assert lines_of("motifs", tmp_path / "mail.h5", *asked) == lines_of("motifs", MAIL, *asked) != \
        lines_of("motifs", MAIL, *asked[:2])
    with h5py.File(tmp_path / "mail.h5", "r+") as store:
        store["events/times"][0] = 10 ** 6
    assert "events/times" in harness.refusal("info", tmp_path / "mail.h5")


@pytest.mark.parametrize("words", [
    ["match", "(a)-->(b)-->(a)", "--within", "1h", "--null", "times", "--shuffles", 9],
    ["match", "(a {role: 'lead'})--(b)--(c)", "--within", "1h", "--list"], ["motifs", "--within", "2h", "--per-vertex"],
    ["motifs", "--within", "2h", "--by", "role"], ["recurrent", "--snapshots", "1d"],
    ["coevolution", "--snapshots", "1d"], ["subgraphs", "--top", 5]], ids=str)
def test_results_are_verified_and_located(words, tmp_path):
    for name in "found.csv", "found.jsonl":
        found = Mined(words[0], MAIL, *words[1:], output=tmp_path / name)
        assert "none wrong" in found.run("verify").stdout
    assert found.run("occurrences", "--pattern", 1).stdout and found.run("occurrences", "--all").stdout.count("\n") > 1
    first, *others = found.records()
    if "--within" in words:
        first.update({"matches": first["matches"] + 1} if "matches" in first else {"times": first["times"][::-1]})
        found.replace([first, *others])
        assert "1 wrong" in found.run("verify", check=False).stdout


def test_a_sparse_history_takes_memory_for_its_rows(tmp_path):
    times = range(20_000)
    harness.write_files(tmp_path / "in", {
        "vertices.csv": "time,id,x\n" + "".join(f"{t},{t // 2 * 2 + side},{t % 2}\n" for t in times for side in (0, 1)),
        "edges.csv": "time,source,target\n" + "".join(f"{t},{t // 2 * 2},{t // 2 * 2 + 1}\n" for t in times)})
    found = Mined("coevolution", tmp_path / "in", "--max-diameter", 1, output=tmp_path / "found.jsonl")
    assert [(line["times"], line["vertices"]) for line in found.records()] == \
        [([str(t)], [str(t), str(t + 1)]) for t in times[::2]]
    assert harness.SANITIZED or json.loads(found.account.read_text())["ranks"][0]["peak_memory_bytes"] < 100 << 20
