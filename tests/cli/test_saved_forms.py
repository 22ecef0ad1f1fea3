"""Tables give the same patterns however they were saved, or an error that names the option to settle it."""
import csv
import datetime
import io
import json

import pytest

import harness

STATIC = {
    "vertices.csv": [["id", "name", "items", "dose"], ["007", "Zoë", "thé|jazz", "0.5"], ["7", "Bo", "jazz", "1.25"],
                     ["8", "Cy", "thé", ""], ["9", "Di", "", "0.5"], ["10", "Ed", "thé|jazz", "1.25"]],
    "edges.csv": [["source", "target"], ["007", "7"], ["7", "8"], ["8", "007"], ["9", "10"], ["10", "8"]],
}
DAYS = ["2024-02-05", "2024-01-09", "2024-03-01", "2024-01-25"]
RAIN = {"007": ["9.5", "10", "1200.5", "3"], "7": ["2.5", "1", "999", "0.5"], "8": ["", "1", "4", "2"]}
DYNAMIC = {
    "vertices.csv": [["time", "id", "name", "pluië"],
                     *([day, v, f"N{v}", rain[t]] for t, day in enumerate(DAYS) for v, rain in RAIN.items())],
    "edges.csv": [["time", "source", "target"], *([day, *edge] for day in DAYS for edge in (("007", "7"), ("7", "8")))],
}
MINERS = {"static": (STATIC, ["subgraphs", "--min-support", 1, "--max-vertices", 2]),
          "dynamic": (DYNAMIC, ["recurrent", "--min-support", 1, "--min-vertices", 1])}


