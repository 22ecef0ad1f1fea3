import gzip

import pytest

import harness

FOLLOWS = harness.ROOT / "examples" / "follows"


@pytest.mark.parametrize("options, cause", [
    ("", "needs --min-support"),
    ("--min-support", "needs a value"),
    ("--min-support 0", "--min-support '0'"),
    ("--min-support -3", "--min-support '-3'"),
    ("--min-support 0.5", "such as 5%"),
    ("--min-support 101%", "up to 100"),
    ("--min-suport 2", "did you mean --min-support?"),
    ("--min-support 2 --max-vert 2", "did you mean --max-vertices?"),
    ("--min-support 2 --closed --maximal", "cannot go with"),
    ("--min-support 2 --closed=yes", "takes no value"),
    ("--min-support 2 --directed --undirected", "cannot go with"),
    ("--min-support 2 --shape round", "rooted, connected"),
    ("--min-support 2 --max-vertices 0", "1 or more"),
    ("--min-support 2 --max-vertices 2 --min-vertices 3", "above --max-vertices"),
    ("--min-support 2 --code --undirected", "directed graphs only"),
    ("--min-support 2 --code --shape connected", "rooted patterns only"),
    ("--min-support 2 --threads 0", "--threads '0'"),
    ("--min-support 2 --format xml", "text, jsonl, csv, lg"),
    ("--min-support 2 --time-limit soon", "90s"),
    ("--min-support 2 --memory 512", "512M"),
    ("--min-support 2 --checkpoint-every 1m", "add --checkpoint"),
    ("--min-support 2 --config nowhere.toml", "nowhere.toml"),
    ("--min-support 2 -x", "no option '-x'"),
    ("--min-support 2 extra", "one word too many"),
])
def test_an_impossible_option_is_refused(options, cause, tmp_path):
    assert cause in harness.refusal("subgraphs", FOLLOWS, "-o", tmp_path / "out.jsonl", *options.split())
    assert not list(tmp_path.iterdir())


def cut_store(folder):
    harness.run("import", FOLLOWS, "-o", folder / "whole.h5")
    return (folder / "whole.h5").read_bytes()[:-900]


@pytest.mark.parametrize("content, place", [
    (None, "graph: "),
    (b"", "graph: "),
    (b"t # 0\nv 0 a\nv 1 b\ne 0", "graph:4: "),
    (b"t # 0\nv 0 a\ne 0 9 1\n", "graph:3: "),
    (b"source,target\na,b\nc\n", "graph:3: "),
    (b'source,target\na,"b\n', "graph:2: "),
    (gzip.compress(b"".join(b"%d %d\n" % (i, i * i) for i in range(999)))[:-40], "graph: "),
    (bytes(range(256)), "graph"),
    (cut_store, "graph: "),
], ids=["missing", "empty", "cut line", "unknown vertex", "short row", "open quote", "cut gzip", "binary", "cut store"])
def test_bad_input_is_refused_and_the_old_output_kept(content, place, tmp_path):
    if content is not None:
        (tmp_path / "graph").write_bytes(content(tmp_path) if callable(content) else content)
    output = harness.write_files(tmp_path / "out", {"old": "kept"}) / "old"
    assert place in harness.refusal("subgraphs", tmp_path / "graph", "--min-support", 1, "-o", output)
    assert place in harness.refusal("import", tmp_path / "graph", "-o", output)
    assert [file.read_text() for file in output.parent.iterdir()] == ["kept"]


def test_several_ranks_give_one_message(tmp_path):
    assert "nowhere" in harness.refusal("subgraphs", tmp_path / "nowhere", "--min-support", 1, ranks=3)
    assert "--min-support" in harness.refusal("subgraphs", FOLLOWS, ranks=3)


def test_output_that_cannot_be_written_is_refused_first(tmp_path):
    graph = harness.write_files(tmp_path, {"edges.csv": "source,target\na,b\n"})
    args = ["subgraphs", graph, "--min-support", 1, "-o"]
    assert "cannot create" in harness.refusal(*args, tmp_path / "no" / "out.txt")
    assert "would replace the input" in harness.refusal(*args, graph / "edges.csv")


def test_a_full_device_gives_exit_1():
    done = harness.run("subgraphs", FOLLOWS, "--min-support", 1, "--max-vertices", 4, "-o", "/dev/full", check=False)
    assert done.returncode == 1 and "No space left" in done.stderr


def test_a_mistyped_command_gets_a_suggestion():
    assert "did you mean adit subgraphs?" in harness.refusal("subgrpahs")
