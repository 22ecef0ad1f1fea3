"""Workloads 16 and 17: from CSV to HDF5. Their count is of vertices."""
from suite.case import Case, Target
from suite.importing import Import
from suite.peers.gzip import Gzip

SOCIAL = Import("social", threads=2)

CASES = [
    Case(16, "Import of the social CSV, 2 threads", SOCIAL, (Gzip("social"),), Target(1, memory_bytes=10**9),
         patterns=107_614, same_job=False),
    Case(17, "Import of ten times as much, against the first", Import("social", threads=2, enlarged=True), (SOCIAL,),
         Target(1 / 12, memory_ratio=1 / 12), patterns=1_076_140, same_job=False),
    Case(17, "The same with sparse ids", Import("social", threads=2, enlarged=True, sparse=True),
         (Import("social", threads=2, sparse=True),), Target(1 / 12, memory_ratio=1 / 12), patterns=1_076_140,
         same_job=False),
]
