#!/usr/bin/env python3
"""Submits a strong or a weak scaling study to Slurm, one job a point, or runs it here with mpirun.

Give the same command again to run what is missing. Exit 1 if a run fails or results differ, 2 on wrong usage.
"""
import argparse
import math
import os
import shutil
import signal
import sys
from pathlib import Path

from scaling import launch
from scaling.account import Layout
from scaling.folder import Folder
from scaling.messages import Refusal, exit_code, say
from scaling.plan import Study, Weak
from scaling.runner import Runner
from scaling.submit import CALIBRATION, Submission, run_commands

SCRIPT = Path(__file__).resolve()
MINERS = ("subgraphs", "cliques", "recurrent", "coevolution", "communities", "match", "motifs", "explore")
RESERVED = {"-o": "the study names the output", "--output": "the study names the output",
            "--threads": "the study's own --threads goes before the --",
            "--checkpoint": "a resumed run would time only a part of the work"}
WEAK_OPTIONS = ("scale", "seed", "generate", "calibrate", "reference", "work")


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def counts(text: str) -> list[int]:
    return sorted({count(part) for part in text.split(",")})


def scale(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return float(text)


def factors(text: str) -> list[float]:
    found = sorted({1.0, *map(scale, text.split(","))})
    if len(found) < 2:
        raise argparse.ArgumentTypeError("a fit needs a factor other than 1")
    return found


def layout(text: str) -> Layout:
    ranks, threads = text.split("x")
    return Layout(count(ranks), count(threads))


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        description=__doc__, allow_abbrev=False,
        usage="%(prog)s strong --out FOLDER --ranks LIST [options] -- MINER GRAPH [OPTIONS]\n"
              "       %(prog)s weak --out FOLDER --ranks LIST --scale X [options] -- MINER KIND [OPTIONS]")
    add = result.add_argument
    add("kind", choices=("strong", "weak"), help="one graph, or graphs that grow with the workers")
    add("--out", required=True, type=Path, metavar="FOLDER", help="under Slurm, all nodes must see it")
    add("--ranks", required=True, type=counts, metavar="LIST", help="such as 1,2,4")
    add("--threads", type=counts, default=[1], metavar="LIST", help="for each rank [1]")
    add("--repeats", type=count, default=3, metavar="N", help="runs of each point [3]")
    add("--local", action="store_true", help="run here with mpirun, one run at a time")
    add("--oversubscribe", action="store_true", help="with --local, allow more workers than CPUs")
    add("--sbatch", action="append", default=[], metavar="OPTION", help="as in --sbatch=--time=30; may be repeated")
    add("--dry-run", action="store_true", help="only print the commands")
    add("--adit", metavar="PROGRAM", help="[$ADIT, build/adit, or adit on the PATH]")
    add("--job", help=argparse.SUPPRESS)
    add = result.add_argument_group("weak studies, on graphs of a KIND that adit generate makes").add_argument
    add("--scale", type=scale, metavar="X", help="the scale whose work each worker gets")
    add("--seed", type=int, metavar="N", help="of the graphs [1]")
    add("--generate", action="append", metavar="OPTION", help="as in --generate=--times=30; may be repeated")
    add("--calibrate", type=factors, metavar="LIST", help="multiples of X at which work is fitted [1,2,4]")
    add("--reference", type=layout, metavar="RxT", help="the ranks and threads that measure work [1x1]")
    add("--work", choices=("reference", "own"), help="measure each point's graph in the reference layout, "
        "or take the point's own busy time [reference]")
    return result


def find_adit(given: str | None) -> str:
    named = given or os.environ.get("ADIT")
    for candidate in [named] if named else [str(SCRIPT.parent.parent / "build" / "adit"), "adit"]:
        if found := shutil.which(candidate):
            return os.path.abspath(found)
    raise Refusal(f"cannot find the program {named or 'adit'}; give its path with --adit")


