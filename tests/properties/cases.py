"""What a case is, and how a seed becomes one."""
import csv
import io
import random
from collections import namedtuple
from itertools import count

from brute_force import Budget, TooBig

# `files` maps the names in a table folder to their text. `args` is the command, then the options that go after GRAPH.
# An argument that is the name of one of the files stands for its path.
# `expected` holds the JSON Lines records, and `key` maps a record to a value that ignores its free choices of order.
Case = namedtuple("Case", "seed files args expected key")

# Drawn when the input or the options are such that the program may rightly refuse them.
UNUSABLE = None


def settle(command, seed, draw, solve, units, telling=bool):
    """Draws until the brute force can afford the case and, as a rule, its answer is `telling`.

    `draw(rng)` gives (tables, options); `solve(tables, options, budget)` gives (expected, key).
    """
    for attempt in count():
        rng = random.Random(f"{command} {seed} {attempt}")
        drawn = draw(rng)
        if drawn is UNUSABLE:
            continue
        tables, options = drawn
        try:
            expected, key = solve(tables, options, Budget(units))
        except TooBig:
            continue
        # Empty or trivial answers prove little, but some must stay.
        if telling(expected) or rng.random() < (0.25 if expected else 0.1):
            files = {f"{name}.csv": table_text(rows) for name, rows in tables.items()}
            threads = rng.choice([None, 1, 1, 2, 3, 4])
            return Case(seed, files, [command, *arguments({**options, "threads": threads})], expected, key)


def table_text(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def arguments(options):
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name == "directed" and not value:
            words.append("--undirected")
        elif value is True:
            words.append(flag)
        elif value is not None:
            words += [flag, str(value)]
    return words


def sometimes(rng, **choices):
    """Takes name=(probability, values). The options that are left out test the defaults."""
    return {name: rng.choice(values) for name, (probability, values) in choices.items() if rng.random() < probability}


def count_or_percentage(rng, wanted, total):
    """Spells a threshold, often as a percentage that sits on a rounding boundary or just past one."""
    if wanted > total or rng.random() < 0.7:
        return wanted
    tenths = rng.choice([1000 * wanted // total, 1000 * (wanted - 1) // total + 1])
    return f"{tenths / 10:g}%"


def globs(rng, names, most):
    """Gives a list of globs of which each matches one of the names at least."""
    chosen = rng.sample(names, rng.randint(1, min(most, len(names))))
    return ",".join(rng.choice([name, name, name[0] + "*", "*" + name[-1]]) for name in chosen)


def name_filters(rng, names):
    names = sorted(names)
    options = {}
    if len(names) > 1 and rng.random() < 0.15:
        options["only"] = globs(rng, names, 4)
    if len(names) > 1 and rng.random() < 0.15:
        options["exclude"] = globs(rng, names, 2)
    return options


def vertex_ids(rng, size):
    """Gives ids that say nothing about position: sparse, shuffled, and some equal only as numbers."""
    spell = rng.choice(["v{}".format, str, lambda n: "0" * (n % 2) + str(n // 2), 'é, "{}"'.format])
    return [spell(number) for number in rng.sample(range(2 * size + 8), size)]


def add_noise(rng, edge_rows):
    """Adds repeated edges and self-loops, which must change nothing."""
    if edge_rows and rng.random() < 0.3:
        edge_rows += rng.choices(edge_rows, k=2)
    if edge_rows and rng.random() < 0.3:
        edge_rows += [{**row, "target": row["source"]} for row in rng.choices(edge_rows, k=2)]
