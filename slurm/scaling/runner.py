"""Runs Adit once, and keeps only the account and the checksum of the results."""
import hashlib
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import launch
from .account import SUFFIX, Layout, checksum_file, read_run
from .folder import Folder, write_whole
from .messages import Failure, say

RESULTS = "results.jsonl"


def sha256(path: Path) -> str:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


def execute(words: list[str], log: Path) -> None:
    with open(log, "wb") as output, subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                                                     env=launch.environment()) as process:
        try:
            code = process.wait()
        except KeyboardInterrupt:
            # Killing the launcher outright would leave its ranks running.
            process.terminate()
            process.wait()
            raise
    if code != 0:
        lines = [line for line in log.read_text(errors="replace").splitlines() if line.strip("- ")]
        errors = [line for line in lines if line.startswith("adit: error: ")]
        cause = "the run was stopped before its end" if code == 75 else (errors or lines or ["no message"])[0]
        raise Failure(f"exit {code}: {cause}; see {log}")


@dataclass(frozen=True)
class Runner:
    adit: str
    miner: str
    options: list[str]
    launcher: Callable[[Layout], list[str]]
    folder: Folder

    def command(self, layout: Layout, graph: str, results: Path) -> list[str]:
        return [*self.launcher(layout), self.adit, self.miner, graph, *self.options,
                "--threads", str(layout.threads), "-o", str(results)]

    def run(self, layout: Layout, graph: str, account: Path) -> None:
        """The account appears last, so it is the sign that the run is done."""
        if account.exists():
            return
        name = account.name.removesuffix(SUFFIX)
        account.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=f".{name}.", dir=self.folder.root) as scratch:
            results = Path(scratch) / RESULTS
            execute(self.command(layout, graph, results), self.folder.logs / f"{name}.log")
            written = results.with_name(RESULTS + SUFFIX)
            run = read_run(written)
            if run.layout != layout:
                raise Failure(f"{name} ran as {run.layout}, not {layout}; use the MPI that Adit was built with")
            write_whole(checksum_file(account), sha256(results) + "\n")
            written.replace(account)
        say(f"{name}: {run.seconds['total']:.2f} s, {run.patterns:,} patterns")

    def generate(self, recipe: list[str], scale: float, graph: Path) -> None:
        if not graph.exists():
            graph.parent.mkdir(exist_ok=True)
            execute([self.adit, "generate", *recipe, "--scale", f"{scale:.6g}", "-o", str(graph)],
                    self.folder.logs / f"generate-{graph.stem}.log")