def check_mining_words(words: list[str]) -> None:
    if len(words) < 2 or words[0] not in MINERS or words[1].startswith("-"):
        raise Refusal(f"after -- come a miner, a graph and the miner's options; the miners are {', '.join(MINERS)}")
    for word in words:
        if reason := RESERVED.get(word.partition("=")[0]):
            raise Refusal(f"{reason}; leave out {word}")
        if word == ":":
            raise Refusal("srun and mpirun read a lone : as the start of another program; write --option=:")


def weak_settings(options: argparse.Namespace, kind: str) -> Weak | None:
    if options.kind == "strong":
        for name in WEAK_OPTIONS:
            if getattr(options, name) is not None:
                raise Refusal(f"--{name} is for weak studies; leave it out")
        return None
    if options.scale is None:
        raise Refusal("a weak study needs the scale whose work each worker gets; give --scale")
    recipe = [kind, *(options.generate or []), "--seed", str(1 if options.seed is None else options.seed)]
    return Weak(options.scale, recipe, options.calibrate or [1.0, 2.0, 4.0],
                options.reference or Layout(1, 1), options.work or "reference")


def check_machine(study: Study, options: argparse.Namespace) -> None:
    if not options.local:
        if not options.dry_run and not shutil.which("sbatch"):
            raise Refusal("cannot find sbatch; add --local to run on this machine")
        return
    if options.sbatch:
        raise Refusal("--sbatch has no effect with --local; leave one out")
    if not options.dry_run and not shutil.which("mpirun"):
        raise Refusal("cannot find mpirun; load the MPI that Adit was built with")
    most = max(study.sizes[-1], study.weak.reference.workers if study.weak else 1)
    if most > launch.cpus() and not options.oversubscribe:
        raise Refusal(f"{most} workers would share {launch.cpus()} CPUs; use fewer, or add --oversubscribe")
    if most > launch.cores():
        say(f"note: {most} workers share {launch.cores()} physical core(s), which limits the speed-up")


def run_here(study: Study, dry_run: bool) -> None:
    if dry_run:
        if study.needs_graphs():
            print("# First, calibration chooses the scales and adit generate makes the graphs.")
        for point in study.points():
            for command in run_commands(study, point):
                print(command)
        return
    if study.needs_graphs():
        study.make_graphs()
    study.run(study.points())
    say(f"done; plot it with {SCRIPT.with_name('plot.py')} {study.runner.folder.root}")


def main() -> None:
    arguments = sys.argv[1:]
    split = arguments.index("--") if "--" in arguments else len(arguments)
    options, words = parser().parse_args(arguments[:split]), arguments[split + 1:]
    check_mining_words(words)
    folder = Folder(options.out.resolve())
    runner = Runner(find_adit(options.adit), words[0], words[2:], launch.mpirun if options.local else launch.srun,
                    folder)
    layouts = [Layout(ranks, threads) for ranks in options.ranks for threads in options.threads]
    study = Study(runner, words[1], layouts, options.repeats, weak_settings(options, words[1]))
    folder.check(study.definition())
    # Slurm ends a job with SIGTERM, which would otherwise leave the bulky results behind.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if options.job == CALIBRATION:
        return study.make_graphs()
    if options.job:
        return study.run([point for point in study.points() if point.name == options.job])

    if not study.weak and not os.path.exists(study.graph):
        raise Refusal(f"there is no graph {study.graph}; check the path")
    check_machine(study, options)
    study.check_agreement()
    if not any(point.missing for point in study.points()):
        return say("every point is already done")
    if not options.dry_run:
        folder.claim(study.definition())
    if options.local:
        return run_here(study, options.dry_run)
    again = [*arguments[:split], f"--out={folder.root}", f"--adit={runner.adit}", "--", *words]
    Submission(study, [sys.executable, str(SCRIPT)], again, options.sbatch, options.dry_run).submit_all()


if __name__ == "__main__":
    sys.exit(exit_code(main))
