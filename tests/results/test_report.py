"""Reports, in a real browser."""
import json
import shlex
from xml.etree import ElementTree

import pytest

import harness
import mined
import workloads
from mined import Mined

HOSTILE = "</script><img src=x onerror=alert(1)>"


def test_the_check_for_troubles_can_fail(browser, tmp_path):
    page = harness.write_files(tmp_path, {"page.html": '<img src="missing.png"><script>unknown()</script>'})
    browser.open(page / "page.html")
    troubles = browser.troubles()
    assert (page / "missing.png").as_uri() in troubles and any("unknown" in trouble for trouble in troubles)


def test_a_report_is_searched_sorted_and_filtered(browser, example):
    records = example.records()
    browser.show(example)
    everything = list(range(1, len(records) + 1))
    assert browser.column("#") == everything
    assert browser.texts("#outcome")[0].startswith(f"Complete. {len(records)} patterns")
    assert browser.texts("#command")[0].startswith(f"adit {example.miner} ")
    assert "min-" in browser.texts("#thresholds")[0] and "rank 0" in browser.texts("#times text")

    typed, spelled = {"subgraphs": ("STUD", "student"), "cliques": ("iris", '"9"'), "recurrent": ("hill", "hill"),
                      "coevolution": ("inland", "inland"), "communities": ("flo", '"6"')}[example.miner]
    browser.type("#search", typed)
    matching = [number for number in everything if spelled in json.dumps(records[number - 1])]
    assert browser.column("#") == matching and 0 < len(matching) < len(records)
    browser.type("#search", typed + " nothing")
    assert browser.texts("#matches") == ["No pattern matches."]
    browser.type("#search", "")

    sizes = browser.column("Vertices")
    for descending in True, False:
        browser.click("th button", "Vertices")
        assert browser.column("Vertices") == sorted(sizes, reverse=descending)
    browser.type("#least", str(int(max(sizes))))
    assert browser.column("Vertices") == [max(sizes)] * sizes.count(max(sizes)) != sizes
    browser.all("#rows tr")[-1].click()
    assert browser.texts("#caption")[0].startswith(f"#{browser.column('#')[-1]:.0f}: ")
    assert browser.troubles() == []


def test_significant_patterns_show_their_classes_and_sort_by_p(browser, tmp_path):
    found = Mined(*workloads.RANKED["significant"](tmp_path), "--top", 12, output=tmp_path / "found.jsonl")
    records = found.records()
    browser.show(found)
    assert browser.column("In rich") == [record["classes"]["rich"] for record in records]
    assert browser.column("Adjusted p") == pytest.approx([record["adjusted_p"] for record in records], 0.06, 0)
    browser.click("th button", "Vertices")
    browser.click("th button", "Adjusted p")
    assert browser.column("Adjusted p") == sorted(browser.column("Adjusted p"))
    assert browser.troubles() == []


@pytest.mark.parametrize("miner", ["subgraphs", "cliques", "communities"])
def test_a_ranked_result_shows_its_lifts_and_sorts_by_them(browser, miner, tmp_path):
    found = Mined.example(miner, tmp_path, name="mined.jsonl")
    ranked = Mined("rank", found.graph, found.path, output=tmp_path / "ranked.jsonl")
    browser.show(ranked)
    for title in "Lift", "Expected":
        assert browser.column(title) == pytest.approx([record[title.lower()] for record in ranked.records()], 0.06)
    assert "lift " in browser.texts("#caption")[0]
    for title in "Expected", "Lift":
        browser.click("th button", title)
        assert browser.column(title) == sorted(browser.column(title), reverse=True)
    assert browser.troubles() == []


def test_near_copies_are_folded_under_the_one_that_rank_keeps(browser, example):
    records = example.records()
    done = example.run("rank", "--shuffles", 0, "--max-overlap", "0.25", "--format", "jsonl")
    kept = [records.index(json.loads(line)) + 1 for line in done.stdout.splitlines()]
    browser.show(example, "--max-overlap", "0.25")
    browser.all("#fold")[0].click()
    assert browser.column("#") == kept and len(kept) < len(records)
    for place in range(len(browser.all(".copies"))):
        browser.all(".copies")[place].click()
    assert sorted(browser.column("#")) == list(range(1, len(records) + 1))
    browser.all("#rows .copy")[0].click()
    assert browser.texts("#reason")[0].startswith("It lies mostly where #") and browser.troubles() == []


def test_a_subgraph_shows_real_occurrences_by_name(browser, tmp_path):
    result = Mined.example("subgraphs", tmp_path)
    browser.show(result)
    listed = result.run("occurrences", "--pattern", 1, "--names", "--limit", 100, "--format", "jsonl").stdout
    size, cells = len(result.records()[0]["vertices"]), browser.texts("#examples td")
    rows = [cells[first:first + size] for first in range(0, len(cells), size)]
    assert len(rows) == 3 and all(row in json.loads(listed)["embeddings"] for row in rows)


