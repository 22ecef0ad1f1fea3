"""Seeded synthetic inputs, large enough that threads and ranks really share the work."""
import random

import harness


def follower_graph(folder, vertices=1500, seed=1):
    rng = random.Random(seed)
    held = (rng.sample("aaabbcde", rng.randint(1, 3)) for _ in range(vertices))
    arcs = ((v, (v + rng.randint(-9, 9)) % vertices) for v in range(vertices) for _ in range(rng.randint(0, 7)))
    return harness.write_files(folder, {
        "vertices.csv": "id,items\n" + "".join(f"v{v},{'|'.join(items)}\n" for v, items in enumerate(held)),
        "edges.csv": "source,target\n" + "".join(f"v{a},v{b}\n" for a, b in arcs)})


def molecules(folder, graphs=60, seed=2):
    rng = random.Random(seed)
    lines = []
    for graph in range(graphs):
        lines += [f"t # {graph}", *(f"v {v} {rng.choice('CCCCNO')}" for v in range(24))]
        lines += [f"e {rng.randint(max(0, v - 3), v - 1)} {v} 1" for v in range(1, 24)]
        lines += [f"e {v} {v + 4} 1" for v in rng.sample(range(20), 4)]
    return harness.write_files(folder, {"molecules.lg": "\n".join(lines) + "\n"}) / "molecules.lg"


# Each takes a folder to write into, and gives the arguments of a run of some tenths of a second.
RUNS = {
    "single graph": lambda folder: ["subgraphs", follower_graph(folder), "--min-support", 190, "--max-vertices", 4],
    "collection": lambda folder: ["subgraphs", molecules(folder), "--min-support", 6, "--closed"],
}


def endless(folder):
    """The arguments of a run that never ends in practice."""
    return ["subgraphs", follower_graph(folder), "--min-support", 20]
