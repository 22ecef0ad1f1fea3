"""What a result does is what the commands do."""
import io
import json
import logging
import pickle
import shlex
import shutil

import adit
import networkx
import pandas
import pytest

import harness
import mined
import workloads
from browser import Browser
from mined import Mined

EXAMPLES = harness.ROOT / "examples"


@pytest.fixture(params=mined.EXAMPLES)
def both(request, tmp_path):
    """One run, by the program and in Python."""
    graph, *options = mined.EXAMPLES[request.param]
    keywords = {name[2:].replace("-", "_"): value for name, value in zip(options[::2], options[1::2])}
    return Mined.example(request.param, tmp_path), getattr(adit, request.param)(EXAMPLES / graph, **keywords)


def dicts(found):
    return [pattern.to_dict() for pattern in found]


def test_it_is_a_sequence_of_patterns(both):
    program, found = both
    records = program.records()
    assert (len(found), dicts(found), dicts(found[1:3]), found.complete) == (len(records), records, records[1:3], True)
    assert {name: getattr(found[-1], name) for name in records[-1]} == records[-1]
    assert found.to_pandas().astype(object).where(pandas.notna, None).to_dict("records") == records
    assert found.account["options"].items() >= {
        name: value for name, value in json.loads(program.account.read_text())["options"].items()
        if name.startswith("min-")}.items() and found.account["miner"] == program.miner
    assert found[0].to_networkx().number_of_nodes() > 1
    with pytest.raises(IndexError):
        found[len(found)]


def test_one_row_cannot_change_another():
    frame = adit.subgraphs(EXAMPLES / "follows", min_support=3).to_pandas()
    with pytest.raises(TypeError, match="copy"):
        frame["edges"][0][0].append(7)
    own = pickle.loads(pickle.dumps(frame))["edges"][0]
    assert json.dumps(own) == json.dumps(frame["edges"][0]) and own[0].copy().pop() == own[0][-1]


def test_its_methods_are_the_commands(both, tmp_path):
    program, found = both
    ranked = program.run("rank", "--shuffles", 4, "--max-overlap", "0.5", "--format", "jsonl").stdout
    assert dicts(found.rank(shuffles=4, max_overlap=0.5)) == list(map(json.loads, ranked.splitlines()))
    assert found.occurrences().to_csv(index=False) == pandas.read_csv(
        io.StringIO(program.run("occurrences", "--all").stdout), dtype=str).to_csv(index=False)
    assert found.verify() and found.verify().text == program.run("verify").stdout
    found.report(tmp_path / "report.html")
    assert "<title>Adit report</title>" in (tmp_path / "report.html").read_text()
    assert harness.run(*shlex.split(found.command)[1:], "--format", "jsonl").stdout == program.path.read_text()


@pytest.mark.parametrize("name", ["saved.jsonl", "saved.csv", "saved.jsonl.gz"])
def test_files_pass_both_ways(both, name, tmp_path):
    program, found = both
    found.save(tmp_path / name)
    harness.run("verify", program.graph, tmp_path / name)
    for graph in program.graph, adit.Graph.read(program.graph):
        assert [{field: record[field] for field in program.records()[0]}
                for record in dicts(adit.Result.read(tmp_path / name, graph))] == program.records()
    assert dicts(adit.Result.read(program.path, program.graph)) == dicts(found)


def test_a_wrong_pattern_fails_verification(tmp_path):
    program = Mined.example("subgraphs", tmp_path)
    program.replace([{**program.records()[0], "support": 4}])
    verdict = adit.Result.read(program.path, program.graph).verify()
    assert not verdict and "support" in verdict.faults[1]
    with pytest.raises(adit.InputError, match="checksum"):
        adit.Result.read(program.path, EXAMPLES / "clubs")


def test_a_graph_from_memory_is_saved_for_the_command(tmp_path):
    tables = (pandas.read_csv(EXAMPLES / "office" / name) for name in ("edges.csv", "vertices.csv"))
    graph = adit.Graph.from_pandas(*tables)
    found = adit.subgraphs(graph, min_support="10%", max_vertices=2, only=["role", "site"])
    graph.save(tmp_path / "graph.h5")
    printed = harness.run(*shlex.split(found.command)[1:], "--format", "jsonl").stdout
    assert list(map(json.loads, printed.splitlines())) == dicts(found) != []
    found.save(tmp_path / "found.jsonl")
    harness.run("verify", tmp_path / "graph.h5", tmp_path / "found.jsonl")


