"""Writes static graphs as the tables of a folder, in the various ways that mean the same graph."""
from brute_force import selected
from properties.cases import UNUSABLE, add_noise, name_filters, vertex_ids

# Byte order, numeric order, dictionary order and order of appearance all differ, and some names start with others.
ITEM_NAMES = ["a", "ab", "b", "B", "c", "10", "9", "é", "x y", "z"]


def tables_and_filters(rng, graphs):
    """Takes a list of (itemsets by position, edges as (source, target, label)). Also draws --only and --exclude."""
    present = sorted({item for itemsets, _ in graphs for itemset in itemsets for item in itemset})
    in_column = rng.sample(present, min(2, len(present))) if rng.random() < 0.2 else []
    labelled = any(label for _, edges in graphs for _, _, label in edges)
    named = rng.random() < 0.15
    vertex_rows, edge_rows = [], []
    for number, (itemsets, edges) in enumerate(graphs):
        graph = {"graph": f"g{number}"} if len(graphs) > 1 else {}
        ids = vertex_ids(rng, len(itemsets))
        for vertex, itemset in enumerate(itemsets):
            if not itemset and any(vertex in edge[:2] for edge in edges) and rng.random() < 0.2:
                continue  # Known from its edges alone, yet it counts in a percentage.
            row = {**graph, "id": ids[vertex]}
            if named:
                row["name"] = rng.choice(["Ann", "Bob"])
            if in_column:
                row["kind"] = next((item for item in in_column if item in itemset), "")
            listed = [item for item in itemset if item != row.get("kind")]
            row["items"] = "|".join(rng.sample(listed, len(listed)))
            vertex_rows.append(row)
        edge_rows += [{**graph, "source": ids[source], "target": ids[target], **({"label": label} if labelled else {})}
                      for source, target, label in edges]
    add_noise(rng, edge_rows)
    rng.shuffle(vertex_rows)
    rng.shuffle(edge_rows)

    aliases = [(item,) for row in vertex_rows for item in row["items"].split("|") if item]
    aliases += [("kind", "kind=" + row["kind"]) for row in vertex_rows if row.get("kind")]
    filters = name_filters(rng, {name for names in aliases for name in names})
    if not edge_rows or not any(selected(filters.get("only"), filters.get("exclude"), *names) for names in aliases):
        return UNUSABLE
    return {"vertices": vertex_rows, "edges": edge_rows}, filters
