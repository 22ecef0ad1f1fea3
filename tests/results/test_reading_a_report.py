"""What a reader does with a report: finding, choosing, keeping and sending a pattern, at a desk or on a phone."""
import csv
import io
import json
import random
from xml.etree import ElementTree

import pytest
from selenium.webdriver.common.keys import Keys

import harness
import mined
import models
import processes
import workloads
from mined import Mined

EXAMPLES = harness.ROOT / "examples"


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    return Mined("explore", EXAMPLES / "office", output=tmp_path_factory.mktemp("office") / "found.jsonl")


@pytest.fixture(scope="module")
def numbered(tmp_path_factory):
    """Several pages of patterns whose items are numbers, many of them near-copies, and not in order of support."""
    rng, folder = random.Random(1), tmp_path_factory.mktemp("numbered")
    items = (["|".join(map(str, {v % 4 * 20 + 4, v % 4 * 20 + rng.randrange(3), rng.randrange(140)}))]
             for v in range(400))
    graph = harness.write_files(folder / "graph", models.static(models.in_blocks(rng, 4, 700, 200), "items", items))
    return Mined("subgraphs", graph, "--min-support", 4, "--max-vertices", 2, output=folder / "found.jsonl")


def unfolded(browser, result):
    browser.show(result)
    browser.all("#fold")[0].click()


def focused(browser):
    return browser.driver.switch_to.active_element


def test_the_head_of_a_fold_is_its_best_in_the_present_order_and_search(browser, numbered):
    browser.show(numbered)
    for search in "", "1":
        browser.type("#search", search)
        for _ in "up", "down":
            browser.click("th button", "Support")
            heads = browser.column("Support")
            browser.all("#fold")[0].click()
            assert heads[0] == browser.column("Support")[0] and heads in (sorted(heads), sorted(heads, reverse=True))
            browser.all("#fold")[0].click()
    browser.type("#search", "")
    browser.click("th button", "Support")
    browser.all(".copies")[0].click()
    supports = browser.column("Support")
    assert supports[0] == max(supports) == max(record["support"] for record in numbered.records())


def test_a_vertex_finds_the_findings_that_hold_it(browser, office):
    rows = office.run("occurrences", "--all").stdout.split()
    browser.show(office)
    browser.all("#rows tr")[2].click()
    shown = browser.texts("#examples td")
    inside = {row[2:] for row in rows if row.startswith("3,")}
    outside = next(name[:-1] for name in sorted(inside) if name[:-1] not in inside and len(name) > 2)
    for name in shown[0], min(inside - set(shown)), outside:
        browser.type("#search", name)
        assert browser.column("#") == [3] * (name in inside), name


def test_a_whole_item_finds_that_item_alone(browser, numbered):
    unfolded(browser, numbered)
    browser.type("#search", "4")
    holding = [number for number, record in enumerate(numbered.records(), 1) if "4" in sum(record["vertices"], [])]
    assert browser.column("#") == holding[:50] and browser.texts("#matches")[0].endswith(f"of {len(holding)}")
    assert 0 < len(holding) < sum("4" in json.dumps(record["vertices"]) for record in numbered.records())
    browser.type("#search", "id:4")
    assert browser.column("#") != holding[:50] and "4" in browser.texts("#examples td")


@pytest.mark.parametrize("miner", [*mined.EXAMPLES, "explore"])
def test_text_copied_from_the_page_finds_its_pattern(browser, office, miner, tmp_path):
    browser.show(office if miner == "explore" else Mined.example(miner, tmp_path))
    browser.all("#rows tr")[-1].click()
    number = browser.chosen()
    copied = browser.all("#rows tr:last-child td.pattern")[0].text.split("\n")[0], browser.texts("#caption")[0]
    for text in *copied, *(["{role=designer}", "occurs 18 times"] if miner == "explore" else []):
        # The driver cannot type every character.
        browser.driver.execute_script("const box = byId('search'); box.value = arguments[0]; box.oninput()", text)
        assert number in browser.column("#"), text
    assert browser.column("#") == [number]