def test_features_are_what_networkx_finds():
    graphs = [networkx.gnm_random_graph(7, 8, seed=seed) for seed in range(24)]
    for number, graph in enumerate(graphs):
        networkx.set_node_attributes(graph, {v: ["abz"[v * (number + 1) % (2 + number // 16)]] for v in graph}, "items")
    found = adit.subgraphs(graphs[:16], min_support=4, max_vertices=4)

    def holds(graph, pattern):
        return networkx.isomorphism.GraphMatcher(
            graph, pattern.to_networkx(), lambda a, b: set(a["items"]) >= set(b["items"])).subgraph_is_monomorphic()

    expected = [[holds(graph, pattern) for pattern in found] for graph in graphs]
    assert found.features().toarray().tolist() == expected[:16] and len(found) > 20
    assert found.features(graphs[16:]).toarray().tolist() == expected[16:]
    assert found.features(graphs[20]).toarray().tolist() == expected[20:21]


def test_explore_gives_the_findings_of_the_program():
    found = adit.explore(EXAMPLES / "office", only="role", time_limit=60)
    printed = harness.run(*shlex.split(found.command)[1:], "--format", "jsonl").stdout
    assert [{**line, "command": ""} for line in dicts(found)] == [
        {**json.loads(line), "command": ""} for line in printed.splitlines()]
    assert found[1].sentence.startswith("The triangle") and found[1].sentence in repr(found)
    assert list(found.to_pandas()["miner"]) == [pattern.miner for pattern in found]
    assert eval(found[1].command)[0].matches == found[1].matches and found.remarks[0] in repr(found)


def test_findings_in_memory_have_python_calls_and_are_results(tmp_path):
    edges = pandas.DataFrame([(v, (v + gap) % 90) for v in range(90) for gap in (1, 2)], columns=["source", "target"])
    graph = adit.Graph.from_pandas(edges, pandas.DataFrame({"id": range(90), "size": [v + 0.5 for v in range(90)]}))
    found = adit.explore(graph)
    assert found[0].command == 'adit.mixing(graph, bins=4, binned="size", only="size")'
    assert eval(found[0].command)[0].pairs == found[0].pairs
    assert found.verify() and set(found.occurrences()["pattern"]) == set(range(1, len(found) + 1))
    found[:1].save(tmp_path / "found.jsonl")
    again = adit.Result.read(tmp_path / "found.jsonl", graph)
    assert isinstance(again, adit.Findings) and list(again) == [found[0]] and again.remarks == found.remarks


def test_a_limit_gives_an_incomplete_result(tmp_path):
    found = adit.subgraphs(workloads.endless(tmp_path)[1], min_support=20, max_patterns=100)
    assert (len(found), found.complete, found.account["stopped_by"]) == (100, False, "max-patterns")


def test_counts_and_forecasts_hold_no_patterns():
    counted = adit.subgraphs(EXAMPLES / "follows", min_support=3, count=True)
    assert len(counted) == len(adit.subgraphs(EXAMPLES / "follows", min_support=3))
    assert adit.subgraphs(EXAMPLES / "follows", min_support=3, estimate=True).forecast["patterns"][1] == len(counted)
    with pytest.raises(adit.InputError, match="only counted"):
        counted[0]


def test_options_are_checked_in_their_own_spelling():
    for keywords, words in ({"min_suport": 2}, "min_support"), ({"min_support": 2, "max_vertices": -1}, "max_vertices"):
        with pytest.raises(adit.InputError, match=words) as caught:
            adit.subgraphs(EXAMPLES / "follows", **keywords)
        assert "--" not in str(caught.value)


def test_notes_are_logged_and_warnings_warned(caplog):
    vertices = pandas.DataFrame({"id": [1, 2], "city": ["Oslo", "oslo"]})
    with caplog.at_level(logging.INFO, "adit"), pytest.warns(UserWarning, match="case") as caught:
        adit.Graph.from_pandas(pandas.DataFrame({"source": [1, 1], "target": [2, 1]}), vertices)
    assert "loop" in caplog.text and caught[0].filename == __file__


def test_in_a_notebook_names_stay_text(tmp_path):
    name = '"></iframe></script><img src=x onerror=alert(1)>'
    browser = Browser(tmp_path)
    try:
        for miner in mined.EXAMPLES:
            program = mined.with_name_everywhere(miner, name, tmp_path / miner)
            found = adit.Result.read(program.path, program.graph)
            shown = next(pattern for pattern in found if "iframe" in json.dumps(pattern.to_dict()))
            browser.open(harness.write_files(tmp_path, {"page.html": shown._repr_html_() + found._repr_html_()})
                         / "page.html")
            assert len(browser.all("iframe")) == 2 and browser.all("img") == []
            for place in 1, 0:
                browser.driver.switch_to.default_content()
                browser.driver.switch_to.frame(place)
                assert browser.all("#drawing svg") and browser.all("img") == []
            assert name[:10] in "".join(browser.texts("#drawing text"))
    finally:
        browser.driver.quit()


def test_a_released_checkpoint_that_holds_text_resumes_to_patterns(tmp_path):
    released = harness.ROOT / "tests" / "released"
    graph = adit.Graph.read(released / "726c72f" / "crowded.h5")
    options = dict(min_labels=2, min_clique_size=6, exclude="l1*")
    saved = shutil.copytree(released / "ed61742" / "cliques-jsonl", tmp_path / "saved")
    resumed, whole = adit.cliques(graph, checkpoint=saved, **options), adit.cliques(graph, **options)
    for name, result in ("resumed.csv", resumed), ("whole.csv", whole):
        result.save(tmp_path / name)
    # A set that an earlier release has listed keeps its order of cliques.
    for views in ([[(each.labels, sorted(each.cliques)) for each in result] for result in (resumed, whole)],
                  [result.to_pandas().drop(columns="cliques").to_csv() for result in (resumed, whole)],
                  [sorted((tmp_path / name).read_bytes()) for name in ("resumed.csv", "whole.csv")]):
        assert resumed.account["resumed"] and views[0] == views[1]
