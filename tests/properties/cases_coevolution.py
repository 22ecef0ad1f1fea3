"""Seeded cases for `adit coevolution`."""
import math
from fractions import Fraction

from brute_force import coevolution, dynamic
from properties.cases import UNUSABLE, name_filters, settle, sometimes
from properties.dynamic_tables import tables_and_tolerance

BUDGET = 20000


def draw_hierarchy(rng, attributes):
    """Gives rows for a tree of any depth, with only children, unused leaves and attributes that it does not name."""
    groups = ["G", "H", "I", "J"][:rng.choice([1, 2, 2, 3, 3, 4])]
    top = rng.choice([None, None, "All"])
    if top is None and len(groups) > 1 and rng.random() < 0.1:
        groups[1] = "All"  # Under a parent, it is a node like any other.
    parents = {}
    for index, group in enumerate(groups):
        parents[group] = groups[0] if group == "All" else rng.choice([top, top, *groups[:index]])
    for leaf in attributes + ["unused", "spare"][:rng.choice([0, 0, 1, 2])]:
        parents[leaf] = top if rng.random() < 0.15 else rng.choice(groups)
    rows = [{"child": child, "parent": parent} for child, parent in parents.items() if parent]
    return rng.sample(rows, len(rows))


def draw(rng):
    attributes = rng.sample(["a1", "a2", "a3", "b1", "b2", "c"], rng.choice([1, 2, 3, 3, 4, 4, 4, 5]))
    # Text and items have no trend, so they must change nothing.
    text, items = ["shade"] * (rng.random() < 0.1), ["x"] * (rng.random() < 0.1)
    written = tables_and_tolerance(rng, rng.randint(3, 8), rng.choice([2, 3, 3, 4, 4, 5]), attributes, text, items)
    if written is UNUSABLE:
        return UNUSABLE
    tables, options = written
    options |= name_filters(rng, attributes)
    in_use = dynamic.attributes(tables["vertices"], options.get("only"), options.get("exclude"))[0]
    if not in_use:
        return UNUSABLE
    # The last has --hierarchy override the folder's own.
    for name in rng.choice([[]] * 2 + [["hierarchy"]] * 8 + [["tree"], ["hierarchy", "tree"]]):
        tables[name] = draw_hierarchy(rng, attributes)
        if not any(row["child"] in in_use for row in tables[name]):
            return UNUSABLE
    if "tree" in tables:
        options["hierarchy"] = "tree.csv"
    # The ratios are ones that small patterns hit exactly, and that binary floating point does not.
    return tables, options | sometimes(
        rng, min_vertices=(0.6, [1, 2, 3, 3, 4]), min_times=(0.35, [1, 2, 2, 3]), min_attributes=(0.35, [1, 2, 2, 3]),
        min_volume=(0.35, [1, 4, 6, 8, 12, 18]), min_purity=(0.8, ["0.1", "0.5", "0.6", "0.7", "0.8", "0.9", "1"]),
        min_gain=(0.8, ["1", "1", "1.05", "1.125", "1.2", "1.2", "1.25", "1.5", "2"]),
        max_diameter=(0.6, [1, 1, 2, 2, 2, 3, 3, 4, 5, 7]), keep_general=(0.35, [True]), directed=(0.2, [True, False]))


def ratio(number):
    """Allows for the rounding of a few divisions, but not for digits left unprinted."""
    if number is None:
        return None
    exact = Fraction(number).limit_denominator(10 ** 6)
    return exact if math.isclose(exact, number, rel_tol=1e-15) else number


def key(record):
    return (tuple(sorted(record["vertices"])), tuple(record["times"]), tuple(sorted(record["trends"])),
            record["volume"], ratio(record["purity"]), ratio(record["gain"]))


def solve(tables, options, budget):
    options = dict(options)
    hierarchy = tables.get(options.pop("hierarchy", "hierarchy.csv").removesuffix(".csv"), ())
    return coevolution.mine(tables["vertices"], tables["edges"], hierarchy, **options, budget=budget), key


def case(seed):
    return settle("coevolution", seed, draw, solve, BUDGET, telling=lambda expected: len(expected) > 1)
