"""Public data, in each form that its authors saved, has the sizes that they state."""
import pytest

import harness

DATA = harness.ROOT.parent / "shared" / "data"
pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="the public data sets are not here")

SIZES = {
    "twitter.tar.gz": (81_306, 1_768_135), "cora.ag": None, "cora_class_dir.lg": None, "citeseer_class_und.lg": None,
    "pdb1.stxt": None, "molecules/Chemical_340": None, "molecules/Compound_422": None, "molecules/NCI1.lg": None,
    "molecules/MUTAG_dag.lg": (3371, 3721), "mutag": (3371, 3721), "dblp-coauthors": (84_580, None), "deezer-hu": None,
    "twitch-de": None, "wiki-Vote.txt": None, "us-flights-2005": (280, None), "dblp-periods": (2723, None),
    "flights-daily": (59, None), "formats/quakers.graphml": (96, 162), "formats/polblogs.gml": (1490, 19_022),
    "formats/LesMiserables.gexf": (77, 254), "formats/lesmis-igraph.gml": (77, 254), "formats/arctic.gexf": None,
    "formats/liststring.gexf": (4, 5), "formats/yed_created_edges_deeper.graphml": (7, 4),
}


@pytest.mark.parametrize("name", SIZES)
def test_a_sample_imports_whole(name, tmp_path):
    harness.run("import", DATA / name, "-o", tmp_path / "graph.h5")
    lines = [line.split() for line in harness.run("info", tmp_path / "graph.h5").stdout.splitlines()]
    for title, stated in zip(("vertices", "edges"), SIZES[name] or (None, None)):
        size = next(int(line[1].replace(",", "")) for line in lines if line[:1] == [title])
        assert size == stated if stated else size > 50
