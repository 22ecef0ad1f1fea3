"""Synthetic graphs whose truth is known, for measuring what `adit explore` claims.

Each model gives its files as {name: text}. Those in NOTHING come with the levels at which any claim is false. Those in
PLANTED come with a test of whether a finding is the planted one.
"""
import itertools
import math
import random
from collections.abc import Callable, Iterable, Sequence
from typing import Any

Files = dict[str, str]
Finding = dict[str, Any]
Model = Callable[[random.Random], Files]
Pairs = list[tuple[int, int]]
SIZE = 600


def table(titles: str, rows: Iterable[Iterable[object]]) -> str:
    return titles + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def static(edges: Iterable[Sequence[object]], titles: str = "", rows: Iterable[Iterable[object]] = (),
           more: str = "") -> Files:
    files = {"edges.csv": table("source,target" + more, edges)}
    return files | ({"vertices.csv": table("id," + titles, ([v, *row] for v, row in enumerate(rows)))} if titles
                    else {})


def once(pairs: Iterable[tuple[int, int]]) -> Pairs:
    return sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})


def scattered(rng: random.Random, count: int, size: int = SIZE) -> Pairs:
    return [(rng.randrange(size), rng.randrange(size)) for _ in range(count)]


def with_triangles(rng: random.Random) -> Pairs:
    """Each newcomer joins both ends of two links, so there are hubs and many triangles."""
    edges = [(0, 1)]
    for vertex in range(2, SIZE):
        edges += [(end, vertex) for link in rng.choices(edges, k=2) for end in link]
    return once(edges)


def in_blocks(rng: random.Random, blocks: int, inside: int, across: int) -> Pairs:
    """A vertex's block is its remainder."""
    return [(a, b - b % blocks + a % blocks) for a, b in scattered(rng, inside)] + scattered(rng, across)


def some_mutual(rng: random.Random, pairs: Pairs) -> Pairs:
    return [arc for a, b in pairs for arc in rng.choice([[(a, b)], [(b, a)], [(a, b), (b, a)]])]


def values_at_random(rng: random.Random) -> Files:
    return static(with_triangles(rng), "team,site", ([rng.choice("abcde"), rng.choice("xxy")] for _ in range(SIZE)))


def items_at_random(rng: random.Random) -> Files:
    rows = (["|".join({f"w{int(rng.paretovariate(0.6)) % 60}" for _ in range(3)})] for _ in range(SIZE))
    return static(with_triangles(rng), "items", rows)


def values_by_degree(rng: random.Random) -> Files:
    edges = with_triangles(rng)
    ends = [end for edge in edges for end in edge]
    return static(edges, "team", (["abc"[min(2, int(ends.count(v) * rng.random() / 3))]] for v in range(SIZE)))


def values_of_neighbours(rng: random.Random) -> Files:
    """A Potts model, by Gibbs sampling."""
    edges = with_triangles(rng)
    around: list[list[int]] = [[] for _ in range(SIZE)]
    for a, b in edges:
        around[a].append(b)
        around[b].append(a)
    values = rng.choices(range(4), k=SIZE)
    for vertex in itertools.chain(*[range(SIZE)] * 40):
        near = [values[other] for other in around[vertex]]
        values[vertex] = rng.choices(range(4), [math.exp(0.3 * near.count(value)) for value in range(4)])[0]
    return static(edges, "team", (["abcd"[value]] for value in values))


def blocks(rng: random.Random) -> Files:
    return static(once(in_blocks(rng, 4, 2400, 600)), "team", (["abcd"[v % 4]] for v in range(SIZE)))


def directed_blocks(rng: random.Random) -> Files:
    return static(some_mutual(rng, once(in_blocks(rng, 3, 2000, 800))), "items", (["abc"[v % 3]] for v in range(SIZE)))


def blocks_and_a_copy(rng: random.Random) -> Files:
    rows = (["abcd"[v % 4], "xy"[v % 2 if rng.random() < 0.7 else rng.randrange(2)]] for v in range(SIZE))
    return static(once(in_blocks(rng, 4, 2400, 600)), "team,site", rows)


def degrees_alone(rng: random.Random) -> Files:
    weights = [rng.paretovariate(2.5) for _ in range(SIZE)]
    ends = rng.choices(range(SIZE), weights, k=5000)
    return static(once(zip(ends[::2], ends[1::2])))


def signs_by_arc(rng: random.Random) -> Files:
    return static(([*arc, rng.choice("+++-")] for arc in some_mutual(rng, with_triangles(rng))), more=",sign")


def signs_by_pair(rng: random.Random) -> Files:
    signs = {pair: rng.choice("+++-") for pair in with_triangles(rng)}
    return static(([*arc, signs[min(arc), max(arc)]] for arc in some_mutual(rng, list(signs))), more=",sign")


def times_at_random(rng: random.Random) -> Files:
    arcs = some_mutual(rng, once(scattered(rng, 500, 120)))
    return static(([*rng.choice(arcs), 10 ** 6 * rng.randrange(9) + rng.randrange(10 ** 5)] for _ in range(5000)),
                  more=",time")


def history(rng: random.Random, cell: Callable[[int, int], object], steps: int = 20, size: int = 150) -> Files:
    """`cell` gives the attribute `a` by vertex and time. Each vertex is linked to the next two, and to one far off."""
    edges = once([(v, (v + gap) % size) for v in range(size) for gap in (1, 2)] + scattered(rng, size, size))
    rows = ([time, v, cell(v, time), round(rng.random(), 3)] for v in range(size) for time in range(steps))
    return {"edges.csv": table("source,target", edges), "vertices.csv": table("time,id,a,b", rows)}


