"""Signatures, docstrings and stubs follow the program's options."""
import inspect
import os
import re
import subprocess
import sys

import adit
import pytest

import harness
import manual
import mined


@pytest.mark.parametrize("command", [*mined.EXAMPLES, "explore"])
def test_every_option_is_a_keyword(command):
    options = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", harness.run(command, "--help").stdout, re.MULTILINE))
    keywords = set(inspect.signature(getattr(adit, command)).parameters) - {"graph"}
    # The others are for ranks, or for a terminal.
    assert options - {keyword.rstrip("_").replace("_", "-") for keyword in keywords} <= {"help", "independent"}
    assert len(keywords) > 10 and all(f"\n{keyword} : " in getattr(adit, command).__doc__ for keyword in keywords)


def mypy(folder, *words):
    return subprocess.run([sys.executable, "-m", *words], cwd=folder, capture_output=True, text=True,
                          env={**os.environ, "MYPYPATH": str(manual.BUILD / "python")})


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return harness.write_files(tmp_path_factory.mktemp("typed"), {"mypy.ini": """[mypy]
ignore_missing_imports = True
[mypy-numpy.*]
follow_imports = skip
follow_imports_for_stubs = True
"""})


def test_the_stubs_match_the_module(project):
    # The private modules are their own stubs, and the rest is how pybind11 makes any class.
    (project / "allowed").write_text("adit\\._(?!core).*\nadit\\._core\\.(Found|Graph)(\\.__init__)?\n")
    done = mypy(project, "mypy.stubtest", "adit", "--mypy-config-file", "mypy.ini", "--allowlist", "allowed")
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_type_checker_catches_a_wrong_keyword(project):
    (project / "script.py").write_text("""import adit
support: int = adit.subgraphs("g.h5", min_support="5%", closed=True).rank(top=3)[0].support
adit.subgraphs("g.h5", min_suport=3)
adit.subgraphs("g.h5", shape="round")
""")
    assert re.findall(r"script.py:(\d): error", mypy(project, "mypy", "script.py").stdout) == ["3", "4"]


def test_the_versions_agree():
    assert harness.run("--version").stdout.split()[1] == adit.__version__
    for name in "pyproject.toml", "recipe/recipe.yaml":
        assert re.search(r'version ?[=:] "(.*)"', (harness.ROOT / name).read_text())[1] == adit.__version__
