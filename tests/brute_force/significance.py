"""The patterns that tell two classes apart, in exact fractions, from the list of all patterns."""
from collections import Counter
from fractions import Fraction
from itertools import count
from math import comb

from brute_force import static_graphs, subgraphs


def fisher(inside, outside, size, total):
    """For a pattern in `inside` of the `size` graphs of a class, and in `outside` of the others."""
    support = inside + outside
    ways = [comb(size, held) * comb(total - size, support - held) for held in range(support + 1)]
    return min(1, Fraction(2 * min(sum(ways[:inside + 1]), sum(ways[inside:])), comb(total, support)))


def as_host(graph):
    place = {vertex: index for index, vertex in enumerate(graph.items)}
    return list(graph.items.values()), [(place[source], place[target], label) for source, target, label in graph.edges]


def mine(vertex_rows, edge_rows, class_of, chosen, level, *, min_support=1, **options):
    """Gives the records with their exact p, and the number of patterns tested."""
    patterns = subgraphs.mine(vertex_rows, edge_rows, min_support=min_support, **options)
    names = dict.fromkeys(row["graph"] for row in vertex_rows + edge_rows)
    graphs = static_graphs(vertex_rows, edge_rows, options.get("only"), options.get("exclude"))
    hosts = [(class_of[name], as_host(graph)) for name, graph in zip(names, graphs)]
    total, size = len(hosts), sum(name == chosen for name, _ in hosts)
    smaller = min(size, total - size)
    for least in count(min_support):
        tested = [record for record in patterns if record["support"] >= least]
        most = min(least, smaller)
        if len(tested) * min(1, Fraction(2 * comb(smaller, most), comb(total, most))) <= level:
            break
    found = []
    for record in tested:
        pattern = record["vertices"], [(source, target, "".join(label)) for source, target, *label in record["edges"]]
        held = Counter(name for name, host in hosts if subgraphs.embeds(pattern, host, options.get("directed", True)))
        p = fisher(held[chosen], held.total() - held[chosen], size, total)
        if p * len(tested) <= level:
            found.append({**record, "classes": {name: held[name] for name, _ in hosts}, "p": p})
    return found, len(tested)
