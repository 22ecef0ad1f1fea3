"""Hosts in namespaces on this machine, each with its own processes, /dev/shm and /tmp, joined by a private bridge."""
import contextlib
import os
import shutil
import subprocess

import harness

PATH = os.environ["PATH"] + ":/usr/sbin:/sbin"
# All hosts see the test's folder here, as they would a shared disk.
SHARED = "/mnt"
# mpirun waits for a lost host until TCP gives up, which by default takes a quarter of an hour.
SET_UP = f"""set -e; hostname "host$1"; mount --bind "$0" {SHARED}; ip link set lo up
    echo 5 >/proc/sys/net/ipv4/tcp_retries2
    mount -t tmpfs shm /dev/shm; mount -t tmpfs tmp /tmp; echo ready; cat"""
# mpirun starts its daemons through this, in place of ssh. Each host serves its own pipe.
AGENT = f"""#!/bin/sh
host=$1; shift
printf '%s\\n' "$*" > "{SHARED}/$host.commands"
"""


def obstacle():
    """Why no hosts can be made here, or None."""
    if os.geteuid() != 0:
        return "hosts in namespaces need root"
    trial = subprocess.run(["unshare", "--net", "--uts", "--pid", "--fork", "--mount-proc", "sh", "-c",
                            "ip link add switch type bridge && ip link add name x type veth peer name y && which tc"],
                           env={"PATH": PATH}, capture_output=True, text=True)
    return f"namespaces, bridges or tc are not available: {trial.stderr.strip()}" if trial.returncode else None


def address(host):
    return f"10.0.0.{host}"


class Hosts(contextlib.ExitStack):
    """Numbered from 1. All that runs on a host ends with its first process, and that with its input."""

    def __init__(self, folder, count):
        super().__init__()
        self._folder, self._count, self._holders = folder, count, {}
        self._environment = {**harness.MPI_ENVIRONMENT, "PATH": PATH, "OMPI_MCA_btl": "self,tcp",
                             "OMPI_MCA_oob_tcp_if_include": "eth0", "OMPI_MCA_btl_tcp_if_include": "eth0",
                             "OMPI_MCA_plm_rsh_agent": f"{SHARED}/agent", "OMPI_MCA_plm_rsh_no_tree_spawn": "1"}

    def start(self):
        shutil.copy(harness.ADIT, self._folder / "adit")
        (harness.write_files(self._folder, {"agent": AGENT}) / "agent").chmod(0o755)
        self._switch = self._hold("--net", "sh", "-c", "ip link add name switch up type bridge && echo ready && cat")
        for host in range(1, self._count + 1):
            holder = self._holders[host] = self._hold("--net", "--uts", "--pid", "--fork", "--mount-proc", "sh", "-c",
                                                      SET_UP, self._folder, str(host))
            self.on_switch(f"ip link add port{host} type veth peer name eth0 netns {holder.pid}",
                           f"ip link set port{host} master switch up")
            self._run(host, "sh", "-c", f"ip address add {address(host)}/24 dev eth0 && ip link set eth0 up").wait()
            os.mkfifo(self._folder / f"{address(host)}.commands")
            self._run(host, "sh", "-c", f"while read -r line <{address(host)}.commands; do sh -c \"$line\"; done",
                      stderr=subprocess.DEVNULL)
        return self

    def on_switch(self, *commands):
        for command in commands:
            subprocess.run(["nsenter", f"--net=/proc/{self._switch.pid}/ns/net", *command.split()],
                           env=self._environment, check=True)

    def kill(self, host):
        """As at a power cut, it tells nobody."""
        self.on_switch(f"ip link set port{host} down")
        self._holders[host].stdin.close()

    def mpirun(self, hosts, *args):
        return self._run(hosts[0], "mpirun", "--bind-to", "none", "--host", ",".join(map(address, hosts)), "./adit",
                         *map(str, args), stderr=subprocess.PIPE, text=True)

    def _hold(self, *words):
        holder = subprocess.Popen(["unshare", *words], env=self._environment, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE)
        self.enter_context(holder)
        assert holder.stdout.readline() == b"ready\n"
        return holder

    def _run(self, host, *words, **options):
        spaces = f"/proc/{self._holders[host].pid}/ns"
        return subprocess.Popen(["nsenter", f"--net={spaces}/net", f"--uts={spaces}/uts", f"--mount={spaces}/mnt",
                                 f"--pid={spaces}/pid_for_children", "env", f"--chdir={SHARED}", *words],
                                env=self._environment, stdin=subprocess.DEVNULL, **options)
