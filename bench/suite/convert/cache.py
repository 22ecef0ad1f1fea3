"""Converted inputs are made once, and again when what they were made from changes."""
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from suite.job import BenchError


def fingerprint(sources: Sequence[Path]) -> str:
    files = [file for source in sources for file in (sorted(source.rglob("*")) if source.is_dir() else [source])]
    return "".join(f"{file.resolve()} {file.stat().st_size} {file.stat().st_mtime_ns}\n" for file in files)


def cached(work: Path, name: str, sources: Sequence[Path], make: Callable[[Path], None]) -> Path:
    """The file or folder that `make` writes. The stamp is written last, so an interrupted one is never used."""
    target, stamp, state = work / "inputs" / name, work / "inputs" / f"{name}.stamp", fingerprint(sources)
    if not (target.exists() and stamp.exists() and stamp.read_text() == state):
        print(f"  making {target}", file=sys.stderr, flush=True)
        target.parent.mkdir(parents=True, exist_ok=True)
        stamp.unlink(missing_ok=True)
        if target.is_dir():
            shutil.rmtree(target)
        target.unlink(missing_ok=True)
        make(target)
        stamp.write_text(state)
    return target


def run_converter(*command: str | Path) -> None:
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise BenchError(f"{command[0]} could not convert the input (exit {done.returncode}): {done.stderr[-300:]}")


def imported(adit: Path, work: Path, source: Path, *options: str) -> Path:
    return cached(work, f"{source.name}{''.join(options)}.h5", [source, adit],
                  lambda target: run_converter(adit, "import", source, *options, "-o", target))
