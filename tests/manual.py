"""Reads the manual's examples, and follows them as a reader would."""
import os
import re
import subprocess
import sys
from pathlib import Path

import harness

DOCS = harness.ROOT / "docs"
BUILD = Path(harness.ADIT).parent


def all_blocks(text):
    return re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def blocks(page, language):
    return [body for own, body in all_blocks(page.read_text()) if own == language]


def tutorial_parts():
    """What any machine can run, and what needs Slurm."""
    return re.split(r"^## \d+\. As a Slurm job$", (DOCS / "tutorial.md").read_text(), flags=re.MULTILINE)


def install(prefix):
    """Gives the variables of a user who has Adit there."""
    subprocess.run(["cmake", "--install", BUILD, "--prefix", prefix], check=True, capture_output=True)
    return {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "ADIT": ""}


def run_here(*words, cwd, env):
    done = subprocess.run(words, cwd=cwd, env={**os.environ, **harness.MPI_ENVIRONMENT, **env}, capture_output=True,
                          text=True, stdin=subprocess.DEVNULL, timeout=900)
    assert done.returncode == 0, f"{words} gave exit {done.returncode}: {done.stdout}{done.stderr}"
    return done


def follow(text, folder, env, run=run_here):
    """Runs each block. A `console` block holds its own output, and a `text` block that of the block before."""
    printed = None
    for language, body in all_blocks(text):
        if language == "console":
            command, expected = body.removeprefix("$ ").split("\n", 1)
            assert run("bash", "-ec", command, cwd=folder, env=env).stdout == expected
        elif language == "text":
            assert [line.rstrip() for line in printed.splitlines()] == body.splitlines()
        else:
            program = {"sh": ["bash", "-ec"], "python": [sys.executable, "-c"]}[language]
            printed = run(*program, body, cwd=folder, env=env).stdout
