"""Gives tests a real Slurm cluster of two nodes with two CPUs each."""
import pytest

import harness
from cluster import Cluster, obstacle


@pytest.fixture(scope="session")
def running_cluster(tmp_path_factory):
    if harness.SANITIZED:
        pytest.skip("Slurm jobs test scripts, which the sanitizers only slow down")
    if reason := obstacle():
        pytest.skip(reason)
    with Cluster(tmp_path_factory.mktemp("slurm")) as cluster:
        yield cluster


@pytest.fixture
def slurm(running_cluster):
    yield running_cluster
    running_cluster.cancel_all()