def noise(rng: random.Random) -> Files:
    return history(rng, lambda v, time: round(rng.random(), 3))


def drifts(rng: random.Random) -> Files:
    """Neighbours drift alike, but each makes its steps at random."""
    walks = [list(itertools.accumulate(rng.gauss(v / 75 - 1, 1) for _ in range(20))) for v in range(150)]
    return history(rng, lambda v, time: round(walks[v][time], 3))


def one_shock(rng: random.Random) -> Files:
    return history(rng, lambda v, time: round(rng.gauss(2 * (time == 7), 1), 3))


def lasting_states(rng: random.Random) -> Files:
    """Neighbours start alike, and each then changes on its own."""
    states = [list(itertools.accumulate(range(19), lambda old, _: rng.randrange(3) if rng.random() < 0.15 else old,
                                        initial=v // 50)) for v in range(150)]
    return history(rng, lambda v, time: "xyz"[states[v][time]])


def late_starters(rng: random.Random) -> Files:
    return history(rng, lambda v, time: round(rng.random(), 3) if v >= 30 or time > 14 else "")


def classes_at_random(rng: random.Random) -> Files:
    files = {"M_A.txt": "", "M_graph_indicator.txt": "", "M_graph_labels.txt": "", "M_node_labels.txt": ""}
    for graph in range(120):
        files["M_graph_labels.txt"] += f"{rng.randrange(2)}\n"
        for vertex in range(1, 11):
            files["M_graph_indicator.txt"] += f"{graph + 1}\n"
            files["M_node_labels.txt"] += f"{rng.choice('00012')}\n"
            if vertex > 1:
                a, b = 10 * graph + vertex, 10 * graph + rng.randint(max(1, vertex - 3), vertex - 1)
                files["M_A.txt"] += f"{a}, {b}\n{b}, {a}\n"
    return files


def level_of(finding: Finding) -> str:
    if finding["miner"] == "mixing":
        return "mixing"
    if finding["null"] == "steps":
        return "shared" if finding["reason"].startswith("a change that the whole graph shares") else "groups"
    return "arrangements" if finding["null"] == "items" else str(finding["null"])


NOTHING: dict[Model, tuple[str, ...]] = {
    **dict.fromkeys([values_at_random, items_at_random, values_by_degree], ("mixing", "arrangements")),
    values_of_neighbours: ("arrangements",),
    **dict.fromkeys([blocks, directed_blocks, blocks_and_a_copy], ("arrangements", "edges")),
    degrees_alone: ("edges",),
    **dict.fromkeys([signs_by_arc, signs_by_pair], ("labels",)),
    times_at_random: ("times",),
    **dict.fromkeys([noise, drifts, lasting_states, late_starters], ("shared", "groups")),
    one_shock: ("groups",),
    classes_at_random: ("classes", "mixing", "arrangements")}

RARE = ["ash", "elm", "yew", "oak", "fir"]


def rare_pattern(rng: random.Random, links: Pairs, directed: bool = False, rare: Sequence[str] = RARE) -> Files:
    """15 copies among 2,000 vertices with common items. Each of its items has 25 other holders."""
    size, nodes = 2000, max(end for link in links for end in link) + 1
    items = [{f"common{int(rng.paretovariate(1)) % 12}" for _ in range(2)} for _ in range(size)]
    chosen = rng.sample(range(size), 40 * nodes)
    for place, vertex in enumerate(chosen):
        items[vertex].add(rare[place % nodes])
    edges = once(scattered(rng, 3 * size, size))
    copies = [(chosen[first + a], chosen[first + b]) for first in range(0, 15 * nodes, nodes) for a, b in links]
    cells = ('"' + "|".join(sorted(held)).replace('"', '""') + '"' for held in items)
    return static(some_mutual(rng, edges) + copies if directed else once(edges + copies), "items",
                  ([cell] for cell in cells))


def rare_triangle(rng: random.Random) -> Files:
    return rare_pattern(rng, [(0, 1), (1, 2), (2, 0)])


def rare_cycle_of_arcs(rng: random.Random) -> Files:
    return rare_pattern(rng, [(0, 1), (1, 2), (2, 0)], directed=True)


def rare_tree(rng: random.Random) -> Files:
    return rare_pattern(rng, [(0, 1), (1, 2), (2, 3), (2, 4)])


def rule_on_triangles(rng: random.Random) -> Files:
    """The six values of each added triangle sum to a multiple of six, which no pair shows."""
    edges = scattered(rng, 1500)
    for a, b in scattered(rng, 300):
        c = 6 * rng.randrange(SIZE // 6) + -(a + b) % 6
        edges += [(a, b), (b, c), (c, a)]
    return static(once(edges), "team", (["abcdef"[v % 6]] for v in range(SIZE)))


def group_beside_a_shock(rng: random.Random) -> Files:
    own = [rng.random() for _ in range(20)]
    return history(rng, lambda v, time: round(3 * (time == 7) + (own[time] if v < 10 else rng.random()), 3))


def is_rare(finding: Finding) -> bool:
    return "text" in finding and len({item for items in finding["vertices"] for item in items} & set(RARE)) >= 3


PLANTED: dict[Model, Callable[[Finding], bool]] = {
    **dict.fromkeys([rare_triangle, rare_cycle_of_arcs, rare_tree], is_rare),
    rule_on_triangles: lambda finding: level_of(finding) == "arrangements" and len(finding["edges"]) == 3,
    group_beside_a_shock: lambda finding: (level_of(finding) == "groups" and
                                           {"3", "4", "5"} <= set(finding.get("vertices") or finding["core"]))}