def test_the_list_is_one_tab_stop_and_focus_chooses_nothing(browser, office):
    browser.show(office)
    browser.all("#rows tr")[0].send_keys(Keys.DOWN)
    browser.press(Keys.DOWN, Keys.UP, Keys.END, Keys.TAB, Keys.TAB, Keys.TAB)
    assert focused(browser).text == "Save as SVG" and browser.chosen() == 3
    browser.press(Keys.ENTER)
    assert "role=tester" in browser.saved("pattern-3.svg")
    browser.all("#rows tr")[0].click()
    browser.press(Keys.TAB, Keys.TAB, Keys.TAB)
    assert focused(browser).text == "Save as SVG" and browser.chosen() == 1


def test_the_address_holds_the_choice_the_order_and_the_search(browser, numbered):
    browser.show(numbered)
    browser.click("th button", "Support")
    browser.type("#search", "24")
    browser.type("#least", "2")
    browser.all(".copies")[0].click()
    browser.all("#rows tr.copy")[-1].click()
    before = browser.chosen(), browser.column("#"), browser.texts("#matches")
    address = browser.driver.current_url
    assert address.startswith("file://")
    for again in browser.driver.refresh, lambda: browser.open(numbered.path.with_name("report.html"), address=address):
        again()
        assert (browser.chosen(), browser.column("#"), browser.texts("#matches")) == before
    browser.open(numbered.path.with_name("report.html"), address=browser.page + "#pattern=x&sort=constructor&least=<b>")
    assert browser.chosen() == 1


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def test_every_member_is_listed_by_community(browser, tmp_path):
    edges = [(a, b) for start, size in ((0, 16), (20, 120)) for a in range(start, start + size)
             for b in range(start, a)]
    result = Mined("communities", harness.write_files(tmp_path / "graph", models.static(edges)), "--min-labels", 0,
                   output=tmp_path / "found.jsonl")
    browser.show(result)
    browser.all("#members summary")[0].click()
    processes.wait_until(lambda: browser.all("#members button"))
    expected = result.records()[0]["communities"]
    assert rows_of(browser.save("pattern-1-members.csv", "#members button"))[1:] == [
        [f"Community {place}", member, member] for place, members in enumerate(expected, 1) for member in members]
    assert browser.texts("#members p") == [f"Community {place} ({len(members)}): {', '.join(members)}"
                                           for place, members in enumerate(expected, 1)]
    assert set(expected[1]) <= {text.rstrip(",") for text in browser.texts("#drawing text")}


def test_every_member_is_listed_by_step(browser, tmp_path):
    browser.show(Mined.example("recurrent", tmp_path))
    assert browser.texts("#members p") == ["Step 1 (2): hill, port", "Step 2 (2): port, marsh"]
    assert browser.texts("#starts time") == ["2024-01", "2024-04"]


def test_every_date_is_listed(browser, tmp_path):
    files = models.history(random.Random(1), lambda v, time: time % 2, steps=37, size=5)
    result = Mined("coevolution", harness.write_files(tmp_path / "graph", files), "--only", "a",
                   output=tmp_path / "found.jsonl")
    browser.show(result)
    times = result.records()[0]["times"]
    assert [time.text for time in browser.all("#starts time")] == times and len(times) == 18
    assert rows_of(browser.save("pattern-1-starts.csv", "#starts button")) == [["time"], *([time] for time in times)]


def molecules(folder):
    """Nitrobenzene with a nitrile, twice."""
    atoms = ["C"] * 7 + ["N|charge=+1", "O", "O|charge=-1", "N"]
    bonds = [(i, (i + 1) % 6, "aromatic") for i in range(6)]
    bonds += [(0, 7, "single"), (7, 8, "double"), (7, 9, "single"), (3, 6, "single"), (6, 10, "triple")]
    return harness.write_files(folder, {
        "vertices.csv": models.table("graph,id,items", ([g, *atom] for g in "ab" for atom in enumerate(atoms))),
        "edges.csv": models.table("graph,source,target,label", ([g, *bond] for g in "ab" for bond in bonds))})


