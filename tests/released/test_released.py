"""Each folder here holds runs that a release stopped midway, and the digest of its output for the whole of them."""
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


def with_sorted_cliques(text):
    text = re.sub(r"(?:  clique  .*\n)+", lambda lines: "".join(sorted(lines[0].splitlines(True))), text)
    return re.sub(r"\[\[(.*?)]]", lambda lists: str(sorted(lists[1].split("],["))), text)


@pytest.mark.parametrize("ranks", [0, 2])
@pytest.mark.parametrize("release, name, run", RUNS)
def test_a_released_checkpoint_resumes_to_the_released_bytes(release, name, run, ranks, tmp_path):
    miner, store, *options = run["args"]
    saved = shutil.copytree(release / name, tmp_path / "saved")
    done = harness.run(miner, release / store, *options, "--checkpoint", saved, ranks=ranks)
    assert re.search(r"resuming from .*: [1-9]\d* patterns?, [1-9]\d* open task", done.stderr)
    fresh = harness.run(miner, release / store, *options).stdout
    if miner == "cliques":
        # A set that an earlier release has listed keeps its order of cliques.
        assert with_sorted_cliques(done.stdout) == with_sorted_cliques(fresh)
        assert hashlib.sha256(with_sorted_cliques(fresh).encode()).hexdigest() == run["sha256"]
        return
    assert done.stdout == fresh
    # A subgraph's text is a later field.
    assert hashlib.sha256(re.sub(r',"text":".*"', "", done.stdout).encode()).hexdigest() == run["sha256"]
