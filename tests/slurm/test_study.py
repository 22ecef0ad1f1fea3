"""Scaling studies: running them, their arithmetic, their plots and their refusals. Nothing here depends on speed."""
import csv
import hashlib
import importlib.util
import json
import os
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import harness
import workloads

STUDY, PLOT = ([sys.executable, str(harness.ROOT / "slurm" / name)] for name in ("study.py", "plot.py"))
ENVIRONMENT = {**os.environ, **harness.MPI_ENVIRONMENT, "ADIT": os.path.abspath(harness.ADIT),
               "ASAN_OPTIONS": "detect_leaks=0"}
LOCAL = ["--local", "--oversubscribe", "--repeats", 1]
AWKWARD = "a b;$(touch ran)`touch ran`'\"*"
SIMULATED = "source,policy,ranks,seconds,search_seconds,merge_seconds,one_rank_seconds,efficiency,steals,messages\n"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def mining(tmp_path):
    return ["subgraphs", workloads.molecules(tmp_path, graphs=20), "--min-support", 8, "--exclude", AWKWARD]


def call(script, *words, code=0):
    done = subprocess.run([*script, *map(str, words)], env=ENVIRONMENT, capture_output=True, text=True, timeout=300)
    assert done.returncode == code and "Traceback" not in done.stderr, done.stderr
    return done


def refusal(script, *words, code=2):
    message = call(script, *words, code=code).stderr.splitlines()[-1]
    assert ": error: " in message
    return message


def rows(path):
    with open(path, newline="") as lines:
        return list(csv.DictReader(lines))


def table(folder, *words):
    call(PLOT, folder, "--format", "none", *words)
    return rows(folder / "scaling.csv")


def numbers(found, column):
    return pytest.approx([float(row[column]) for row in found], rel=1e-5)


def accounts(folder):
    return {path.name.removesuffix(".run.json"): json.loads(path.read_text()) for path in folder.glob("*.run.json")}


def write_account(folder, total, busy, threads=1, checksum="aa", **changes):
    """A run that spends one second loading and one merging."""
    name = f"{len(list(folder.glob('*.run.json')))}.run.json"
    harness.write_files(folder, {name: json.dumps({
        "format_version": 1, "version": "1", "miner": "cliques", "graph": {"path": name, "checksum": checksum},
        "options": {"min-labels": "2", "output": name, "threads": str(threads)},
        "complete": True, "stopped_by": None, "patterns": 7,
        "seconds": {"load": 1, "prepare": 0, "mine": total - 2, "merge": 1, "total": total},
        "ranks": [{"threads": threads, "busy_seconds": seconds} for seconds in busy], **changes})})
    return folder


def test_a_strong_study_keeps_accounts_and_checksums_and_continues(tmp_path, mining):
    out = tmp_path / "study"
    call(STUDY, "strong", "--out", out, "--ranks", 1, "--threads", "1,2", *LOCAL, "--", *mining)
    first = accounts(out)
    again = ["strong", "--out", out, "--ranks", "1,2", *LOCAL, "--", *mining]
    call(STUDY, *again)
    found = accounts(out)
    assert {name: [rank["threads"] for rank in run["ranks"]] for name, run in found.items()} == {
        "1x1-1": [1], "1x2-1": [2], "2x1-1": [1, 1]}
    assert found["1x1-1"] == first["1x1-1"] and found["2x1-1"]["options"]["exclude"] == AWKWARD
    expected = hashlib.sha256(harness.run(*mining, "--format", "jsonl").stdout.encode()).hexdigest()
    assert [path.read_text().strip() for path in out.glob("*.sha256")] == [expected] * 3
    assert list(out.rglob("*.jsonl")) == []
    assert [row["workers"] for row in table(out)] == ["1", "2", "2"]

    assert "already done" in call(STUDY, *again).stderr
    assert "choose another --out" in refusal(STUDY, *again, "--closed")
    (out / "2x1-1.sha256").write_text("other\n")
    assert "checksum of the results" in refusal(STUDY, *again, code=1)
    assert "checksum of the results" in refusal(PLOT, out, "--format", "none")


