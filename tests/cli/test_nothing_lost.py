"""No command replaces what it reads, a stopped run spares a complete result, and what is private stays so."""
import json
import os
import re
import shutil
import subprocess

import pytest

import harness
import workloads
from mined import Mined

EDGES = "source,target\n1,2\n2,3\n3,1\n3,4\n"
VERTICES = "id,items\n1,a\n2,a\n3,b\n4,a\n"
FOLLOWS = harness.ROOT / "examples/follows"
MINE = ["subgraphs", FOLLOWS, "--min-support", 3]
STOP = ["--max-patterns", 1]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def account(path):
    return json.loads(path.with_name(path.name + ".run.json").read_text())


def assert_spared(folder, *words, **options):
    before = contents(folder)
    assert "would replace" in harness.refusal(*words, cwd=folder, **options)
    assert contents(folder) == before


@pytest.mark.parametrize("files", [
    {"edges.csv": EDGES, "nodes.csv": VERTICES},
    {"HU_edges.csv": EDGES, "HU_genres.json": '{"1": ["a"]}'},
    {"D_A.txt": "1, 2\n", "D_graph_indicator.txt": "1\n1\n2\n", "D_node_labels.txt": "0\n0\n1\n"},
    {"n.csv": ":ID,:LABEL\n1,a\n2,a\n", "r.csv": ":START_ID,:END_ID\n1,2\n"}], ids=lambda files: next(iter(files)))
@pytest.mark.parametrize("command", ["subgraphs g --top 1", "explore g --format text", "import g",
                                     "generate shuffled g"])
def test_no_file_of_a_folder_is_replaced(command, files, tmp_path):
    harness.write_files(tmp_path / "g", files)
    for name in files:
        assert_spared(tmp_path, *command.split(), "-o", f"g/{name}")


def test_a_result_may_lie_in_the_folder_of_its_graph(tmp_path):
    harness.write_files(tmp_path, {"edges.csv": EDGES, "vertices.csv": VERTICES})
    for top in 1, 2:
        harness.run("subgraphs", tmp_path, "--top", top, "-o", tmp_path / "found.csv")
    assert account(tmp_path / "found.csv")["patterns"] == 2


@pytest.mark.parametrize("command", ["rank", "report", "occurrences --all"])
def test_a_table_that_only_the_account_names_is_spared(command, tmp_path):
    harness.write_files(tmp_path, {"links.csv": EDGES, "people.csv": VERTICES})
    harness.run("subgraphs", "links.csv", "--vertices", "people.csv", "--top", 3, "-o", "found.jsonl", cwd=tmp_path)
    for name in "people.csv", "found.jsonl":
        assert_spared(tmp_path, *command.split(), "links.csv", "found.jsonl", "-o", name if command == "rank" else
                      "people.csv")


@pytest.mark.parametrize("words", [
    "--record-tasks g.h5", "-o hard", "-o soft", "--config run.toml --record-tasks run.toml", "-o x --record-tasks x",
    "-o x --record-tasks x.run.json", "--checkpoint saved -o saved/checkpoint", "--config y.run.json -o y"])
def test_an_input_is_spared_by_every_option_and_under_every_name(words, tmp_path):
    harness.write_files(tmp_path, {"run.toml": "names = true", "y.run.json": "names = true"})
    harness.run("import", FOLLOWS, "-o", tmp_path / "g.h5")
    os.link(tmp_path / "g.h5", tmp_path / "hard")
    (tmp_path / "soft").symlink_to("g.h5")
    assert_spared(tmp_path, "subgraphs", "g.h5", "--min-support", 3, *words.split())


def test_redirected_streams_are_files_too(tmp_path):
    edges = harness.write_files(tmp_path, {"links.csv": EDGES}) / "links.csv"
    with open(edges) as source:
        assert_spared(tmp_path, "import", "-", "-o", edges, stdin=source)
    with open(edges, "a") as end:
        assert subprocess.run(harness.command("communities", edges, "--min-labels", 0), stdout=end).returncode == 2
    assert edges.read_text() == EDGES


def test_a_write_protected_file_stays(tmp_path):
    (tmp_path / "found").write_text("mine")
    (tmp_path / "found").chmod(0o444)
    as_user = ["setpriv", "--bounding-set=-dac_override"] * (os.geteuid() == 0)
    done = subprocess.run([*as_user, *harness.command(*MINE, "-o", tmp_path / "found")], capture_output=True, text=True)
    assert "write-protected" in done.stderr and (tmp_path / "found").read_text() == "mine"


@pytest.mark.parametrize("ranks", [0, 2])
@pytest.mark.parametrize("name", ["found.jsonl", "found.csv.zst"])
def test_a_stopped_run_goes_beside_a_complete_result(name, ranks, tmp_path):
    found, partial = tmp_path / name, tmp_path / f"partial-{name}"
    harness.run(*MINE, "-o", found)
    complete = contents(tmp_path)
    job = [*MINE, "-o", found, "--checkpoint", tmp_path / "saved"]
    for _ in "first", "second":
        done = harness.run(*job, *STOP, ranks=ranks, check=False)
        if done.returncode == 0:
            break
        assert done.returncode == 75 and f"it is in {partial}" in done.stderr
        assert complete.items() <= contents(tmp_path).items() and not account(partial)["complete"]
        assert len(list(tmp_path.glob("*partial*"))) == 2
        harness.run("verify", FOLLOWS, partial)
    assert _ == "second"
    harness.run(*job)
    assert account(found)["resumed"] and not list(tmp_path.glob("*partial*"))


def test_later_attempts_replace_their_partial_result(tmp_path):
    for most in 1, 2:
        assert harness.run(*MINE, "--max-patterns", most, "-o", tmp_path / "found", check=False).returncode == 75
        assert account(tmp_path / "found")["patterns"] == most and len(contents(tmp_path)) == 2


