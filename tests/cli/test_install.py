import subprocess
from pathlib import Path

import harness


def test_the_installed_program_runs_from_anywhere(tmp_path):
    subprocess.run(["cmake", "--install", Path(harness.ADIT).parent, "--prefix", tmp_path / "prefix"], check=True)
    args = ["subgraphs", harness.ROOT / "examples" / "follows", "--min-support", "3"]
    installed = subprocess.run([tmp_path / "prefix" / "bin" / "adit", *args], cwd="/", capture_output=True, text=True)
    assert installed.stdout == harness.run(*args).stdout != ""
