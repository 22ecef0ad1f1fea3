"""Python and the program give the same patterns, from files and from data frames."""
import json

import adit
import pandas
import pytest

import harness
from properties.compare import SEEDS, in_turn
from properties.test_ranking import CASES

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CONFORMANCE = harness.SHARED / "conformance"


def keywords_of(words, folder):
    keywords = {}
    for word, following in zip(words, [*words[1:], "--"]):
        if word.startswith("--"):
            path = folder / following
            value = True if following.startswith("--") else path if path.is_file() else following
            keywords[word[2:].replace("-", "_")] = value
    return keywords


def assert_same(miner, words, graph, folder, frames=True):
    printed = harness.run(miner, graph, *(folder / word if (folder / word).is_file() else word for word in words),
                          "--format", "jsonl").stdout
    expected = list(map(json.loads, printed.split("\n")[:-1]))
    mine, keywords = getattr(adit, miner), keywords_of(words, folder)
    assert [pattern.to_dict() for pattern in mine(graph, **keywords)] == expected, (miner, graph, words)
    if frames:
        tables = {path.stem: pandas.read_csv(path, dtype=str, keep_default_na=False) for path in graph.glob("*.csv")}
        hierarchy = tables.get(keywords.pop("hierarchy", folder / "hierarchy").stem)
        made = adit.Graph.from_pandas(tables["edges"], tables.get("vertices"), hierarchy=hierarchy)
        assert [pattern.to_dict() for pattern in mine(made, **keywords)] == expected, (miner, graph, words)
    return len(expected)


@pytest.mark.parametrize("miner", CASES)
def test_on_seeded_cases(miner, tmp_path):
    patterns = 0
    for case in map(CASES[miner].case, in_turn(max(SEEDS // 25, 10))):
        folder = harness.write_files(tmp_path / str(case.seed), case.files)
        patterns += assert_same(miner, case.args[1:], folder, folder)
    assert patterns > 10


@pytest.mark.public
@pytest.mark.skipif(not CONFORMANCE.is_dir(), reason="the public cases are not here")
@pytest.mark.parametrize("name", ["subgraphs", "cliques", "recurrent", "coevolution", "communities/cases", "papers"])
def test_on_the_public_cases(name, tmp_path):
    patterns = 0
    for case in map(json.loads, (CONFORMANCE / f"{name}.jsonl").read_text().splitlines()):
        folder = harness.write_files(tmp_path / case["name"], case.get("files", {}))
        graph = harness.SHARED / "data" / case["data"] if "data" in case else folder
        patterns += assert_same(case["args"][0], case["args"][1:], graph, folder, "data" not in case)
    assert patterns > 0
