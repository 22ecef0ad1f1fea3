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


def crowded_graph(folder, vertices=4000, seed=3):
    rng = random.Random(seed)
    edges = ((v, w) for v in range(vertices) for w in range(v + 1, min(vertices, v + 40)) if rng.random() < 0.6)
    held = ([f"l{i}" for i in range(24) if rng.random() < 0.55] for _ in range(vertices))
    return harness.write_files(folder, {
        "vertices.csv": "id,items\n" + "".join(f"v{v},{'|'.join(items)}\n" for v, items in enumerate(held)),
        "edges.csv": "source,target\n" + "".join(f"v{a},v{b}\n" for a, b in edges)})


def history(folder, vertices, times, seed=4):
    rng = random.Random(seed)
    rows = (f"{t},v{v},{','.join(str(rng.randint(0, 3)) for _ in 'abcd')}\n"
            for t in range(times) for v in range(vertices))
    edges = (f"{t},v{v},v{(v + gap) % vertices}\n"
             for t in range(times) for v in range(vertices) for gap in (1, 2, 5) if rng.random() < 0.8)
    return harness.write_files(folder, {
        "vertices.csv": "time,id,a,b,c,d\n" + "".join(rows), "edges.csv": "time,source,target\n" + "".join(edges),
        "hierarchy.csv": "child,parent\na,ab\nb,ab\nc,cd\nd,cd\n"})


# Each takes a folder to write into, and gives the arguments of a run of some tenths of a second.
RUNS = {
    "single graph": lambda folder: ["subgraphs", follower_graph(folder), "--min-support", 130, "--max-vertices", 4],
    "collection": lambda folder: ["subgraphs", molecules(folder), "--min-support", 3, "--closed"],
    "cliques": lambda folder: ["cliques", crowded_graph(folder), "--min-labels", 2, "--min-clique-size", 6],
    "recurrent": lambda folder: ["recurrent", history(folder, 200, 26), "--min-support", 3],
    "recurrent at each step":
        lambda folder: ["recurrent", history(folder, 150, 18), "--connectivity", "each", "--min-vertices", 3],
    "coevolution": lambda folder: ["coevolution", history(folder, 400, 16), "--min-times", 2, "--max-diameter", 2],
    "communities": lambda folder: ["communities", crowded_graph(folder, 1500), "--clique-size", 6,
                                   "--min-communities", 3],
}


def classed_molecules(folder):
    """The classes go by how much nitrogen there is."""
    file = molecules(folder, 400)
    classes = ("rich" if graph.count("N") > 4 else "poor" for graph in file.read_text().split("t #")[1:])
    return [file, "--classes", harness.write_files(folder, {"classes": "\n".join(classes)}) / "classes"]


RANKED = {
    "top of a single graph": lambda folder: ["subgraphs", follower_graph(folder), "--top", 2000, "--max-vertices", 4],
    "top of a collection": lambda folder: ["subgraphs", molecules(folder), "--top", 8000, "--closed"],
    "significant": lambda folder: ["subgraphs", *classed_molecules(folder), "--significant", 0.5],
    **{f"top of {name}": lambda folder, name=name, top=top: [*RUNS[name](folder), "--top", top]
       for name, top in (("cliques", 150), ("recurrent", 25000), ("coevolution", 150), ("communities", 150))},
}


def messages(folder, vertices=300, events=60_000, seed=7):
    rng = random.Random(seed)
    rows = (f"{rng.randrange(events)},{int(vertices * rng.random() ** 3)},{rng.randrange(vertices)}\n"
            for _ in range(events))
    return harness.write_files(folder, {"edges.csv": "time,source,target\n" + "".join(rows)})


QUESTIONS = {
    "sequences": lambda folder: ["match", messages(folder), "(a)-->(b)-->(c)--(d)", "--within", 900, "--per-vertex"],
    "list": lambda folder: ["match", crowded_graph(folder, 700), "(a:l1)--(b:l2:l3)--(c:l4:l5)--(a)--(d:l6:l7)",
                            "--list"],
    "counts by vertex": lambda folder: ["motifs", crowded_graph(folder, 600), "--size", 5, "--per-vertex"],
    "tested census": lambda folder: ["motifs", follower_graph(folder), "--size", 4, "--null", "edges",
                                     "--shuffles", 200],
}
EVERY_RUN = RUNS | RANKED | QUESTIONS


def dense_graph(folder, vertices, share, seed=5):
    rng = random.Random(seed)
    edges = ((a, b) for a in range(vertices) for b in range(a) if rng.random() < share)
    return harness.write_files(folder, {
        "vertices.csv": "id,items\n" + "".join(f"{v},a\n" for v in range(vertices)),
        "edges.csv": "source,target\n" + "".join(f"{a},{b}\n" for a, b in edges)})


def lopsided_graph(folder, apart=False, seed=6, hubs=7):
    """A long ring, beside a nearly bipartite pocket in which long paths just fail to fit. If `apart`, a collection."""
    rng = random.Random(seed)
    edges = [("l0", "l1"), *((f"r{v}", f"r{(v + 1) % 60}") for v in range(60))]
    edges += [(f"h{hub}", f"l{leaf}") for hub in range(hubs) for leaf in range(2 * hubs + apart)
              if rng.random() < 0.5]
    vertices = sorted({v for edge in edges for v in edge})

    def table(titles, rows):
        graphs = ["graph", *("ring" if row[0] == "r" else "pocket" for row in rows)]
        return "".join(f"{graph}," * apart + f"{row}\n" for graph, row in zip(graphs, [titles, *rows]))

    return harness.write_files(folder, {"vertices.csv": table("id,items", [f"{v},a" for v in vertices]),
                                        "edges.csv": table("source,target", [f"{a},{b}" for a, b in edges])})


def clique(size):
    return ", ".join(f"(v{a})--(v{b})" for a in range(size) for b in range(a))


# Runs that never end in practice, and write little.
ENDLESS = {
    "supports": lambda folder: ["subgraphs", dense_graph(folder, 200, 0.02), "--undirected", "--min-support", 150,
                                "--maximal"],
    "one clique enumeration": lambda folder: ["cliques", dense_graph(folder, 500, 0.9), "--min-clique-size", 90],
    "one test for cliques": lambda folder: [*ENDLESS["one clique enumeration"](folder), "--count"],
    "recurrent": lambda folder: ["recurrent", history(folder, 2000, 90), "--min-support", 3, "--min-vertices", 500],
    "coevolution": lambda folder: ["coevolution", history(folder, 3000, 60), "--min-times", 7, "--min-vertices", 3],
    "one count of matches": lambda folder: ["match", dense_graph(folder, 500, 0.9), clique(30)],
    "one percolation": lambda folder: ["communities", dense_graph(folder, 500, 0.9), "--clique-size", 60],
}

# Runs that write some hundreds of megabytes.
FLOODS = {
    "many patterns": lambda folder: ["subgraphs", molecules(folder), "--min-support", 1, "--max-patterns", 600_000],
    "one pattern": lambda folder: ["cliques", dense_graph(folder, 115, 0.75)],
}


def endless(folder):
    """The arguments of a run that never ends in practice."""
    return ["subgraphs", follower_graph(folder), "--min-support", 20]