@pytest.mark.parametrize("graph", ["office", "airports", "mail"])
def test_findings_have_a_page_across_miners(browser, graph, tmp_path):
    harness.run("explore", harness.ROOT / "examples" / graph, "-o", tmp_path / "findings.html")
    browser.open(tmp_path / "findings.html")
    miners = browser.texts("#rows small")
    assert len(set(miners)) > (graph == "office") and "chance" in browser.texts("#outcome")[0]
    for row, miner in zip(browser.all("#rows tr"), miners):
        row.click()
        assert browser.texts("#hint code")[0].startswith(f"{miner} {graph} ")
        assert browser.texts("#sentence")[0][:60] in row.text
        assert browser.texts("#reason")[0].startswith("Why it is shown: ") and browser.all("#drawing text")
    assert browser.troubles() == []


@pytest.mark.parametrize("miner", ["subgraphs", "coevolution"])
def test_names_stay_text_in_findings(browser, miner, tmp_path):
    graph = mined.with_name_everywhere(miner, HOSTILE, tmp_path).graph
    harness.run("explore", graph, "-o", tmp_path / "findings.html")
    browser.open(tmp_path / "findings.html")
    assert HOSTILE.split("=")[0] in "".join(browser.texts("#rows td"))
    assert browser.all("img") == [] and browser.troubles() == []


@pytest.mark.parametrize("miner, options, parts, texts", [
    ("subgraphs", [], {"vertex": 3, "edge": 4, "arrow": 4}, {"student", "rust", "editor", "python"}),
    ("cliques", ["--min-labels", 2], {"clique": 2, "hub": 1, "member": 5}, {"graphs, mining", "Cleo", "Finn"}),
    ("recurrent", [], {"step": 2, "occurrence": 2}, {"rain+", "cases+", "hill", "2024-04"}),
    ("coevolution", ["--min-times", 2], {"member": 3, "trend": 2, "curve": 3, "step": 6},
     {"flights\u2212", "delays", "cape", "departures"}),
    ("communities", [], {"community": 2, "hub": 1, "member": 7}, {"jazz", "Ed", "Hal"}),
])
def test_a_drawing_has_its_parts_and_saves_as_svg(browser, miner, options, parts, texts, tmp_path):
    browser.show(Mined.example(miner, tmp_path, *options))
    picture = ElementTree.fromstring(browser.save("pattern-1.svg"))
    assert picture.tag == "{http://www.w3.org/2000/svg}svg"
    assert {name: len(picture.findall(f".//*[@class='{name}']")) for name in parts} == parts
    assert texts <= set(picture.itertext())


@pytest.mark.parametrize("name", [HOSTILE, "<!--<script>{DATA}\x1b\uffff\u2028"], ids=["markup", "controls"])
@pytest.mark.parametrize("miner", mined.EXAMPLES)
def test_names_stay_text(browser, miner, name, tmp_path):
    browser.show(mined.with_name_everywhere(miner, name, tmp_path))
    browser.type("#search", name[:10])
    browser.click("th button", "Vertices")
    assert browser.column("#") != [] and name in browser.texts("#command code")[0]
    assert name[:12] in "".join(browser.texts("#drawing text"))
    assert browser.all("img") == [] and browser.troubles() == []
    saved = browser.save(f"pattern-{browser.column('#')[0]:.0f}.svg")
    assert name[:12] in "".join(ElementTree.fromstring(saved).itertext())


@pytest.mark.parametrize("workload", workloads.RUNS)
def test_larger_patterns_are_all_drawn(browser, workload, tmp_path):
    miner, graph, *options = workloads.RUNS[workload](tmp_path / "graph")
    harness.run(miner, graph, *options, "--max-patterns", 200, "-o", tmp_path / "found.jsonl", check=False)
    harness.run("report", graph, tmp_path / "found.jsonl", "--limit", 20, "-o", tmp_path / "report.html")
    browser.open(tmp_path / "report.html")
    drawings = browser.driver.execute_script("""return Array.from(document.querySelectorAll('#rows tr'), row => {
        row.click();
        return document.getElementById('drawing').innerHTML;
    })""")
    assert len(drawings) == 20 and browser.troubles() == []
    assert [word for word in ("NaN", "undefined", "Infinity") if word in "".join(drawings)] == []
    assert browser.texts("#outcome")[0].startswith("Incomplete: stopped by max-patterns")


@pytest.mark.parametrize("direction, shown", [("--directed", True), ("--undirected", False)])
def test_the_shape_is_shown_only_where_it_matters(browser, direction, shown, tmp_path):
    browser.show(Mined.example("subgraphs", tmp_path, direction))
    assert ("shape" in browser.texts("#thresholds")[0]) == shown


