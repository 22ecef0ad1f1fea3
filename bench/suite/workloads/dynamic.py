"""Workloads 13 to 15: recurrent evolutions, and co-evolution."""
from suite.adit import Adit
from suite.case import Case, Target
from suite.peers.cgsminer import CgsMiner
from suite.peers.multidupehack import Multidupehack

DBLP, VENUES = "dblp-periods", 43
ONLY_VENUES = "--exclude Conf,Journal,degree,closeness,betweennes,eigenvector,pagerank,num*,maxClique,clustering"
FLIGHT_SUPPORTS = (30, 25, 20)


def flights(support: int) -> Case:
    return Case(14, f"Daily flights, recurrent, support {support}",
                Adit("recurrent", "flights-daily", f"--min-support {support}"))


def coevolution(diameter: int | None, speedup: float) -> Case:
    options = (f"{ONLY_VENUES} --min-vertices 2 --min-times 2 --min-attributes 2 --min-volume 20 --min-purity 0.35 "
               f"--min-gain 1.1{f' --max-diameter {diameter}' if diameter else ''}")
    return Case(15, f"DBLP periods, co-evolution, diameter {diameter or 'unbounded'}, against an easier job",
                Adit("coevolution", DBLP, options), (Multidupehack(DBLP, VENUES, "2 2 2"),), Target(speedup),
                same_job=False)


CASES = [
    Case(13, "DBLP periods, recurrent, 2/2/1, from HDF5",
         Adit("recurrent", DBLP, f"{ONLY_VENUES} --min-support 2 --min-vertices 2 --min-common 1", hdf5=True),
         (CgsMiner(DBLP, VENUES, 2, 2, 1),), Target(100), patterns=1983),
    *map(flights, FLIGHT_SUPPORTS),
    coevolution(None, speedup=5),
    coevolution(1, speedup=1),
    coevolution(2, speedup=1),
]