def test_a_weak_study_scales_its_graphs_by_the_fit(tmp_path):
    out = tmp_path / "study"
    call(STUDY, "weak", "--out", out, "--ranks", "1,2", "--scale", 0.002, "--calibrate", 100, *LOCAL, "--",
         "subgraphs", "transactions", "--min-support", "100%", "--max-vertices", 2, "--only", "item1,item2,item3,item4")
    fit = json.loads((out / "calibration.json").read_text())
    small, large = fit["measured"]
    assert 100 ** fit["exponent"] == pytest.approx(large["work_seconds"] / small["work_seconds"])
    one, two = table(out)
    assert (float(two["scale"]) / float(one["scale"])) ** fit["exponent"] == pytest.approx(2, rel=0.01)
    reference, = accounts(out / "reference").values()
    assert reference["graph"]["checksum"] == two["graph_checksum"]
    assert numbers([two], "work_per_worker") == [reference["ranks"][0]["busy_seconds"] / 2]


def test_a_study_under_slurm(slurm, tmp_path, mining):
    out = tmp_path / "100%j of 'it'"
    words = [*STUDY, "strong", "--out", out.name, "--ranks", "1,2", "--threads", 2, "--repeats", 1,
             "--sbatch=--hold", "--sbatch=--time=5", "--", *mining]
    jobs = slurm.run(*words).stdout.split()
    assert len(jobs) == 2 and slurm.run(*words).stdout == "", "queued points are not submitted again"
    slurm.run("scontrol", "release", ",".join(jobs))
    ended = [slurm.wait(job) for job in jobs]
    assert [(job["JobState"], job["NumNodes"]) for job in ended] == [("COMPLETED", "1"), ("COMPLETED", "2")], [
        log.read_text() for log in out.glob("logs/*")]
    assert [row["workers"] for row in table(out)] == ["2", "4"]
    assert accounts(out)["2x2-1"]["options"]["exclude"] == AWKWARD and not (tmp_path / "ran").exists()
    assert (out / "logs" / "job-2x2.log").exists()


def test_a_dry_run_only_prints(tmp_path):
    printed = call(STUDY, "weak", "--out", "study", "--ranks", 4, "--threads", 8, "--scale", 1, "--dry-run",
                   "--sbatch=--time=5", "--", "cliques", "social").stdout
    calibration, point, reference = (shlex.split(line) for line in printed.splitlines() if line.startswith("sbatch"))
    assert {"--ntasks=4", "--cpus-per-task=8", "--time=5", "--dependency=afterok:JOB_OF_CALIBRATION"} <= set(point)
    assert "--ntasks=1" in calibration and "--ntasks=1" in reference and "srun --mpi=pmix -K" in printed
    assert list(tmp_path.iterdir()) == []


def test_a_failed_run_is_not_done_and_can_be_corrected(tmp_path, mining):
    words = ["strong", "--out", "study", "--ranks", 1, *LOCAL, "--", *mining]
    assert "stopped before its end" in refusal(STUDY, *words, "--max-patterns", 1, code=1)
    assert sorted(path.name for path in (tmp_path / "study").iterdir()) == ["logs", "study.json"]
    assert call(STUDY, "--dry-run", *words).stdout.startswith("mpirun -np 1 --map-by slot:PE=1 --bind-to core ")


@pytest.mark.parametrize("words, message", [
    ("strong --ranks 0 -- cliques .", "1 or more"),
    ("strong --ranks 1 -- . cliques", "a miner, a graph"),
    ("strong --ranks 1 -- cliques absent", "no graph absent"),
    ("strong --ranks 1 -- cliques . --threads=2", "leave out --threads=2"),
    ("strong --ranks 1 -- cliques . --checkpoint c", "resumed run"),
    ("strong --ranks 1 -- cliques . --only :", "lone :"),
    ("strong --ranks 1 --scale 1 -- cliques .", "for weak studies"),
    ("strong --ranks 99999 -- cliques .", "--oversubscribe"),
    ("weak --ranks 1 -- cliques social", "give --scale"),
])
def test_wrong_studies_are_refused(tmp_path, words, message):
    assert message in refusal(STUDY, "--out", "study", "--local", "--dry-run", *words.split())


def test_strong_arithmetic_uses_medians(tmp_path):
    for total, busy in [(100, [98]), (42, [40]), (41, [39]), (22, [20, 14]), (21, [10, 19]), (90, [5, 5])]:
        write_account(tmp_path, total, busy)
    write_account(tmp_path, 14, [12, 9], threads=2)
    found = table(tmp_path)
    assert numbers(found, "seconds") == [42, 22, 14] and numbers(found, "max_seconds") == [100, 90, 14]
    assert numbers(found, "speedup") == [1, 42 / 22, 3] and numbers(found, "efficiency") == [1, 21 / 22, 0.75]
    ranks = rows(tmp_path / "ranks.csv")
    assert numbers(ranks, "busy_seconds") == [40, 20, 14, 12, 9] and numbers(ranks, "idle_seconds") == [0, 0, 6, 0, 3]
    assert numbers(table(tmp_path, "--time", "search"), "speedup") == [1, 41 / 21, 41 / 13]


