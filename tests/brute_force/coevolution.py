"""Hierarchical co-evolution, by trying every set of trends with every set of steps and every set of vertices.

A trend is (node, sign). Purity and gain stay fractions until they are reported.
"""
from collections import defaultdict
from fractions import Fraction
from functools import cache

from brute_force import Budget, dynamic, subsets, undominated

OPPOSITE = {"+": "-", "-": "+"}


class Hierarchy:
    """The tree above the attributes in use. The root is None."""

    def __init__(self, rows, attributes):
        declared = {row["child"]: row["parent"] for row in rows}
        if "All" not in declared:
            declared = {child: parent for child, parent in declared.items() if parent != "All"}
        self.parent = {}
        self.leaves = defaultdict(set)
        for attribute in attributes:
            node = attribute
            while node is not None:
                self.leaves[node].add(attribute)
                self.parent[node] = declared.get(node)
                node = self.parent[node]

    def children(self, node):
        return [child for child, parent in self.parent.items() if parent == node]

    def under(self, node, ancestor):
        return node is not None and (node == ancestor or self.under(self.parent[node], ancestor))

    def trend_sets(self, node=None):
        """Lists the sets of trends, the empty one too, in which no node meets itself or an ancestor."""
        sets = [frozenset()]
        for child in self.children(node):
            sets = [one | other for other in self.trend_sets(child) for one in sets]
        return sets if node is None else sets + [frozenset([(node, sign)]) for sign in OPPOSITE]

    def leaf_count(self, trends):
        return sum(len(self.leaves[node]) for node, _ in trends)

    def lifted(self, trends):
        return [{trend for trend in trends if not self.under(trend[0], self.parent[node])} | {(self.parent[node], sign)}
                for node, sign in trends if self.parent[node] is not None]

    def replaced(self, trends):
        return [trends - {(node, sign)} | {(child, sign)} for node, sign in trends for child in self.children(node)]


def mine(vertex_rows, edge_rows, hierarchy_rows=(), *, min_vertices=2, min_times=1, min_attributes=1, min_volume=1,
         min_purity="0.75", min_gain="1.1", max_diameter=None, keep_general=False, tolerance=0, directed=None,
         only=None, exclude=None, budget=None):
    budget = budget or Budget()
    min_purity, min_gain = Fraction(min_purity), Fraction(min_gain)
    steps = dynamic.steps(vertex_rows, edge_rows, tolerance=tolerance, only=only, exclude=exclude, trends_only=True)
    tree = Hierarchy(hierarchy_rows, dynamic.attributes(vertex_rows, only, exclude)[0])
    moves = {(node, sign): [{vertex: sum(leaf + sign in items for leaf in tree.leaves[node])
                             for vertex, items in step.items.items()} for step in steps]
             for node in tree.parent for sign in OPPOSITE}
    movers = {trend: [{vertex for vertex in counts if counts[vertex]} for counts in moves[trend]] for trend in moves}

    @cache
    def connected(vertices, time):
        budget.spend(10)
        return dynamic.connected(vertices, steps[time].edges, max_diameter)

    def full_groups(trends):
        holders = [set.intersection(*(movers[trend][time] for trend in trends)) for time in range(len(steps))]
        cohesive = []
        for times in subsets(time for time in range(len(steps)) if holders[time]):
            common = set.intersection(*(holders[time] for time in times))
            budget.spend(2 + 2 ** len(common))
            cohesive += [(frozenset(vertices), frozenset(times)) for vertices in subsets(common)
                         if all(connected(vertices, time) for time in times)]
        cohesive.sort(key=lambda group: len(group[0]) + len(group[1]), reverse=True)
        return undominated(cohesive, lambda group, other: group[0] <= other[0] and group[1] <= other[1])

    @cache
    def count(trend, vertices, times):
        return sum(moves[trend][time][vertex] for time in times for vertex in vertices)

    def record_if_valid(trends, vertices, times):
        def volume_of(some):
            return sum(count(trend, vertices, times) for trend in some)

        def purity_of(some):
            return Fraction(volume_of(some), len(vertices) * len(times) * tree.leaf_count(some))

        if len(vertices) < min_vertices or len(times) < min_times or tree.leaf_count(trends) < min_attributes:
            return None
        budget.spend(15)
        if any(volume_of([(node, sign)]) < volume_of([(node, OPPOSITE[sign])]) for node, sign in trends):
            return None
        volume, purity = volume_of(trends), purity_of(trends)
        if volume < min_volume or purity < min_purity:
            return None
        gain = min((purity / purity_of(lifted) for lifted in tree.lifted(trends)), default=None)
        if gain is not None and gain < min_gain:
            return None
        if not keep_general and any(purity_of(replaced) >= min_gain * purity for replaced in tree.replaced(trends)):
            return None
        return {"vertices": sorted(vertices), "times": [steps[time].name for time in sorted(times)],
                "trends": sorted(node + sign for node, sign in trends), "volume": volume, "purity": float(purity),
                "gain": None if gain is None else float(gain)}

    trend_sets = [trends for trends in tree.trend_sets() if trends]
    budget.spend(5 * len(trend_sets))
    valid = defaultdict(dict)
    for trends in trend_sets:
        for group in full_groups(trends):
            if record := record_if_valid(trends, *group):
                valid[group][trends] = record
    return [record for rivals in valid.values() for trends, record in rivals.items()
            if not any(trends < other for other in rivals)]