def test_a_million_patterns_give_a_small_page_that_says_so(browser, tmp_path):
    result = Mined.example("subgraphs", tmp_path)
    lines = result.path.read_text().splitlines(keepends=True)
    result.path.write_text("".join(lines[i % len(lines)] for i in range(1_000_000)))
    assert "10,000 of 1,000,000 patterns" in browser.show(result).stderr
    assert (tmp_path / "report.html").stat().st_size < 2e6
    assert "The other 990,000 are left out" in browser.all("#left-out")[0].text
    assert len(browser.column("#")) < len(lines) and browser.texts("#matches")[0].endswith(" folded")
    browser.all("#fold")[0].click()
    browser.click("button", "Next")
    assert browser.column("#") == list(range(51, 101))
    browser.click("th button", "#")
    assert browser.column("#")[0] > 999_000 and browser.troubles() == []
    result.path.unlink()


@pytest.mark.parametrize("has_account", [True, False])
def test_a_result_without_patterns_has_a_page(browser, has_account, tmp_path):
    result = Mined.example("subgraphs", tmp_path, "--min-support", 9)
    if not has_account:
        result.account.unlink()
    browser.show(result)
    assert "0 patterns" in browser.texts("#outcome")[0] and browser.troubles() == []


def test_the_suggested_command_works_without_an_account(browser, tmp_path):
    result = Mined.example("subgraphs", tmp_path, "--undirected")
    result.account.unlink()
    assert "no account of the run" in browser.show(result).stderr
    browser.show(result, "--", "--undirected", "--min-support", 3)
    assert browser.all("#drawing .arrow") == [] != browser.all("#drawing .edge")
    (tmp_path / result.graph.name).symlink_to(result.graph)
    assert "embedding: " in harness.run(*shlex.split(browser.texts("#hint code")[0])[1:], cwd=tmp_path).stdout


def test_long_names_hide_no_label_or_arrow(browser, tmp_path):
    graph = harness.write_files(tmp_path / "graph", {
        "vertices.csv": f"id,items\na,x\nb,{'wide ' * 8}\nc,y\n",
        "edges.csv": "source,target,label\na,b,works with\nb,c,works with\n"})
    browser.show(Mined("subgraphs", graph, "--directed", "--min-support", 1, output=tmp_path / "found.jsonl"))
    boxes = browser.all("#drawing .vertex, #drawing .arrow, #drawing rect[fill=white]")
    spans = sorted((box.rect["x"], box.rect["x"] + box.rect["width"]) for box in boxes)
    assert len(spans) == 7 and all(left[1] <= right[0] for left, right in zip(spans, spans[1:]))


def test_a_thousand_ranks_fit_the_head(browser, tmp_path):
    result = Mined.example("subgraphs", tmp_path)
    account = json.loads(result.account.read_text())
    result.account.write_text(json.dumps({**account, "ranks": account["ranks"] * 1024}))
    browser.show(result)
    assert "rank 1023" in browser.texts("#times text") and browser.all("#times")[0].size["height"] < 200


def test_a_pattern_from_another_graph_is_refused_and_the_old_page_kept(tmp_path):
    result = Mined.example("cliques", tmp_path)
    result.replace([{**result.records()[0], "cliques": [["nobody"]]}])
    page = harness.write_files(tmp_path, {"report.html": "kept"}) / "report.html"
    assert "found.jsonl:1: the graph has no vertex 'nobody'" in result.refusal("report", "-o", page)
    assert page.read_text() == "kept"
    assert "use .html" in result.refusal("report", "-o", tmp_path / "report.pdf")


def test_a_census_is_a_chart_of_z_with_each_class_drawn(browser, tmp_path):
    graph = workloads.follower_graph(tmp_path / "in", 200)
    found = Mined("motifs", graph, "--null", "edges", "--shuffles", 19, output=tmp_path / "found.jsonl")
    records = found.records()
    browser.show(found)
    assert len(browser.all("#overview .bar")) == len(records) == len(browser.all("#overview .vertex")) / 3
    assert {f"{record['z']:.1f}" for record in records if record["z"]} <= set(browser.texts("#overview text"))
    assert browser.column("Matches") == [record["matches"] for record in records]
    assert browser.troubles() == []


@pytest.mark.parametrize("more", [[], ["--list"], ["--per-vertex"]], ids=str)
def test_a_written_pattern_stays_text(browser, more, tmp_path):
    graph = mined.with_name_everywhere("subgraphs", HOSTILE, tmp_path).graph
    browser.show(Mined("match", graph, f"(a:`{HOSTILE}`)--(b)", *more, output=tmp_path / "asked.jsonl"))
    assert HOSTILE in browser.texts("body")[0] and browser.all("img") == [] and browser.troubles() == []


def test_a_sequence_has_its_edges_numbered_in_order(browser, tmp_path):
    browser.show(Mined("match", harness.ROOT / "examples" / "mail", "(a)-[:note]->(b)-->(a)", "--within", "1h",
                       output=tmp_path / "found.jsonl"))
    assert {"1: note", "2"} <= set(browser.texts("svg text")) and browser.troubles() == []
