"""The rows of the table, in order. run.py has an option for each program that they name."""
from suite.workloads import (cliques, communities, dynamic, findings, hard_counts, importing, main_job, questions,
                             ranking, subgraphs)

CASES = [*subgraphs.CASES, *cliques.CASES, *dynamic.CASES, *importing.CASES, *communities.CASES, *ranking.CASES,
         *hard_counts.CASES, *main_job.CASES, *findings.CASES, *questions.CASES]
