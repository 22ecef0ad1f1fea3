import pytest

from frontier import Try, descend
from suite.convert.enlarge import tenfold


@pytest.mark.parametrize("start", [50, 400, 5000])
@pytest.mark.parametrize("cost", [lambda s: 600 * (100 / s) ** 4, lambda s: 1 if s >= 100 else 1e9],
                         ids=["power", "wall"])
def test_the_frontier_is_found(start, cost):
    best, failed = descend(lambda s: Try(s, min(cost(s), 600), cost(s) <= 600), start, 600, 0.03)
    assert failed < 100 <= best.support <= 110


def test_a_tenfold_graph_has_ten_times_the_vertices_and_arcs(tmp_path):
    (tmp_path / "vertices.csv").write_text("id,items\n" + "".join(f"{v},a\n" for v in range(900)))
    (tmp_path / "edges.csv").write_text("source,target\n" + "".join(f"{v},{v * 7 % 900}\n" for v in range(900)))
    tenfold(tmp_path, tmp_path / "large")
    ids = {line.split(",")[0] for line in (tmp_path / "large" / "vertices.csv").read_text().split()[1:]}
    arcs = {tuple(line.split(",")) for line in (tmp_path / "large" / "edges.csv").read_text().split()[1:]}
    assert len(ids) == len(arcs) == 9000 and {end for arc in arcs for end in arc} == ids