def test_weak_efficiency_is_corrected_by_the_reference_work(tmp_path):
    write_account(tmp_path, 12, [10])
    write_account(tmp_path, 16, [13] * 4, checksum="bb")
    definition = tmp_path / "study.json"
    definition.write_text(json.dumps({"kind": "weak", "work": "reference", "reference": "1x1"}))
    assert "has not been measured" in refusal(PLOT, tmp_path, "--format", "none")
    write_account(tmp_path / "reference", 46, [44], checksum="bb")
    found = table(tmp_path)
    assert numbers(found, "work_per_worker") == [10, 11] and numbers(found, "uncorrected_efficiency") == [1, 0.75]
    assert numbers(found, "efficiency") == [1, 0.825] and numbers(found, "speedup") == [1, 3.3]
    definition.write_text(json.dumps({"kind": "weak", "work": "own"}))
    assert numbers(table(tmp_path), "efficiency") == [1, 0.975]


@pytest.mark.parametrize("changes, message", [
    ({"complete": False, "stopped_by": "time-limit"}, "incomplete run, stopped by time-limit"),
    ({"checksum": "bb"}, "the graph's checksum: aa against bb"),
    ({"options": {"min-labels": "3"}}, "--min-labels: 2 against 3"),
    ({"options": {"min-labels": "2", "count": True}}, "--count: not given against True"),
    ({"patterns": 8}, "number of patterns"),
    ({"format_version": 2}, "format version 2"),
    ({"seconds": {}}, "it lacks 'load'"),
])
def test_runs_that_cannot_be_compared_are_refused(tmp_path, changes, message):
    write_account(tmp_path, 12, [10])
    write_account(tmp_path, 7, [5, 5], **changes)
    assert message in refusal(PLOT, tmp_path, "--format", "none")
    assert list(tmp_path.glob("*.csv")) == []


@pytest.mark.parametrize("text, message", [
    ("ranks,seconds\n", ":1: the header"),
    (SIMULATED + "measured,static,16,1,1,0,8,0.5,0,0\n", ":2: the source is measured"),
    (SIMULATED + "simulated,static,16,nan,1,0,8,0.5,0,0\n", "not a finite number"),
])
def test_other_tables_are_refused(tmp_path, text, message):
    (tmp_path / "a.csv").write_text(text)
    assert message in refusal(PLOT, "a.csv", "--out", "plots", "--format", "none")


@pytest.mark.skipif(not importlib.util.find_spec("matplotlib"), reason="matplotlib is not installed")
def test_plots_are_reproducible_and_keep_names_as_text(tmp_path):
    names = ["=1+1", "_<script>$\\frac$\x1b"]
    for name in names:
        write_account(write_account(tmp_path / name, 12, [10]), 7, [5, 4])
    (tmp_path / "@big.csv").write_text(SIMULATED + "".join(
        f"simulated,{policy},{ranks},{seconds},{seconds},0,640,{640 / ranks / seconds},9,99\n"
        for policy, ranks, seconds in [("static", 16, 80), ("stealing", 64, 10), ("stealing", 16, 40)]))
    files = []
    for out in (tmp_path / "first", tmp_path / "second"):
        call(PLOT, *names, "@big.csv", "--out", out)
        files.append({path.name: path.read_bytes() for path in out.iterdir()})
    assert files[0] == files[1] and max(map(len, files[0].values())) < 30_000

    texts = {name: {node.text for node in ElementTree.fromstring(content).findall(".//{*}text")}
             for name, content in files[0].items() if name.endswith(".svg")}
    shown = {"=1+1", "_<script>$\\frac$\\x1b"}
    for name in ("speedup.svg", "efficiency.svg", "ranks.svg"):
        assert shown <= texts[name] and b"simulated" not in files[0][name]
    for name in ("simulated-speedup.svg", "simulated-efficiency.svg"):
        assert {"Strong scaling, simulated", "@big, static (simulated)"} <= texts[name] and not shown & texts[name]
    assert rows(out / "scaling.csv")[0]["series"] == "'=1+1"
    assert [(row["series"], row["speedup"]) for row in rows(out / "simulated-scaling.csv")] == [
        ("'@big", "16"), ("'@big", "64"), ("'@big", "8")]
