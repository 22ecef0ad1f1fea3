"""However a graph was packed, and wherever in a folder it lies."""
import gzip
import io
import os
import subprocess
import zipfile

import pytest

import harness
from stored import load, refusal

EDGES = "source,target\n1,2\n"


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return out.getvalue()


def piped(*command):
    return subprocess.run(command, input=EDGES.encode(), capture_output=True, check=True).stdout


@pytest.mark.parametrize("files", [
    {"g.zip": zipped({"données/réseau_edges.csv": EDGES, "données/nœuds.txt": "x"})},
    {"g.zst": piped("pzstd", "-c")},
    {"g.zst": piped("zstd", "--long=31", "-c")},
    {"d/export/edges.csv": EDGES, "d/README.md": "text", "d/__MACOSX/x": "x"},
    {"d/raw/g/edges.csv": EDGES},
    {"d/raw/edges.csv": EDGES, "d/processed/data.pt": "x"},
    {"d/g.txt": EDGES, "d/readme.html": "<html>"},
], ids=lambda files: next(iter(files)))
def test_the_graph_is_found(files, tmp_path):
    assert load(tmp_path, files).joins([(1, 2)])


def test_two_graphs_are_one_too_many(tmp_path):
    assert "'a', 'b'" in refusal(tmp_path, {"d/a/edges.csv": EDGES, "d/b/edges.csv": EDGES}).replace(" and", ",")


def test_a_store_may_have_a_user_block(tmp_path):
    load(tmp_path, {"e": EDGES})
    block = b"#!notes\n".ljust(1024, b"\0")
    assert load(tmp_path, {"g.h5": block + (tmp_path / "stored.h5").read_bytes()}).joins([(1, 2)])


def long_list(last_row):
    """Some 100 MB of text for few edges, so that memory shows whether it was all held at once."""
    rows = "".join(f'{v},{v + 1},"{os.urandom(8).hex() * 30}\n"\n' for v in range(2000))
    return gzip.compress(("source,target,remark\n" + rows * 100).encode() + last_row, 1)


def test_a_long_compressed_list_is_streamed(tmp_path):
    (tmp_path / "e.gz").write_bytes(long_list(b"last,0,\n"))
    done = harness.run("communities", tmp_path / "e.gz", "--min-labels", 0, "-o", tmp_path / "p")
    assert "2,002 vertices" in done.stderr
    peak = int((tmp_path / "p.run.json").read_text().split('"peak_memory_bytes": ')[1].split("}")[0])
    assert harness.SANITIZED or peak < 80 << 20


def test_the_end_of_a_stream_has_its_lines_and_its_encoding(tmp_path):
    assert "e.gz:400002: this row has 1 cell" in refusal(tmp_path, {"e.gz": long_list(b"cut")})
    files = {"e.gz": long_list("Zoë,0,\n".encode("cp1252"))}
    assert "e.gz:400002: this line is not UTF-8" in refusal(tmp_path, files)
    assert "Zoë" in load(tmp_path, files, "--encoding", "windows-1252").vertices
