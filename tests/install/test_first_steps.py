"""Every command of the README and the tutorial, as typed."""
import pytest

import harness
import manual

pytestmark = pytest.mark.skipif(manual.BUILD.resolve() != harness.ROOT / "build", reason="they are about build/adit")


def test_the_readme(tmp_path):
    (quickstart, test), first_run = (block.splitlines() for block in manual.blocks(harness.ROOT / "README.md", "sh"))
    # That command is what runs this test.
    assert test.split("#")[0].strip() in (harness.ROOT / ".ci" / "run").read_text().splitlines()
    checkout = tmp_path / "checkout"
    checkout.mkdir()
    for name in "build", "examples":
        (checkout / name).symlink_to(harness.ROOT / name)
    printed = manual.run_here("bash", "-ec", quickstart, cwd=harness.ROOT, env={}).stdout
    assert all(part in printed for part in manual.blocks(harness.ROOT / "README.md", "text")[0].split(" …\n"))
    manual.run_here("bash", "-ec", "\n".join(first_run), cwd=checkout, env={"HOME": str(tmp_path)})
    assert "The triangle" in (checkout / "findings.html").read_text()


def test_the_tutorial_up_to_slurm(tmp_path):
    manual.follow(manual.tutorial_parts()[0], tmp_path, manual.install(tmp_path / "prefix"))
    for name in "findings.html", "report.html", "part.graphml", "ranks.jsonl":
        assert (tmp_path / name).stat().st_size
