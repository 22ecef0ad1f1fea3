"""The manual's examples are run as they stand."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import harness

DOCS = harness.ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in sorted(DOCS.glob("*.md")) if blocks(page, "console")],
                         ids=lambda page: page.name)
def test_transcripts_are_true(page):
    environment = {**os.environ, "PATH": f"{Path(harness.ADIT).parent}:{os.environ['PATH']}"}
    for transcript in blocks(page, "console"):
        command, expected = transcript.removeprefix("$ ").split("\n", 1)
        done = subprocess.run(command, shell=True, cwd=harness.ROOT, env=environment, capture_output=True, text=True)
        assert (done.returncode, done.stdout) == (0, expected)


def test_h5py_writes_and_reads_the_store(tmp_path):
    page = DOCS / "store.md"
    writer, reader = blocks(page, "python")[:2]
    subprocess.run([sys.executable, "-c", writer], cwd=tmp_path, check=True)
    (tmp_path / "graph.h5").rename(tmp_path / "from-python.h5")
    harness.run("import", tmp_path / "from-python.h5", "-o", tmp_path / "graph.h5")
    printed = subprocess.run([sys.executable, "-c", reader], cwd=tmp_path, capture_output=True, text=True).stdout
    assert printed == blocks(page, "text")[0]


def test_the_samples_of_markup_load():
    samples = blocks(DOCS / "input.md", "xml") + blocks(DOCS / "input.md", "gml")
    assert [": 2 vertices" in harness.run("info", "-", input=sample).stderr for sample in samples] == [True] * 3


def test_links_lead_somewhere():
    links = [page.parent / target for page in [harness.ROOT / "README.md", *DOCS.glob("*.md")]
             for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())]
    assert len(links) > 5 and [link for link in links if not link.exists()] == []
