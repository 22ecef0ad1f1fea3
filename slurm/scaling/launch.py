"""The words that start ranks, each bound to as many cores as it has threads."""
import os
from pathlib import Path

from .account import Layout


def cpus() -> int:
    return len(os.sched_getaffinity(0))


def cores() -> int:
    siblings = [Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
                for cpu in os.sched_getaffinity(0)]
    return len({path.read_text() if path.exists() else path for path in siblings})


def mpirun(layout: Layout) -> list[str]:
    words = ["mpirun", "-np", str(layout.ranks)]
    if layout.workers > cpus():
        return [*words, "--oversubscribe", "--bind-to", "none"]
    # Left alone, mpirun gives a rank one core whatever its threads.
    words += ["--map-by", f"slot:PE={layout.threads}"]
    if layout.workers > cores():
        return [*words, "--use-hwthread-cpus", "--bind-to", "hwthread"]
    return [*words, "--bind-to", "core"]


def allocation(layout: Layout) -> list[str]:
    return [f"--ntasks={layout.ranks}", f"--cpus-per-task={layout.threads}", "--threads-per-core=1"]


def srun(layout: Layout) -> list[str]:
    # Since Slurm 22.05, srun does not inherit --cpus-per-task.
    return ["srun", "--mpi=pmix", "-K", "--export=ALL", *allocation(layout), "--cpu-bind=cores"]


def environment() -> dict[str, str]:
    # With the default fence, MPI_Init crashes now and then across nodes.
    return {"SLURM_PMIX_FENCE": "ring", **os.environ}
