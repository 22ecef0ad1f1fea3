"""The files of config/ are valid, and give the figures that they state where the public data is at hand."""
import json
import os
from pathlib import Path

import pytest

import harness

CONFIGS = harness.ROOT / "config"
DATA = Path(os.environ.get("ADIT_DATA", harness.ROOT.parent / "shared" / "data"))
STAND_INS = {"subgraphs": "follows", "cliques": "coauthors", "recurrent": "wards", "coevolution": "airports"}
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="ADIT_DATA does not name a folder of public data sets")


@pytest.mark.parametrize("config", sorted(CONFIGS.glob("*.toml")), ids=lambda path: path.stem)
def test_a_config_runs(config):
    miner = config.stem.split("-")[0]
    graph = harness.ROOT / "examples" / STAND_INS[miner]
    bound = ["--max-vertices", 2] if miner == "subgraphs" else []
    assert harness.run(miner, graph, "--config", config, "--only", "*", "--count", *bound).stdout.strip().isdigit()


@needs_data
@pytest.mark.parametrize("gain, airports, trends", [
    ("1", 65, {"NbDepart-", "NbArriv-"}), ("1.2", 83, {"NbFlights-"})])
def test_the_katrina_pattern_is_found(gain, airports, trends):
    lines = harness.run("coevolution", DATA / "us-flights-2005", "--config", CONFIGS / "coevolution-katrina.toml",
                        "--min-gain", gain, "--format", "jsonl").stdout.splitlines()
    found = [(len(p["vertices"]), p["times"], set(p["trends"])) for p in map(json.loads, lines)]
    assert (airports, ["T3", "T4"], trends) in found


@needs_data
def test_dblp_has_the_stated_evolutions():
    args = ["recurrent", DATA / "dblp-periods", "--config", CONFIGS / "recurrent-dblp.toml", "--count"]
    assert harness.run(*args).stdout == "1983\n"
