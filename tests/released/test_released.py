"""Each folder here holds runs that a release stopped midway, and that release's output for the whole of them."""
import hashlib
import json
import re
import shutil
from pathlib import Path

import pytest

import harness

RUNS = [pytest.param(path.parent, name, run, id=f"{path.parent.name} {name}")
        for path in sorted(Path(__file__).parent.glob("*/runs.json"))
        for name, run in json.loads(path.read_text()).items()]


@pytest.mark.parametrize("ranks", [0, 2])
@pytest.mark.parametrize("release, name, run", RUNS)
def test_a_released_checkpoint_resumes_to_the_released_bytes(release, name, run, ranks, tmp_path):
    miner, store, *options = run["args"]
    saved = shutil.copytree(release / name, tmp_path / "saved")
    done = harness.run(miner, release / store, *options, "--checkpoint", saved, ranks=ranks)
    assert re.search(r"resuming from .*: [1-9]\d* patterns?, [1-9]\d* open task", done.stderr)
    assert done.stdout == harness.run(miner, release / store, *options).stdout
    # A subgraph's text is a later field.
    assert hashlib.sha256(re.sub(r',"text":".*"', "", done.stdout).encode()).hexdigest() == run["sha256"]
