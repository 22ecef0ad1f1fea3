"""The rows of the table, in order. run.py has an option for each program that they name."""
from suite.workloads import subgraphs

CASES = [*subgraphs.CASES]
