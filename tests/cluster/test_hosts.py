"""Four hosts joined by TCP give the bytes of one, or an error in bounded time and a checkpoint that resumes."""
import json

import pytest

import harness
import processes
import workloads
from hosts import Hosts, obstacle

ALL = [1, 2, 3, 4]
LONG_SEARCH = ["subgraphs", "followers", "--min-support", 60,  "--max-vertices", 4]
LARGE_OUTPUT = ["subgraphs", "molecules.lg", "--min-support", 2, "--max-vertices", 11]
OUTPUT = ["--threads", 1, "-o", "found.jsonl"]
SAVING = [*OUTPUT, "--checkpoint", "saved", "--checkpoint-every", "20ms", "--max-silence", "5s"]


@pytest.fixture
def hosts(tmp_path):
    if reason := obstacle():
        pytest.skip(reason)
    workloads.molecules(tmp_path)
    workloads.follower_graph(tmp_path / "followers")
    with Hosts(tmp_path, len(ALL)) as made:
        yield made.start()


def finish(hosts, members, search, options, folder):
    """The run's account, and its notes."""
    run = hosts.mpirun(members, *search, *options)
    notes = run.communicate(timeout=120)[1]
    assert run.returncode == 0, notes
    assert (folder / "found.jsonl").read_text() == harness.run(*search, "--format", "jsonl", cwd=folder).stdout
    (folder / "found.jsonl").unlink()
    return json.loads((folder / "found.jsonl.run.json").read_text()), notes


def slow_down(hosts, host, rate):
    hosts.on_switch(f"tc qdisc add dev port{host} root tbf rate {rate} burst 16k latency 200ms")


def test_a_plain_run_and_a_slow_link(hosts, tmp_path):
    account, _ = finish(hosts, ALL, LARGE_OUTPUT, OUTPUT, tmp_path)
    assert [rank["bytes_written"] > 0 for rank in account["ranks"]] == [True] * len(ALL)
    slow_down(hosts, 3, "30mbit")
    finish(hosts, ALL, LARGE_OUTPUT, SAVING, tmp_path)


def fail_and_resume(run, hosts, search, folder):
    errors = run.communicate(timeout=120)[1]
    assert run.returncode != 0 and not (folder / "found.jsonl").exists()
    assert "adit: error: nothing has come from rank" in errors
    account, notes = finish(hosts, [1, 2, 4], search, SAVING, folder)
    assert account["resumed"]
    return notes


def test_a_host_dies_in_the_search_and_three_resume(hosts, tmp_path):
    run = hosts.mpirun(ALL, *LONG_SEARCH, *SAVING)
    processes.wait_until((tmp_path / "saved" / "checkpoint").exists)
    hosts.kill(3)
    assert ", 0 open tasks" not in fail_and_resume(run, hosts, LONG_SEARCH, tmp_path).partition("resuming")[2][:50]


def test_a_link_is_cut_in_the_writing_and_three_hosts_resume(hosts, tmp_path):
    # So that the writing cannot end first.
    slow_down(hosts, 3, "2mbit")
    run = hosts.mpirun(ALL, *LARGE_OUTPUT, *SAVING)
    processes.wait_until(lambda: (tmp_path / "saved" / "checkpoint").exists() and list(tmp_path.glob("found*.part")))
    hosts.on_switch("ip link set port3 down")
    fail_and_resume(run, hosts, LARGE_OUTPUT, tmp_path)
