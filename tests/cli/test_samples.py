"""Public data, in each form that its authors saved, has the sizes that they state or that counting its lines gives."""
import pytest

import harness

DATA = harness.SHARED / "data"
pytestmark = [pytest.mark.public, pytest.mark.skipif(not DATA.is_dir(), reason="the public data sets are not here")]

# Vertices, and distinct edges without self-loops.
SIZES = {
    "twitter.tar.gz": (81_306, 1_768_135), "cora.ag": (2708, 5429), "cora_class_dir.lg": (2708, 5278),
    "citeseer_class_und.lg": (3312, 4536), "pdb1.stxt": (20_226, 83_356), "molecules/Chemical_340": (9189, 9317),
    "molecules/Compound_422": (16_714, 17_854), "molecules/NCI1.lg": (122_747, 132_753),
    "molecules/MUTAG_dag.lg": (3371, 3721), "mutag": (3371, 3721), "dblp-coauthors": (84_580, 341_481),
    "deezer-hu": (47_538, 222_887), "twitch-de": (9498, 153_138), "wiki-Vote.txt": (7115, 103_689),
    "us-flights-2005": (280, 2077), "dblp-periods": (2723, 18_661), "flights-daily": (59, 334),
    "formats/quakers.graphml": (96, 162), "formats/polblogs.gml": (1490, 19_022),
    "formats/LesMiserables.gexf": (77, 254), "formats/lesmis-igraph.gml": (77, 254),
    "formats/arctic.gexf": (1715, 6676), "formats/liststring.gexf": (4, 5),
    "formats/yed_created_edges_deeper.graphml": (7, 4),
}


@pytest.mark.parametrize("name", SIZES)
def test_a_sample_imports_whole(name, tmp_path):
    harness.run("import", DATA / name, "-o", tmp_path / "graph.h5")
    lines = [line.split() for line in harness.run("info", tmp_path / "graph.h5").stdout.splitlines()]
    sizes = (next(int(line[1].replace(",", "")) for line in lines if line[0] == title)
             for title in ("vertices", "edges"))
    assert tuple(sizes) == SIZES[name]
