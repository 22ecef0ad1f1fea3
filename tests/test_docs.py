"""The manual's examples are run as they stand."""
import os
import re
import subprocess
import sys

import pytest

import harness
import manual
from manual import DOCS, blocks

# The tutorial builds on its own earlier steps, and has its own test.
PAGES = [page for page in sorted(DOCS.glob("*.md")) if blocks(page, "console") and page.name != "tutorial.md"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_transcripts_are_true(page):
    transcripts = "".join(f"```console\n{block}```\n" for block in blocks(page, "console"))
    manual.follow(transcripts, harness.ROOT, {"PATH": f"{manual.BUILD}:{os.environ['PATH']}"})


def test_h5py_writes_and_reads_the_store(tmp_path):
    page = DOCS / "store.md"
    writer, reader = blocks(page, "python")[:2]
    subprocess.run([sys.executable, "-c", writer], cwd=tmp_path, check=True)
    (tmp_path / "graph.h5").rename(tmp_path / "from-python.h5")
    harness.run("import", tmp_path / "from-python.h5", "-o", tmp_path / "graph.h5")
    printed = subprocess.run([sys.executable, "-c", reader], cwd=tmp_path, capture_output=True, text=True).stdout
    assert printed == blocks(page, "text")[0]


def test_the_samples_of_markup_load():
    samples = [sample for language in ("xml", "gml", "json") for sample in blocks(DOCS / "forms.md", language)]
    assert [": 2 vertices" in harness.run("info", "-", input=sample).stderr for sample in samples] == [True] * 4


def test_links_lead_somewhere():
    links = [page.parent / target for page in [harness.ROOT / "README.md", *DOCS.glob("*.md")]
             for target in re.findall(r"[^[]\]\((?!https?:)([^)#]+)", page.read_text())]
    assert len(links) > 5 and [link for link in links if not link.exists()] == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", (harness.ROOT / "README.md").read_text(), re.MULTILINE)
    assert sorted(listed) == sorted(page.name for page in DOCS.glob("*.md"))
