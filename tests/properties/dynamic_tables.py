"""Draws the tables of a dynamic graph in which neighbours tend to move together."""
from datetime import date, timedelta
from decimal import Decimal
from itertools import combinations

from properties.cases import UNUSABLE, add_noise, vertex_ids


def draw_times(rng, count):
    """Earliest first. Sorting as text gets all but the dates wrong."""
    kind = rng.choice(["integers", "integers", "decimals", "dates", "words"])
    if kind == "integers":
        return [str(time) for time in sorted(rng.sample(range(5, 16), count))]
    if kind == "decimals":
        return [str(time * 2.5) for time in range(-2, count - 2)]
    if kind == "dates":
        return [str(date(2019, 12, 20) + timedelta(days=9 * time)) for time in range(count)]
    return [f"T{time}" for time in sorted(rng.sample(range(12), count))]


def draw_values(rng, size, count, columns, unit, slack):
    """Gives cells by (snapshot, vertex, column). Most changes equal the tolerance of `slack` units or just pass it."""
    noise, period = rng.choice([0.1, 0.25, 0.4, 0.6]), rng.choice([1, 2, 3, count])
    missing = rng.choice([0, 0, 0.05, 0.12])
    cells = {}
    directions = None
    for column in columns:
        if directions is None or rng.random() < 0.5:
            directions = [rng.choice([1, -1]) for _ in range(period)]
        for vertex in range(size):
            value = rng.randint(-5, 12)
            for time in range(count):
                padding = "0" if unit < 1 and rng.random() < 0.1 else ""
                cells[time, vertex, column] = "" if rng.random() < missing else f"{value * unit}{padding}"
                direction = rng.choice([1, 0, -1]) if rng.random() < noise else directions[time % period]
                value += direction * (slack + rng.choice([1, 1, 3])) or rng.choice([-slack, 0, slack])
    return cells


def draw_edges(rng, size, count):
    """Gives the pairs of each snapshot. Rings and paths have long distances that one more vertex can shorten."""
    pairs = list(combinations(range(size), 2))
    ring = [(a, b) for a, b in pairs if b - a in (1, size - 1)]
    density, churn = rng.choice([0.3, 0.5, 0.7, 0.9]), rng.choice([0, 0.1, 0.3, 1])
    lasting = rng.choice([ring, ring[1:], None, None, None]) or [pair for pair in pairs if rng.random() < density]
    return [[pair for pair in pairs if (rng.random() < density if rng.random() < churn else pair in lasting)]
            for _ in range(count)]


def tables_and_tolerance(rng, size, count, numeric, text=(), items=()):
    """Takes the numbers of vertices and snapshots, the names of the columns, and those for an `items` column."""
    times = draw_times(rng, count)
    ids = vertex_ids(rng, size)
    unit, slack = Decimal(rng.choice(["1", "0.1", "0.1", "0.01"])), rng.choice([0, 0, 1, 3, 7])
    cells = draw_values(rng, size, count, numeric, unit, slack)
    absent, named = rng.choice([0, 0, 0.05, 0.15]), rng.random() < 0.15
    vertex_rows = []
    for time in range(count):
        for vertex in rng.sample(range(size), size):
            row = {"time": times[time], "id": ids[vertex], **({"name": f"Person {vertex % 3}"} if named else {})}
            row |= {column: cells[time, vertex, column] for column in numeric}
            row |= {column: rng.choice(["red", "red", "red", "pale blue", ""]) for column in text}
            if items:
                row["items"] = "|".join(item for item in items if rng.random() < 0.6)
            if rng.random() >= absent:
                vertex_rows.append(row)

    timeless = rng.random() < 0.2
    edge_rows = []
    for time, pairs in zip(times, draw_edges(rng, size, 1 if timeless else count)):
        for pair in pairs:
            for _ in range(rng.choice([1, 1, 1, 1, 2])):
                source, target = rng.sample(pair, 2)
                edge_rows.append({**({} if timeless else {"time": time}), "source": ids[source], "target": ids[target]})
    if not edge_rows or len({row["time"] for row in vertex_rows}) < count:
        return UNUSABLE
    if not all(any(row[column] for row in vertex_rows) for column in [*numeric, *text]):
        return UNUSABLE
    add_noise(rng, edge_rows)
    if rng.random() < 0.5:
        rng.shuffle(vertex_rows)
        rng.shuffle(edge_rows)
    options = {"tolerance": str(slack * unit)} if slack or rng.random() < 0.1 else {}
    return {"vertices": vertex_rows, "edges": edge_rows}, options