def test_other_partial_results_go_beside_too(tmp_path):
    (tmp_path / "redirected").write_text(whole := harness.run(*MINE).stdout)
    harness.run(*MINE, *STOP, "-o", tmp_path / "redirected", check=False)
    harness.run(*MINE, *STOP, "-o", tmp_path / "stopped.jsonl", check=False)
    harness.run(*MINE, "-o", tmp_path / "whole")
    harness.run("rank", FOLLOWS, tmp_path / "stopped.jsonl", "-o", tmp_path / "whole")
    for name in "redirected", "whole":
        assert (tmp_path / name).read_text() == whole and not account(tmp_path / f"partial-{name}")["complete"]


@pytest.mark.parametrize("first, second", [
    (MINE, ["import", FOLLOWS]),
    (["generate", "social", "--scale", 0.01], ["generate", "shuffled", FOLLOWS])])
def test_no_description_outlives_its_file(first, second, tmp_path):
    harness.run(*first, "-o", tmp_path / "out")
    assert len(contents(tmp_path)) == 2
    harness.run(*second, "-o", tmp_path / "out")
    assert list(contents(tmp_path)) == [tmp_path / "out"]


def test_writing_through_a_link_leaves_no_old_account_at_its_end(tmp_path):
    harness.run(*MINE, "-o", tmp_path / "found")
    (tmp_path / "latest").symlink_to("found")
    harness.run(*MINE, "--top", 1, "-o", tmp_path / "latest")
    assert [path.name for path in tmp_path.glob("*.run.json")] == ["latest.run.json"]


@pytest.mark.parametrize("name", ["found.jsonl", "found.csv"])
@pytest.mark.parametrize("miner, graph, options", [
    ("cliques", "coauthors", ["--min-cliques", 1]), ("communities", "clubs", []),
    ("recurrent", "wards", ["--min-vertices", 1]), ("coevolution", "airports", ["--min-vertices", 1])])
def test_namesakes_are_told_apart(miner, graph, options, name, tmp_path):
    folder = shutil.copytree(harness.ROOT / "examples" / graph, tmp_path / "graph")
    titles, *rows = (folder / "vertices.csv").read_text().splitlines()
    (folder / "vertices.csv").write_text("".join(
        f"{line}\n" for line in [titles.replace("name", "alias") + ",name", *(f"{row},Ann" for row in rows)]))
    result = Mined(miner, folder, *options, "--names", "--exclude", "alias", output=tmp_path / name)
    assert "Ann (" in result.path.read_text() and "none wrong" in result.run("verify").stdout
    assert "Ann (" in result.run("occurrences", "--pattern", 1, "--names").stdout
    result.run("report", "-o", tmp_path / "report.html")


def test_a_name_that_looks_like_a_namesake_stays_its_own(tmp_path):
    harness.write_files(tmp_path, {"vertices.csv": "id,name\n1,A\n2,A\n3,A (1)\n4,\n5,4\n",
                                   "edges.csv": EDGES + "4,5\n"})
    done = harness.run("communities", tmp_path, "--clique-size", 2, "--min-labels", 0, "--names", "--format", "jsonl")
    assert json.loads(done.stdout)["communities"] == [["A (1) (1)", "A (2)", "A (1)", "4", "4 (5)"]]


def test_a_page_gives_files_by_their_own_names(tmp_path):
    home = harness.write_files(tmp_path / "alice", {"links.csv": EDGES, "people.csv": VERTICES, "run.toml": ""})
    tables = [home / "links.csv", f"--vertices={home}/people.csv"]
    harness.run("subgraphs", *tables, "--min-support", 1, "--only", "a,b,x/y", "--config", home / "run.toml",
                "--spill", home, "--checkpoint", home / "saved", f"-o{home}/found.jsonl")
    harness.run("rank", tables[0], home / "found.jsonl", "-o", home / "ranked.jsonl")
    shutil.copy(home / "found.jsonl", home / "bare.jsonl")
    for words in (["report", *tables, home / "found.jsonl"], ["report", tables[0], home / "ranked.jsonl"],
                  ["report", tables[0], home / "bare.jsonl", "--", tables[1], "--min-support", 1],
                  ["explore", *tables]):
        harness.run(words[0], "-o", home / "page.html", *words[1:])
        page = (home / "page.html").read_text()
        assert not re.search(f"alice|{tmp_path.name}", page) and "people.csv" in page and "links.csv" in page
        assert ("x/y" in page) == (words[-1] in (home / "found.jsonl", home / "ranked.jsonl"))


@pytest.mark.parametrize("mode", [0o600, 0o640])
def test_what_goes_with_a_private_result_is_private(mode, tmp_path):
    job = [*workloads.RUNS["collection"](tmp_path / "in"), "-o", tmp_path / "found"]
    harness.run(*job)
    (tmp_path / "found").chmod(mode)
    harness.run(*job)
    harness.run(*job, *STOP, "--checkpoint", tmp_path / "saved", check=False)
    assert [path.stat().st_mode & 0o777 for path in tmp_path.glob("*found*")] == [mode] * 4
    assert (tmp_path / "saved").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("stop, code", [([], 0), (["--max-patterns", 2000], 75)])
def test_under_open_mpi_5_the_patterns_follow_the_last_note(stop, code, tmp_path):
    words = [*workloads.RUNS["collection"](tmp_path), "--format", "jsonl", *stop]
    done = subprocess.run(harness.command(*words), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env={**os.environ, "PRTE_LAUNCHED": "1"})
    notes, _, patterns = done.stdout.partition("\n{")
    assert done.returncode == code and " patterns in " in notes and "adit:" not in patterns
    assert stop or "{" + patterns == harness.run(*words).stdout
