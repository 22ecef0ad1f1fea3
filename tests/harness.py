"""Runs the program under test, alone or under mpirun."""
import os
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ADIT = os.environ.get("ADIT", str(ROOT / "build" / "adit"))
# Public data and cases, which add tests where they are found. Those are marked `public`.
SHARED = Path(os.environ.get("ADIT_SHARED", ROOT.parent / "shared"))

MPI_ENVIRONMENT = dict(line.split("=") for line in (ROOT / "tests" / "mpi.env").read_text().splitlines()
                       if not line.startswith("#"))
SANITIZED = os.environ.get("ADIT_SANITIZED") == "ON"
# Two launchers that start at once can both try to make the default folder, and one then fails.
MPI_FOLDER = tempfile.TemporaryDirectory(prefix="mpi", ignore_cleanup_errors=True)


def command(*args, ranks=0):
    words = [ADIT, *map(str, args)]
    if not ranks:
        return words
    # Open MPI leaks by design, which LeakSanitizer would report.
    return ["env", *(f"{name}={value}" for name, value in MPI_ENVIRONMENT.items()), "ASAN_OPTIONS=detect_leaks=0",
            f"OMPI_MCA_orte_tmpdir_base={MPI_FOLDER.name}",
            "mpirun", "--oversubscribe", "--bind-to", "none", "-np", str(ranks), *words]


def each_rank(prefix, *args, ranks):
    """The command, with `prefix` in front of the program on every rank."""
    words = command(*args, ranks=ranks)
    at = words.index(ADIT)
    return [*words[:at], *prefix, *words[at:]]


def run(*args, ranks=0, check=True, **options):
    options.setdefault("timeout", 300)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(command(*args, ranks=ranks), capture_output=True, encoding="utf-8", **options)
    assert not check or done.returncode == 0, f"{done.args} gave exit {done.returncode}: {done.stderr}"
    return done


def refusal(*args, **options):
    """The one error line of a run that must be refused."""
    done = run(*args, check=False, **options)
    errors = [line for line in done.stderr.splitlines() if line.startswith("adit: error: ")]
    assert (done.returncode, len(errors), done.stdout) == (2, 1, ""), done.stderr
    assert "; " in errors[0], "an error gives a remedy"
    return errors[0]


def commands():
    return re.findall(r"^  ([a-z]+)  +[A-Z]", run("--help").stdout, re.MULTILINE)


def write_files(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder
