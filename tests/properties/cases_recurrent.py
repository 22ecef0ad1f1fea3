"""Seeded cases for `adit recurrent`."""
from brute_force import dynamic, listed_items, recurrent
from properties.cases import UNUSABLE, count_or_percentage, globs, name_filters, settle, sometimes
from properties.dynamic_tables import tables_and_tolerance

BUDGET = 20000


def draw(rng):
    snapshots = rng.choice([2, 3, 4, 5, 5, 6, 6, 7, 7, 8])
    # No name ends as a value does, so no glob matches an item such as `colour=red` without matching its attribute.
    numeric = rng.sample(["a", "ab", "b", "rank"], rng.choice([0, 1, 1, 1, 2, 2, 2, 3]))
    text = ["colour"] if rng.random() < (0.2 if numeric else 0.6) else []
    items = ["x", "xy", "z"][:rng.randint(1, 3)] if rng.random() < (0.2 if numeric else 0.6) else []
    written = tables_and_tolerance(rng, rng.randint(3, 8), snapshots, numeric, text, items)
    if written is UNUSABLE:
        return UNUSABLE
    tables, options = written
    rows = tables["vertices"]
    options |= name_filters(rng, {*numeric, *text}.union(*(listed_items(row, None, None) for row in rows)))
    only, exclude = options.get("only"), options.get("exclude")
    in_use = dynamic.attributes(rows, only, exclude)[0]
    if in_use and rng.random() < 0.15:
        options["categorical"] = globs(rng, in_use, 2)
    numeric, text = dynamic.attributes(rows, only, exclude, options.get("categorical"))
    if not numeric and not text and not any(listed_items(row, only, exclude) for row in rows):
        return UNUSABLE
    if rng.random() < 0.75:
        steps = snapshots - 1 if numeric else snapshots
        options["min_support"] = count_or_percentage(rng, rng.choice([1, 1, 2, 2, 2, 3, 4]), steps)
    return tables, options | sometimes(
        rng, min_vertices=(0.7, [1, 1, 2, 3, 4]), min_common=(0.5, [1, 2, 2, 3]),
        connectivity=(0.55, ["common", "each", "each", "each"]), steady=(0.3, [True]), drop_suffixes=(0.3, [True]),
        directed=(0.2, [True, False]))


def key(record):
    steps = tuple(frozenset((vertex, *sorted(items)) for vertex, items in step.items()) for step in record["steps"])
    return tuple(record["times"]), record["support"], tuple(sorted(record["core"])), steps


def solve(tables, options, budget):
    return recurrent.mine(tables["vertices"], tables["edges"], **options, budget=budget), key


def case(seed):
    return settle("recurrent", seed, draw, solve, BUDGET, telling=lambda expected: len(expected) > 1)