def first_patterns(words):
    """Which ones a stopped run has depends on timing, unless they are ranked."""
    return [*words, *["--top", 300] * (words[0] not in ("match", "motifs")), "--max-patterns", 200]


KINDS = {
    **{name: lambda folder, make=make: first_patterns(make(folder)) for name, make in workloads.RUNS.items()},
    "significant": lambda folder: [*workloads.RANKED["significant"](folder), "--top", 12],
    "census": lambda folder: ["motifs", EXAMPLES / "office", "--null", "edges", "--shuffles", 19],
    "list": lambda folder: ["match", EXAMPLES / "office", "(a {role: 'tester'})-->(b)-->(c)-->(d)", "--list"],
    "mixing": lambda folder: ["mixing", EXAMPLES / "office", "--only", "team,role"],
    "molecules": lambda folder: ["subgraphs", molecules(folder), "--undirected", "--min-support", 2, "--maximal"],
    "findings": lambda folder: ["explore", EXAMPLES / "office"],
    "stopped findings": lambda folder: ["explore", EXAMPLES / "office", "--time-limit", "0.000001s"],
}

FAULTS = """const faults = [];
for (const row of [...document.querySelectorAll('#rows tr')].slice(0, 4)) {
  row.click();
  if (!row.querySelector('.thumbnail svg g *')) faults.push('no thumbnail');
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page is too wide');
  for (const id of ['scroller', 'drawing', 'against']) {
    if (innerWidth < 600 && byId(id).scrollWidth > byId(id).clientWidth + 1) faults.push(`${id} is too wide`);
  }
  for (const text of document.querySelectorAll('svg text')) {
    const {a, b} = text.getScreenCTM();
    if (text.getAttribute('font-size') * Math.hypot(a, b) < 8.4) faults.push(`${text.textContent} is too small`);
  }
  for (const cell of document.querySelectorAll('#examples td, #rows td[data-title]')) {
    const text = document.createRange();
    text.selectNodeContents(cell);
    if (text.getClientRects().length > 1) faults.push(`${cell.textContent} is broken`);
  }
  if (/NaN|undefined|Infinity/.test(document.querySelector('main').innerHTML)) faults.push('a number is missing');
}
return faults;"""


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_readable_at_a_desk_and_on_a_phone(browser, kind, tmp_path):
    command, graph, *options = KINDS[kind](tmp_path / "graph")
    harness.run(command, graph, *options, "-o", tmp_path / "found.jsonl", check=False)
    harness.run("report", graph, tmp_path / "found.jsonl", "--limit", 20, "-o", tmp_path / "report.html")
    for width in 1280, 390:
        browser.open(tmp_path / "report.html", width)
        assert browser.driver.execute_script(FAULTS) == [] and browser.troubles() == []
    is_stopped = kind in workloads.RUNS or kind == "stopped findings"
    assert bool(browser.all("#outcome.notice")) == is_stopped
    assert bool(browser.all("#rows tr")) == (kind != "stopped findings")
    assert browser.all("#left-out")[0].is_displayed() == (kind in workloads.RUNS or kind == "list")


def test_a_command_is_copied_without_its_caption(browser, office):
    browser.show(office)
    browser.click("#hint button", "Copy")
    assert browser.texts("#hint button") == ["Copied"]
    browser.all("#search")[0].send_keys(Keys.CONTROL, "v")
    assert browser.all("#search")[0].get_attribute("value") == "adit mixing office --only team"


def test_the_page_says_what_its_numbers_mean(browser, office, tmp_path):
    browser.show(office)
    assert browser.texts("#meanings dfn") == ["Expected", "Adjusted p", "Shuffles"]
    assert browser.column("Adjusted p") == [record["adjusted_p"] for record in office.records()]
    found = Mined.example("subgraphs", tmp_path, name="mined.jsonl")
    browser.show(Mined("rank", found.graph, found.path, output=tmp_path / "ranked.jsonl"))
    assert browser.texts("#meanings dfn") == ["Support", "Expected",
                                              "Lift"] and "no test" in browser.texts("#meanings")[0]


