"""Runs the program under test, alone or under mpirun."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ADIT = os.environ.get("ADIT", str(ROOT / "build" / "adit"))

# Loopback only, and more ranks than cores. These suit tests, not clusters.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_btl": "self,vader,tcp",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_btl_tcp_if_include": "lo",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "HWLOC_COMPONENTS": "-gl",
}


def command(*args, ranks=0):
    words = [ADIT, *map(str, args)]
    if not ranks:
        return words
    # Open MPI leaks by design, which LeakSanitizer would report.
    return ["env", *(f"{name}={value}" for name, value in MPI_ENVIRONMENT.items()), "ASAN_OPTIONS=detect_leaks=0",
            "mpirun", "--oversubscribe", "--bind-to", "none", "-np", str(ranks), *words]


def run(*args, ranks=0, check=True, **options):
    options.setdefault("timeout", 300)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(command(*args, ranks=ranks), capture_output=True, encoding="utf-8", **options)
    assert not check or done.returncode == 0, f"{done.args} gave exit {done.returncode}: {done.stderr}"
    return done


def write_files(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder
