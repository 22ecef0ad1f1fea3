"""What is installed or packed works by itself."""
import json
import os
import re
import subprocess
import sys
import tarfile
from collections import Counter
from pathlib import Path

import pytest

import harness

pytestmark = pytest.mark.skipif(harness.SANITIZED, reason="a sanitized build is not for installing")
BUILD = Path(harness.ADIT).parent


def output(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, stdin=subprocess.DEVNULL, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deb")
    output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder)
    [path] = folder.glob("adit_*.deb")
    return path


@pytest.fixture(scope="module")
def prefix(deb):
    output("dpkg-deb", "--extract", deb, deb.parent / "root")
    return deb.parent / "root" / "usr"


@pytest.mark.parametrize("ranks", [0, 2])
def test_the_packed_program_mines_from_anywhere(prefix, ranks):
    args = ["subgraphs", prefix / "share/adit/examples/follows", "--min-support", 3]
    words = [prefix / "bin/adit" if word == harness.ADIT else word for word in harness.command(*args, ranks=ranks)]
    assert output(*words, cwd="/") == harness.run(*args).stdout != ""


def test_the_packed_python_package_mines_from_anywhere(prefix):
    script = "import adit, sys; print(adit.__file__.startswith(sys.argv[1]), len(adit.subgraphs(sys.argv[2], top=3)))"
    assert output(sys.executable, "-c", script, prefix, prefix / "share/adit/examples/follows", cwd="/",
                  env={**os.environ, "PYTHONPATH": str(prefix / "lib/python3/dist-packages")}) == "True 3\n"


def test_the_package_depends_on_every_library_that_it_loads(deb, prefix):
    declared = set(re.findall(r"(?:^|[,|] )([^ ,\n]+)", output("dpkg-deb", "--field", deb, "Depends")))
    headers = output("objdump", "-p", prefix / "bin/adit", next(prefix.rglob("libadit.so")))
    libraries = set(re.findall(r"NEEDED +(\S+)", headers))
    owners = output("dpkg", "--search", *(f"*/{library}" for library in libraries)).splitlines()
    provided = {line.rsplit("/", 1)[1] for line in owners if line.split(":")[0] in declared}
    assert len(libraries) > 8 and provided == libraries and "openmpi-bin" in declared
    assert str(BUILD) not in headers.split("Dynamic Section", 1)[1]


def test_the_library_exports_the_public_api_alone(prefix):
    symbols = output("nm", "-DC", "--defined-only", next(prefix.rglob("libadit.so")))
    assert sorted(re.findall(r" T (\S+?)\(", symbols)) == [
        f"adit::{name}" for name in ("explore_graph", "list_covers", "make_graph", "match_patterns", "mine_by_name",
                                     "open_graph", "rank_result", "shuffle_graph")]


def test_the_example_builds_against_the_package(prefix, tmp_path):
    output("cmake", "-S", prefix / "share/adit/examples/library", "-B", tmp_path, "-G", "Ninja",
           f"-DCMAKE_PREFIX_PATH={prefix}")
    output("cmake", "--build", tmp_path)
    graph = prefix / "share/adit/examples/follows"
    printed = harness.run("subgraphs", graph, "--min-support", 3, "--format", "jsonl").stdout
    sizes = Counter(len(json.loads(line)["vertices"]) for line in printed.splitlines())
    assert output(tmp_path / "count-shapes", graph, "3") == "".join(f"{sizes[n]} of size {n}\n" for n in (1, 2, 3))


def test_the_manual_page_has_every_option(prefix):
    done = subprocess.run(["man", "--warnings", "-l", prefix / "share/man/man1/adit.1"], capture_output=True, text=True,
                          env={**os.environ, "MANWIDTH": "200", "LC_ALL": "C"})
    assert (done.returncode, done.stderr) == (0, "")
    for command in harness.commands():
        assert f"adit {command} " in done.stdout
        options = re.findall(r"--[a-z-]+", harness.run(command, "--help").stdout)
        assert set(options) <= set(re.findall(r"--[a-z-]+", done.stdout))


@pytest.mark.parametrize("typed, offered", [
    ("adit re", "recurrent report"),
    ("adit subgraphs g --max-v", "--max-vertices"),
    ("adit cliques g --checkp", "--checkpoint --checkpoint-every"),
    ("adit subgraphs g --shape ''", "rooted connected"),
    ("adit occurrences g r --format = g", "graphml"),
    ("adit generate d", "dynamic"),
    ("adit verify ''", ""),
])
def test_bash_completes_words(prefix, typed, offered):
    script = f'. "$0"; COMP_WORDS=({typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _adit; echo "${{COMPREPLY[@]}}"'
    assert output("bash", "-c", script, prefix / "share/bash-completion/completions/adit") == offered + "\n"


def test_the_completion_is_clean_shell(prefix):
    assert output("shellcheck", "--shell", "bash", prefix / "share/bash-completion/completions/adit") == ""


@pytest.mark.skipif(not (harness.ROOT / ".git").exists(), reason="this is not a git checkout")
def test_the_source_tarball_is_the_project(tmp_path):
    output("cpack", "--config", BUILD / "CPackSourceConfig.cmake", "-B", tmp_path)
    with tarfile.open(next(tmp_path.glob("adit-*.tar.gz"))) as archive:
        packed = {member.name.split("/", 1)[1]: member.mode for member in archive if member.isfile()}
    tracked = set(output("git", "ls-files", cwd=harness.ROOT).splitlines())
    assert tracked <= set(packed) and not any(name.startswith(("build", ".git/")) for name in packed)
    assert packed["scripts/quickstart"] & 0o100
