"""The peers must get the graph that Adit gets."""
import io
import tarfile
from pathlib import Path

import pytest

from suite.convert import ego, gspan
from suite.convert.cache import cached


def test_egos_merge_by_item_name_and_follow_their_members(tmp_path: Path) -> None:
    files = {"1.edges": "2 3\n2 3\n3 3\n", "1.egofeat": "0 1\n", "1.feat": "2 1 0\n3 0 0\n",
             "1.featnames": "0 #b\n1 @c d\n", "1.circles": "0\t2\n",
             "4.featnames": "0 #a\n1 #b\n", "4.feat": "2 1 1\n", "4.egofeat": "0 0\n", "4.edges": ""}
    with tarfile.open(tmp_path / "egos.tar.gz", "w:gz") as tar:
        for name, text in files.items():
            member = tarfile.TarInfo(f"egos/{name}")
            member.size = len(text)
            tar.addfile(member, io.BytesIO(text.encode()))
    ego.to_aadage(tmp_path / "egos.tar.gz", tmp_path / "out")
    assert (tmp_path / "out").read_text() == "g 0\nn 1 2\nn 2 0:1\ne 1 2\ne 1 3\ne 2 3\ne 4 2\n"


def test_pairs_are_numbered_from_one(tmp_path: Path) -> None:
    (tmp_path / "g").write_text("t # 0\nv 0 7\nv 1 0\ne 0 1 1\n")
    gspan.to_edges_and_labels(tmp_path / "g", tmp_path / "edges", tmp_path / "labels")
    assert (tmp_path / "edges").read_text() == "1 2\n"
    assert (tmp_path / "labels").read_text() == "1 7\n2 0\n"


@pytest.mark.parametrize("support, count", [("7%", "7"), ("7.1%", "8"), ("12", "12")])
def test_percentages_round_up_exactly(tmp_path: Path, support: str, count: str) -> None:
    (tmp_path / "g").write_text("t # 0\n" + "".join(f"v {v} 0\n" for v in range(100)) + "e 0 1 1\n")
    assert gspan.absolute_support(support, tmp_path / "g") == count


def test_a_conversion_is_redone_only_if_interrupted_or_stale(tmp_path: Path) -> None:
    source, made = tmp_path / "source", []

    def copy(target: Path) -> None:
        made.append(source.read_text())
        target.write_text(made[-1])
        if len(made) == 1:
            raise InterruptedError

    source.write_text("old")
    with pytest.raises(InterruptedError):
        cached(tmp_path, "copy", [source], copy)
    for _ in range(2):
        cached(tmp_path, "copy", [source], copy)
    source.write_text("newer")
    assert cached(tmp_path, "copy", [source], copy).read_text() == "newer"
    assert made == ["old", "old", "newer"]
