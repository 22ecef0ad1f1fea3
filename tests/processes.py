"""Watches the processes that a test has started."""
import contextlib
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import harness


@contextlib.contextmanager
def started(*args, ranks=0):
    with subprocess.Popen(harness.command(*args, ranks=ranks), stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.communicate(timeout=30)
            except subprocess.TimeoutExpired:
                process.kill()


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)
    return value


def ranks_of(launcher, count):
    """The process ids of mpirun's children, once they are all there."""
    def all_there():
        assert launcher.poll() is None, launcher.stderr.read()
        lists = Path(f"/proc/{launcher.pid}/task").glob("*/children")
        found = sorted(int(pid) for children in lists for pid in children.read_text().split())
        return found if len(found) == count else None
    return wait_until(all_there)


def cpu_seconds(pid):
    return sum(int(stat.read_text().split()[0]) for stat in Path(f"/proc/{pid}/task").glob("*/schedstat")) / 1e9


def proportional_bytes(pid, field="Pss"):
    """Shared pages count by each process's part of them. Pss_Anon leaves them out."""
    lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{field}:")) * 1024


def data_bytes(pid):
    """The same, of its memory and its stores. Its part of the libraries would depend on what else is running."""
    stores = re.findall(r"\.h5\n(?:.*\n)*?Pss: +(\d+)", Path(f"/proc/{pid}/smaps").read_text())
    return proportional_bytes(pid, "Pss_Anon") + proportional_bytes(pid, "Pss_Shmem") + 1024 * sum(map(int, stores))


@contextlib.contextmanager
def paused(pids):
    def is_still(pid):
        states = (stat.read_text().rpartition(") ")[2][0] for stat in Path(f"/proc/{pid}/task").glob("*/stat"))
        return set(states) <= set("TZX")

    try:
        for pid in pids:
            os.kill(pid, signal.SIGSTOP)
        wait_until(lambda: all(map(is_still, pids)))
        yield
    finally:
        for pid in pids:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGCONT)
