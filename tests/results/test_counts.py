"""The commands that read a result take those of `match` and `motifs` too."""
import json

import pytest

import harness
from mined import Mined

FOLLOWS = harness.ROOT / "examples" / "follows"
WRITTEN = ["(a:student)-->(b)", "(a)--(b)--(c)--(a)"]
TEST = ["--null", "edges", "--shuffles", 9]
ASKED = [["match", *WRITTEN, *more] for more in ([], ["--support"], ["--list"], ["--per-vertex"], ["--induced"], TEST)]
ASKED += [["motifs", *more] for more in ([], ["--per-vertex"], ["--size", 4, *TEST])]


def ask(words, output):
    return Mined(words[0], FOLLOWS, *words[1:], output=output)


@pytest.mark.parametrize("words", ASKED, ids=str)
def test_verify_passes_a_true_result_and_finds_a_false_line(words, tmp_path):
    for name in "found.csv", "found.jsonl":
        found = ask(words, tmp_path / name)
        assert "none wrong" in found.run("verify").stdout
    first, *others = found.records()
    if "--list" in words:
        first["vertices"]["b"] = first["vertices"]["a"]
    else:
        first["support" if "--support" in words else "matches"] += 1
    found.replace([first, *others])
    done = found.run("verify", check=False)
    assert done.returncode == 1 and "1 wrong" in done.stdout


def test_occurrences_has_the_sets_that_were_counted(tmp_path):
    found = ask(["motifs"], tmp_path / "found.jsonl")
    for line in found.records():
        listed = found.run("occurrences", "--pattern", line["pattern"], "--format", "jsonl", "--limit", 1000).stdout
        assert len(set(map(frozenset, json.loads(listed)["embeddings"]))) == line["matches"]
