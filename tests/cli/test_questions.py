"""What users ask of `match` and `motifs`, beside the right counts."""
import csv
import io
import json
import math
import random

import pytest
from rdkit import Chem

import harness
import workloads
from mined import Mined

FOLLOWS = harness.ROOT / "examples" / "follows"


def lines_of(*args, **options):
    return list(map(json.loads, harness.run(*args, "--format", "jsonl", **options).stdout.splitlines()))


@pytest.mark.parametrize("before, after", [("(a)--(b", ""), ("(a)--", "b)"), ("(a)--(b), ", "(c)"), ("(a)-", "(b)"),
                                           ("(a {k: ", "'x})"), ("(a)", "<-->(b)"), ("(é)--(b) ", "x")])
def test_a_mistake_is_marked(before, after):
    assert f"{before} <HERE> {after}" in harness.refusal("match", FOLLOWS, before + after)


def test_the_limit_on_size():
    assert lines_of("match", FOLLOWS, "--".join(["()"] * 100))[0]["matches"] == 0
    assert "100" in harness.refusal("match", FOLLOWS, "--".join(["()"] * 101))


def test_an_unknown_item_gives_zero_and_the_nearest():
    done = harness.run("match", FOLLOWS, "(a:rsut)", "--format", "jsonl")
    assert json.loads(done.stdout)["matches"] == 0 and "rsut" in done.stderr and "rust" in done.stderr


def test_a_count_may_pass_64_bits(tmp_path):
    star = harness.write_files(tmp_path, {"edges.csv": "source,target\n" + "".join(f"h,{n}\n" for n in range(3000))})
    [line] = lines_of("match", star, ", ".join(["(hub)--()"] * 20))
    assert line["matches"] == math.comb(3000, 20) > 2 ** 128


def test_results_join_on_their_text_whatever_the_order_of_the_rows(tmp_path):
    first = workloads.follower_graph(tmp_path / "first", 200)
    tables = {file.name: file.read_text().splitlines(keepends=True) for file in first.iterdir()}
    second = harness.write_files(tmp_path / "second", {
        name: title + "".join(random.Random(1).sample(rows, len(rows))) for name, (title, *rows) in tables.items()})
    one, other = ({line["text"]: line["support"] for line in
                   lines_of("subgraphs", graph, "--min-support", 25, "--max-vertices", 4)} for graph in (first, second))
    assert one == other and len(one) > 100
    assert [line["support"] for line in lines_of("match", first, "--support", *one)] == list(one.values())


def test_texts_never_change(tmp_path):
    """Users join stored results on them."""
    graph = harness.write_files(tmp_path, {
        "vertices.csv": "id,kind,items\n1,x y,b|a\n2,7,\n3,it's,Hip Hop\n",
        "edges.csv": "source,target,label\n1,2,+\n2,3,\n1,3,k\n3,1,k\n"})
    found = [lines_of("motifs", graph, *words)[0]["text"] for words in (["--by", "kind"], ["--undirected"])]
    found.append(lines_of("subgraphs", graph, "--min-support", 1, "--maximal")[0]["text"])
    assert found == [
        r"(a {kind: '7'})-[:``]->(b {kind: 'it\'s'})-[:k]->(c {kind: 'x y'})-[:`+`]->(a), (b)<-[:k]-(c)",
        "(a)-[:``]-(b)-[:`+`]-(c)-[:k]-(a)",
        r"(a {kind: '7'})-[:``]->(b:`Hip Hop` {kind: 'it\'s'})-[:k]->(c:a:b {kind: 'x y'})-[:`+`]->(a), (b)<-[:k]-(c)"]


def test_patterns_of_a_result_are_tested_only_in_another_graph(tmp_path):
    found = Mined.example("subgraphs", tmp_path)
    assert [line["support"] for line in lines_of("match", FOLLOWS, "--patterns", found.path, "--support")] == \
        [record["support"] for record in found.records()]
    test = ["--patterns", found.path, "--null", "items", "--shuffles", 9]
    assert "explore" in harness.refusal("match", FOLLOWS, *test)
    harness.run("generate", "shuffled", FOLLOWS, "-o", tmp_path / "other.h5")
    assert all("adjusted_p" in line for line in lines_of("match", tmp_path / "other.h5", *test))


def test_a_text_stays_one_cell(tmp_path):
    graph = harness.write_files(tmp_path, {"vertices.csv": 'id,items\nu,"=1,""\n`"\n', "edges.csv": "from,to\nu,v\n"})
    written = '(a:`=1,"\n```)--(b)'
    [row] = csv.DictReader(io.StringIO(harness.run("match", graph, written, "--format", "csv").stdout))
    assert (row["text"], row["matches"]) == (written, "1")


def test_smarts_find_in_rdkit_what_was_counted(tmp_path):
    molecules = [Chem.MolFromSmiles(smiles) for smiles in (
        "c1ccccc1[N+](=O)[O-]", "CC(=O)Oc1ccccc1C(=O)O", "C1CCCCC1Cl", "c1ccncc1C#N", "C1=CCCC1", "CC(=O)[O-]",
        "c1ccc2ccccc2c1", "C1CC2CCC1C2", "NC(=O)C1CCCO1", "C[N+](C)(C)CCO")]
    with Chem.SDWriter(str(tmp_path / "all.sdf")) as file:
        for molecule in molecules:
            file.write(molecule)
    lines = lines_of("subgraphs", tmp_path / "all.sdf", "--min-support", 1, "--max-vertices", 7, "--smarts")
    assert len(lines) > 300
    for line in lines:
        query = Chem.MolFromSmarts(line["smarts"])
        assert sum(molecule.HasSubstructMatch(query) for molecule in molecules) == line["support"], line


@pytest.mark.public
@pytest.mark.skipif(not harness.SHARED.is_dir(), reason="the public data is not here")
def test_the_feed_forward_loops_of_e_coli():
    lines = lines_of("motifs", harness.SHARED / "data/ecoli", "--directed", "--columns", "label=", "--null", "edges")
    [loop] = [line for line in lines if line["matches"] == 40]
    assert len(loop["edges"]) == 3 and 9 < loop["z"] < 12 and loop["adjusted_p"] == 0.001
