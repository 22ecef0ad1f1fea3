"""Workloads 26 to 29: `rank`, and the Python package."""
from suite.adit import Adit
from suite.case import Case, Target
from suite.python import InPandas, InPython
from suite.reranking import Rank

MOLECULES, SUPPORT = "molecules/Compound_422", "20"
MILLION = Adit("subgraphs", MOLECULES, f"--min-support {SUPPORT}", 2, "jsonl")


def mining(miner: str, graph: str, options: str) -> Adit:
    return Adit(miner, graph, options, 2, "jsonl", hdf5=True)


def distinct(name: str, job: Adit) -> Case:
    return Case(27, f"The first 100 distinct of 100,000 {name}, against mining them",
                Rank(job, "--shuffles 0 --max-overlap 0.5 --top 100"), (job,), Target(1 / 5), same_job=False)


TWITTER = mining("subgraphs", "twitter.tar.gz", "--max-vertices 3 --top 10000")

CASES = [
    Case(26, "Lifts of Twitter's top 10,000 in 20 shuffles, against mining them", Rank(TWITTER, "--shuffles 20"),
         (TWITTER,), Target(1 / 20), patterns=10_000),
    distinct("co-evolutions of flights", mining("coevolution", "flights-daily", "--min-vertices 34 --top 100000")),
    distinct("subgraphs of Twitter", mining("subgraphs", "twitter.tar.gz", "--max-vertices 3 --top 100000")),
    distinct("subgraphs of Compound_422", mining("subgraphs", MOLECULES, "--top 100000")),
    Case(28, "Graph.from_pandas of social, against importing its CSV", InPython("from_pandas", "social"),
         (InPython("import", "social"),), Target(1), mining_only=True),
    Case(29, "A million subgraphs in Python, against the program", InPython("mine", MOLECULES, SUPPORT), (MILLION,),
         Target(1 / 1.1)),
    Case(29, "Their to_pandas(), against read_json", InPython("to_pandas", MOLECULES, SUPPORT),
         (InPandas("read_json", MOLECULES, MILLION),), Target(3), mining_only=True),
]