def test_choice_and_focus_survive_sorting_turning_and_unfolding(browser, numbered):
    browser.show(numbered)
    browser.all(".copies")[1].send_keys(Keys.ENTER)
    head, copies = browser.chosen(), browser.all("#rows tr.copy")
    assert copies and focused(browser).get_attribute("aria-expanded") == "true"
    browser.press(Keys.DOWN)
    assert browser.chosen() != head and focused(browser) == browser.all("#rows tr.copy")[0]
    browser.press(Keys.LEFT)
    assert browser.chosen() == head and browser.all("#rows tr.copy") == [] and focused(browser).tag_name == "tr"

    browser.all("#fold")[0].click()
    for _ in range(len(numbered.records()) // 50 + 1):
        browser.all("#next")[0].send_keys(Keys.ENTER)
        assert browser.chosen() == browser.column("#")[0] > 50 and focused(browser).text == "Next"
    browser.all("#rows tr")[0].send_keys(Keys.UP)
    assert browser.chosen() == browser.column("#")[-1] and focused(browser) == browser.all("#rows tr")[-1]
    browser.all("th button")[1].send_keys(Keys.ENTER)
    assert browser.texts("#matches")[0].startswith("1 to 50") and browser.chosen()
    assert focused(browser).text == "Support"


def test_a_mixing_table_is_a_heat_map_that_saves_as_csv(browser, tmp_path):
    rows = ([value] for value in ["=1+1", '"a,""b"""'] * 3)
    graph = harness.write_files(tmp_path / "graph",
                                models.static([(0, 2), (2, 4), (1, 3), (3, 5), (0, 1)], "kind", rows))
    result = Mined("mixing", graph, output=tmp_path / "found.jsonl")
    browser.show(result)
    fills = [cell.get_attribute("fill") for cell in browser.all("#drawing .cell")]
    assert len(fills) == 4 and fills[1] == fills[2] != fills[0]
    browser.all("#pairs summary")[0].click()
    saved = rows_of(browser.save("pattern-1-pairs.csv", "#pairs button"))
    assert [row[:3] for row in saved] == [["one", "other", "links"], ["'=1+1", "'=1+1", "2"], ["'=1+1", 'a,"b"', "1"],
                                          ['a,"b"', 'a,"b"', "2"]]


def test_a_tested_count_is_marked_among_its_shuffles(browser, tmp_path):
    result = Mined("match", EXAMPLES / "office", "(a)-->(b)-->(c)-->(a)", "--null", "edges", "--shuffles", 99,
                   output=tmp_path / "found.jsonl")
    [line] = result.records()
    bars = line["histogram"]
    assert bars["width"] == 1 and line["expected"] == pytest.approx(
        sum((bars["least"] + place) * count for place, count in enumerate(bars["counts"])) / 99)
    browser.show(result)
    drawn = browser.all("#against .bar")
    assert len(drawn) == len(bars["counts"]) and browser.all("#against .real")[0].rect["x"] > drawn[-1].rect["x"]
    assert browser.texts("#against text")[0] == "23 in the graph"
    assert browser.texts("#against text")[1].endswith("in 99 shuffles")


def test_a_fragment_is_drawn_as_a_skeletal_formula(browser, tmp_path):
    browser.show(Mined(*KINDS["molecules"](tmp_path / "graph"), output=tmp_path / "found.jsonl"))
    picture = ElementTree.fromstring(browser.save("pattern-1.svg"))
    assert sorted(picture.itertext()) == sorted(["N", "+", "O", "O", "\u2212", "N"])
    assert [ring.tag[-6:] for ring in picture.findall(".//*[@class='aromatic']")] == ["circle"]
    assert len(picture.findall(".//*[@class='bond']")) == 6 + 1 + 2 + 1 + 1 + 3