def text_of(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return out.getvalue()


def titled(**titles):
    return lambda rows: [[titles.get(title, title) for title in rows[0]], *rows[1:]]


def in_column(titles, change):
    return lambda rows: [rows[0], *([change(cell) if title in titles else cell for title, cell in zip(rows[0], row)]
                                    for row in rows[1:])]


def numbers(change):
    return in_column({"dose", "pluië"}, change)


def dates(pattern):
    return in_column({"time"}, lambda day: datetime.date.fromisoformat(day).strftime(pattern))


def indexed(title, first):
    return lambda rows: [[*title, *rows[0]], *([str(i), *row] for i, row in enumerate(rows[1:], first))]


def as_gephi(rows):
    if "source" not in rows[0]:
        return titled(id="Id", name="Label")(rows)
    return [[*map(str.title, rows[0]), "Type", "Id", "Label", "Weight"],
            *([*row, "Undirected", str(i), "", "1.0"] for i, row in enumerate(rows[1:]))]


def one_row_an_item(rows):
    if "items" not in rows[0]:
        return rows
    return [["id", "name", "item", "dose"],
            *([*row[:2], item, row[3]] for row in rows[1:] for item in row[2].split("|"))]


def saved(change=lambda rows: rows, top="", encoding="utf-8", **dialect):
    return lambda rows: (top + text_of(change(rows), **dialect)).encode(encoding)


SAME = {
    "byte-order mark": saved(encoding="utf-8-sig"),
    "UTF-16": saved(encoding="utf-16", delimiter="\t", lineterminator="\r\n"),
    "UTF-16 big-endian": saved(top="\ufeff", encoding="utf-16-be"),
    "UTF-16 without a mark": saved(encoding="utf-16-le"),
    "UTF-32": saved(encoding="utf-32"),
    "CRLF": saved(lineterminator="\r\n"),
    "CR": saved(lineterminator="\r"),
    "CR CR LF": saved(lineterminator="\r\r\n"),
    "tabs": saved(delimiter="\t"),
    "spaces": saved(lambda rows: [[cell or "NA" for cell in row] for row in rows], delimiter=" "),
    "blanks around cells": lambda rows: "".join(" , ".join(row) + " \n" for row in rows).encode(),
    "semicolons": saved(delimiter=";"),
    "decimal commas": saved(numbers(lambda cell: cell.replace(".", ",")), delimiter=";"),
    "grouped thousands": saved(numbers(lambda cell: cell.replace(".", ",").replace("1200", "1.200")), delimiter=";"),
    "quoted thousands": saved(numbers(lambda cell: cell.replace("1200", "1,200"))),
    "quoted cells": saved(quoting=csv.QUOTE_ALL),
    "title rows": saved(top="Links from A to B\nExported: 3 May, by Ann\n\n"),
    "padded title row": saved(top="Survey;;;\n;;;\n", delimiter=";"),
    "separator hint": saved(top="sep=;\n", delimiter=";"),
    "comments": saved(top="# made by hand\n% twice\n"),
    "header in a comment": saved(top="# "),
    "header twice": saved(lambda rows: [*rows[:3], rows[0], *rows[3:]]),
    "empty rows": saved(lambda rows: [line for row in rows for line in (row, [], [""] * len(row))]),
    "trailing separators": saved(lambda rows: [[*row, "", ""] for row in rows]),
    "columns in reverse": saved(lambda rows: [row[::-1] for row in rows]),
    "capitals": saved(titled(id="ID", name="NAME", items="Items", source="Source", target="TARGET", time="Time")),
    "from and to": saved(titled(id="node", source="from", target="to")),
    "node_1": saved(titled(id="Node Id", source="node_1", target="node_2")),
    "pandas index": saved(indexed([""], 0)),
    "pandas index read back": saved(indexed(["Unnamed: 0"], 0)),
    "pandas reset index": saved(indexed(["index"], 0)),
    "R write.csv": saved(indexed([""], 1), quoting=csv.QUOTE_ALL),
    "R write.table": saved(indexed([], 1), quoting=csv.QUOTE_ALL, delimiter=" "),
    "R index read back": saved(indexed(["X"], 1)),
    "Gephi": saved(as_gephi),
    **{word: saved(in_column({"items", "dose", "pluië"}, lambda cell, word=word: cell or word))
       for word in ("NA", "NaN", "#N/A")},
    "Python lists": saved(in_column({"items"}, lambda cell: str(cell.split("|") if cell else []))),
    "one row an item": saved(one_row_an_item),
}
DATES = ["%Y/%m/%d", "%Y-%m-%dT00:00:00Z", "%d/%m/%Y", "%m/%d/%Y", "%-m/%-d/%y", "%d.%m.%Y", "%d-%b-%y", "%B %-d, %Y",
         "%-m/%-d/%Y 3:00 PM"]


def mine(folder, kind, save, *options, run=harness.run):
    tables, (miner, *thresholds) = MINERS[kind]
    folder.mkdir()
    for name, rows in tables.items():
        (folder / name).write_bytes(save(rows))
    return run(miner, folder, *thresholds, "--format", "jsonl", *options)


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    found = {kind: mine(tmp_path_factory.mktemp("clean") / kind, kind, saved()).stdout for kind in MINERS}
    assert '["dose=0.5","jazz","thé"]' in found["static"] and '"007":["pluië+"]' in found["dynamic"]
    return found


@pytest.mark.parametrize("kind", MINERS)
@pytest.mark.parametrize("way", SAME)
def test_a_way_of_saving_changes_no_pattern(way, kind, clean, tmp_path):
    assert mine(tmp_path / "in", kind, SAME[way]).stdout == clean[kind]


def with_days(output, pattern):
    """Times are output as they were spelled."""
    days = {datetime.date.fromisoformat(day).strftime(pattern): day for day in DAYS}
    return [{**found, "times": [days[time] for time in found["times"]]}
            for found in map(json.loads, output.splitlines())]


@pytest.mark.parametrize("pattern", DATES)
def test_dates_sort_by_the_calendar(pattern, clean, tmp_path):
    output = mine(tmp_path / "in", "dynamic", saved(dates(pattern))).stdout
    assert with_days(output, pattern) == with_days(clean["dynamic"], "%Y-%m-%d")


def test_dates_in_doubt_need_the_option(clean, tmp_path):
    save = saved(lambda rows: in_column({"time"}, lambda day: day.replace("25/", "11/"))(dates("%d/%m/%Y")(rows)))
    error = mine(tmp_path / "doubt", "dynamic", save, run=harness.refusal)
    assert "vertices.csv:2: the date '05/02/2024'" in error and "--dates day-first" in error
    output = mine(tmp_path / "told", "dynamic", save, "--dates", "day-first").stdout.replace("11/01", "25/01")
    assert with_days(output, "%d/%m/%Y") == with_days(clean["dynamic"], "%Y-%m-%d")


WHOLE = {"9.5": "9", "1200.5": "1,200", "2.5": "2", "0.5": "0"}


@pytest.mark.parametrize("kind, save, cause, options", [
    ("static", saved(titled(id="who")), "no column", None),
    ("static", saved(lambda rows: [row[::-1] for row in titled(target="whom")(rows)]),
     "--columns source=TITLE", ["--columns", "target=whom"]),
    ("dynamic", saved(titled(time="day")), "--columns time=", ["--columns", "time=day"]),
    ("dynamic", saved(numbers(lambda cell: WHOLE.get(cell, cell))), "--decimal", ["--decimal", "point"]),
    ("static", saved(in_column({"name"}, lambda name: name.replace("Bo", "Борис")), encoding="gb18030"), "--encoding",
     ["--encoding", "gb18030"]),
    ("static", saved(delimiter=":"), "--separator", ["--separator", ":"]),
], ids=["id", "end", "time", "decimal mark", "encoding", "separator"])
def test_what_is_in_doubt_names_its_option(kind, save, cause, options, clean, tmp_path):
    if options is None:
        options = ["--columns", "id=who"]
        assert cause in mine(tmp_path / "wrong", kind, save, "--columns", "id=nobody", run=harness.refusal)
        assert mine(tmp_path / "doubt", kind, save).stdout == clean[kind]
    else:
        assert cause in mine(tmp_path / "doubt", kind, save, run=harness.refusal)
    assert mine(tmp_path / "told", kind, save, *options).stdout == clean[kind]


def test_na_can_be_a_value(tmp_path):
    graph = harness.write_files(tmp_path, {"vertices.csv": "id,land\n1,NA\n2,NO\n", "edges.csv": "1,2\n"})
    assert "land=NA" not in harness.run("info", graph).stdout
    assert "land=NA" in harness.run("info", graph, "--missing", "").stdout


def test_the_import_gives_an_account(tmp_path):
    graph = harness.write_files(tmp_path, {
        "vertices.csv": "id,height,kind\n" + "".join(f"{v},1.{v}1,k\n" for v in range(6)),
        "edges.csv": "source,target,weight\n0,1,5\n0,1,6\n2,2,1\n3,x,1\n"})
    account = harness.run("subgraphs", graph, "--min-support", 2).stderr
    for told in ("table folder", "undirected, as no pair", "1 self-loop", "1 repeated edge",
                 "ignored the column 'weight'",
                 "added 1 vertex without items", "'height' looks like measurements"):
        assert told in account
    quiet = harness.run("subgraphs", graph, "--min-support", 2, "--exclude", "height", "--directed").stderr
    assert "warning" not in quiet and "assumed" not in quiet
