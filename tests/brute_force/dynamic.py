"""Turns the tables of a dynamic graph into steps, and measures distances in them."""
import math
import re
from collections import namedtuple
from fractions import Fraction

from brute_force import NOT_ATTRIBUTES, listed_items, matches, selected

# `items` maps each vertex of the step's first snapshot to a set. An edge is a frozenset of two vertices.
Step = namedtuple("Step", "name items edges")

NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
DATE = re.compile(r"\d{4}-\d\d-\d\d")


def time_order(rows):
    times = list(dict.fromkeys(row["time"] for row in rows if "time" in row))
    if all(map(NUMBER.fullmatch, times)):
        return sorted(times, key=Fraction)
    if all(map(DATE.fullmatch, times)):
        return sorted(times)
    parts = [re.fullmatch(r"(\D*)(\d+)(\D*)", time) for time in times]
    if all(parts) and len({(part[1], part[3]) for part in parts}) == 1:
        return [part[0] for part in sorted(parts, key=lambda part: int(part[2]))]
    return times


def attributes(vertex_rows, only=None, exclude=None, categorical=None):
    """Gives the names of the numeric attributes in use, and of the others."""
    columns = [column for column in vertex_rows[0] if column not in NOT_ATTRIBUTES and selected(only, exclude, column)]
    numeric = [column for column in columns if not matches(categorical, column)
               and all(NUMBER.fullmatch(row[column]) for row in vertex_rows if row[column])]
    return numeric, [column for column in columns if column not in numeric]


def steps(vertex_rows, edge_rows, *, tolerance=0, steady=False, categorical=None, only=None, exclude=None,
          trends_only=False):
    numeric, text = attributes(vertex_rows, only, exclude, categorical)
    tolerance = Fraction(tolerance)
    times = time_order(vertex_rows + edge_rows)
    snapshots = [{row["id"]: row for row in vertex_rows if row["time"] == time} for time in times] + [{}]

    def items(row, next_row):
        held = set()
        for column in numeric:
            if row[column] and next_row.get(column):
                change = Fraction(next_row[column]) - Fraction(row[column])
                if abs(change) > tolerance:
                    held.add(column + ("+" if change > 0 else "-"))
                elif steady:
                    held.add(column + "=")
        if trends_only:
            return held
        return held | {f"{column}={row[column]}" for column in text if row[column]} | listed_items(row, only, exclude)

    return [Step(time,
                 {vertex: items(row, snapshots[index + 1].get(vertex, {})) for vertex, row in snapshots[index].items()},
                 {frozenset((row["source"], row["target"])) for row in edge_rows
                  if row.get("time", time) == time and row["source"] != row["target"]})
            for index, time in enumerate(times[:-1] if numeric else times)]


def connected(vertices, edges, max_diameter=None):
    """Tests the subgraph that the vertices induce: no path may leave them."""
    vertices = frozenset(vertices)
    inner = [edge for edge in edges if edge <= vertices]

    def reaches_all(start, hops):
        reached = {start}
        while hops > 0 and reached != vertices:
            further = reached.union(*[edge for edge in inner if not reached.isdisjoint(edge)])
            if further == reached:
                break
            reached, hops = further, hops - 1
        return reached == vertices

    if max_diameter is None:
        return reaches_all(min(vertices), math.inf)
    return all(reaches_all(start, max_diameter) for start in vertices)
