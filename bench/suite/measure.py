"""Wall time and peak resident memory of one whole process.

Linux starts a process's peak at the size of the one that forked it, and exec does not reset it. So Python does not
start the program: a shell does, and exits. We adopt the orphan, start the clock, let it exec, and wait4 for it.
"""
import contextlib
import ctypes
import os
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

PR_SET_CHILD_SUBREAPER = 36
LAUNCHER = 'exec 3<&0; (read -r go <&3 && exec "$@" 3<&-) >stdout 2>stderr & echo $!'


@dataclass(frozen=True)
class Usage:
    seconds: float
    peak_bytes: int
    status: int  # the exit code, or minus the signal
    timed_out: bool


def measure(command: Sequence[str], folder: Path, timeout: float) -> Usage:
    """Runs the command in the folder, where it leaves the files `stdout` and `stderr`."""
    if ctypes.CDLL(None, use_errno=True).prctl(PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0))):
        raise OSError(ctypes.get_errno(), "cannot adopt child processes")
    with subprocess.Popen(["/bin/sh", "-c", LAUNCHER, "sh", *command], cwd=folder, bufsize=0, start_new_session=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as shell:
        assert shell.stdin and shell.stdout
        pid = int(shell.stdout.readline())
        shell.wait()

        def kill() -> None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)

        alarm = threading.Timer(timeout, kill)
        start = time.perf_counter()
        alarm.start()
        try:
            shell.stdin.write(b"\n")
            # Left unreaped for now, so that its group's id cannot be reused before the last kill.
            os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
            seconds = time.perf_counter() - start
        finally:
            alarm.cancel()
            alarm.join()
            kill()
            _, wait_status, usage = os.wait4(pid, 0)
    status = os.waitstatus_to_exitcode(wait_status)
    return Usage(seconds, usage.ru_maxrss * 1024, status, status == -signal.SIGKILL and seconds >= timeout)
