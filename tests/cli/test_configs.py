"""The files of config/ are valid, and give the figures that they state where the public data is at hand."""
import json
import tomllib

import pytest

import harness

CONFIGS = harness.ROOT / "config"
DATA = harness.SHARED / "data"
STAND_INS = {"subgraphs": "follows", "cliques": "coauthors", "recurrent": "wards", "coevolution": "airports"}
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public data sets are not here")


@pytest.mark.parametrize("config", sorted(CONFIGS.glob("*.toml")), ids=lambda path: path.stem)
def test_each_setting_of_a_config_is_in_force(config, tmp_path):
    miner = config.stem.split("-")[0]
    typed = {"only": "*", **({"max-vertices": "2"} if miner == "subgraphs" else {})}
    harness.run(miner, harness.ROOT / "examples" / STAND_INS[miner], "--config", config, "-o", tmp_path / "found",
                *(f"--{name}={value}" for name, value in typed.items()))
    settings = tomllib.loads(config.read_text())
    settings |= settings.pop(miner)
    expected = {name: value if value is True else ",".join(value) if isinstance(value, list) else str(value)
                for name, value in settings.items()}
    in_force = json.loads((tmp_path / "found.run.json").read_text())["options"]
    assert len(expected) > 1 and in_force.items() >= (expected | typed).items()


@pytest.mark.public
@needs_data
@pytest.mark.parametrize("gain, airports, trends", [
    ("1", 65, {"NbDepart-", "NbArriv-"}), ("1.2", 83, {"NbFlights-"})])
def test_the_katrina_pattern_is_found(gain, airports, trends):
    lines = harness.run("coevolution", DATA / "us-flights-2005", "--config", CONFIGS / "coevolution-katrina.toml",
                        "--min-gain", gain, "--format", "jsonl").stdout.splitlines()
    found = [(len(p["vertices"]), p["times"], set(p["trends"])) for p in map(json.loads, lines)]
    assert (airports, ["T3", "T4"], trends) in found


@pytest.mark.public
@needs_data
def test_dblp_has_the_stated_evolutions():
    args = ["recurrent", DATA / "dblp-periods", "--config", CONFIGS / "recurrent-dblp.toml", "--count"]
    assert harness.run(*args).stdout == "1983\n"
