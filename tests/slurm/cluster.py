"""A private Slurm cluster on this machine, whose only network is its own loopback."""
import os
import shutil
import socket
import subprocess
import time

import harness

PROGRAMS = "unshare nsenter ip mungekey munged slurmctld slurmd sbatch srun squeue sinfo scancel scontrol".split()
PATH = os.environ["PATH"] + ":/usr/sbin:/sbin"
NAMESPACES = ["unshare", "--net", "--pid", "--fork", "--mount-proc"]
# The second address makes getaddrinfo believe that IPv4 is configured. A private /run holds munge's files.
SET_UP = "ip link set lo up && ip address add 127.0.0.2/8 dev lo && mount -t tmpfs -o mode=755 run /run"
ENDED = {"COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "NODE_FAIL", "OUT_OF_MEMORY"}


def obstacle():
    """Why no cluster can start here, or None."""
    if os.geteuid() != 0:
        return "a private Slurm cluster needs root"
    if missing := [name for name in PROGRAMS if not shutil.which(name, path=PATH)]:
        return f"{', '.join(missing)} not found; run scripts/install-packages test"
    trial = subprocess.run([*NAMESPACES, "--uts", "sh", "-c", SET_UP],
                           env={"PATH": PATH}, capture_output=True, text=True)
    return f"namespaces are not available: {trial.stderr.strip()}" if trial.returncode else None


class Cluster:
    """A context manager. Jobs get $ADIT and the tests' MPI settings, and must choose their own PMIx fence."""

    def __init__(self, folder, nodes=2, cpus=2, settings=None):
        self.folder, self.cpus, self.settings = folder, cpus, settings or {}
        self.nodes = [f"n{number}" for number in range(1, nodes + 1)]
        # The tests may themselves be running in a job of some real cluster.
        inherited = {name: value for name, value in os.environ.items()
                     if not name.startswith(("SLURM", "SBATCH_", "SRUN_", "SQUEUE_", "SCANCEL_", "SINFO_", "PMI"))}
        self.environment = {**inherited, **harness.MPI_ENVIRONMENT, "PATH": PATH,
                            "ADIT": os.path.abspath(harness.ADIT), "SLURM_CONF": str(folder / "slurm.conf")}
        self._daemons = []

    def __enter__(self):
        # Every process of the cluster dies with this shell, and it ends with its input: even if pytest is killed.
        self._holder = subprocess.Popen([*NAMESPACES, "bash", "-c", f"{SET_UP} && echo ready && cat; exit"],
                                        env=self.environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        try:
            assert self._holder.stdout.readline() == b"ready\n"
            self._start_daemons()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self._holder.communicate(timeout=60)
        for daemon in self._daemons:
            daemon.wait(timeout=60)

    def run(self, *words, cwd=None, env=None, check=True, timeout=120):
        """Runs a command that can reach the cluster. `env` adds to the environment."""
        done = subprocess.run(self._inside(words, cwd), env={**self.environment, **(env or {})}, timeout=timeout,
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
        assert not check or done.returncode == 0, f"{words} gave exit {done.returncode}: {done.stderr}"
        return done

    def submit(self, *words, cwd, env=None):
        """Gives the job's id. Its log is slurm-ID.out in `cwd`."""
        return self.run("sbatch", "--parsable", *words, cwd=cwd, env=env).stdout.strip()

    def job(self, job):
        """The fields of `scontrol show job`, such as JobState, ExitCode and Restarts, each up to its first space."""
        words = self.run("scontrol", "show", "job", job).stdout.split()
        return dict(word.split("=", 1) for word in reversed(words) if "=" in word)

    def wait(self, job, timeout=180):
        """Waits for a job, or one task of an array, to end for good, and gives its fields."""
        return self.until(lambda: (fields := self.job(job))["JobState"] in ENDED and fields,
                          f"job {job} to end", timeout)

    def drain(self, timeout=180):
        """Waits until no job is pending or running."""
        self.until(lambda: not self.run("squeue", "--noheader").stdout, "the queue to empty", timeout)

    def cancel_all(self):
        self.run("scancel", "--user=root")
        self.drain()

    def until(self, condition, what, timeout=180):
        """Gives the first true value of `condition()`."""
        deadline = time.monotonic() + timeout
        while not (value := condition()):
            assert time.monotonic() < deadline, f"waited {timeout} s for {what}; Slurm's logs are in {self.folder}"
            time.sleep(0.1)
        return value

    def _inside(self, words, cwd=None):
        spaces = f"/proc/{self._holder.pid}/ns"
        return ["nsenter", f"--net={spaces}/net", f"--mount={spaces}/mnt", f"--pid={spaces}/pid_for_children",
                "env", f"--chdir={os.path.abspath(cwd or '.')}", *map(str, words)]

    def _spawn(self, name, *words):
        with open(self.folder / f"{name}.log", "w") as log:
            self._daemons.append(subprocess.Popen(self._inside(words, self.folder), env=self.environment,
                                                  stdin=subprocess.DEVNULL, stdout=log, stderr=log))

    def _start_daemons(self):
        folder = self.folder
        (folder / "slurm.conf").write_text(self._configuration())
        self.run("mungekey", "--create", "--keyfile=/run/munge.key")
        self._spawn("munged", "munged", "--foreground", "--socket=/run/munge.socket",
                    *(f"--{kind}-file=/run/munge.{kind}" for kind in ("key", "pid", "seed")))
        self.until(lambda: self.run("test", "-S", "/run/munge.socket", check=False).returncode == 0, "munged", 30)
        self._spawn("slurmctld", "slurmctld", "-D", "-c")
        for node in self.nodes:
            (folder / node / "tmp").mkdir(parents=True)
            # MPI tells nodes apart by their names, and must not find shared memory between them.
            self._spawn(node, "unshare", "--uts", "--mount", "sh", "-c",
                        f"hostname {node} && mount -t tmpfs shm /dev/shm && exec slurmd -D -N {node}")
        self.until(lambda: self.run("sinfo", "-hN", "-t", "idle", "-o", "%N", check=False).stdout.split() == self.nodes,
                   "the nodes to come up", 60)

    def _configuration(self):
        folder = self.folder
        settings = {
            "ClusterName": "adit",
            "SlurmctldHost": f"{socket.gethostname().split('.')[0]}(127.0.0.1)",
            "SlurmUser": "root",
            # A requeued job is held until its credential has expired: two minutes by default.
            "AuthInfo": "socket=/run/munge.socket,cred_expire=5",
            "StateSaveLocation": folder / "state",
            "SlurmctldPidFile": folder / "slurmctld.pid",
            "SlurmdPidFile": folder / "%n.pid",
            "SlurmdSpoolDir": folder / "%n",
            "TmpFS": folder / "%n" / "tmp",
            # No cgroups and no binding, as the nodes' CPUs are made up.
            "ProctrackType": "proctrack/linuxproc",
            "TaskPlugin": "task/none",
            "SlurmdParameters": "config_overrides",
            "SelectType": "select/cons_tres",
            "SelectTypeParameters": "CR_Core",
            "SchedulerParameters": "sched_interval=1,batch_sched_delay=0",
            "ReturnToService": 2,
            "KillWait": 5,
            **self.settings}
        lines = [f"{name}={value}" for name, value in settings.items()]
        lines += [f"NodeName={node} NodeAddr=127.0.0.1 Port={port} Sockets=1 CoresPerSocket={self.cpus}"
                  for port, node in enumerate(self.nodes, 7001)]
        return "\n".join([*lines, "PartitionName=all Nodes=ALL Default=YES", ""])
