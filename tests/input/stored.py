"""Imports files, and reads the store back with h5py."""
from dataclasses import dataclass

import h5py

import harness


@dataclass
class Stored:
    vertices: list
    arcs: set
    labels: dict
    items: dict
    directed: bool
    graphs: list
    classes: list
    said: str

    def joins(self, edges):
        pair = tuple if self.directed else frozenset
        return set(map(pair, self.arcs)) == {pair(map(str, edge)) for edge in edges}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def words_for(files, words):
    """Without an operand, the first file or the folder that it is in."""
    return words if words and not words[0].startswith("--") else [next(iter(files)).split("/")[0], *words]


def load(folder, files, *words):
    write(folder, files)
    done = harness.run("import", *words_for(files, words), "-o", "stored.h5", cwd=folder)
    with h5py.File(folder / "stored.h5") as store:
        def flat(name):
            return store[name][:].tolist() if name in store else []

        def lists(group, name):
            offsets, values = flat(f"{group}/offsets"), flat(f"{group}/{name}")
            return [values[a:b] for a, b in zip(offsets, offsets[1:])]

        def strings(group):
            return [bytes(text).decode() for text in lists(group, "bytes")]

        names, items, labels = strings("vertices/names"), strings("items/names"), strings("edges/label_names")
        shown = [names and names[v] or own for v, own in enumerate(strings("vertices/ids"))]
        arcs = [(shown[u], shown[v]) for u, row in enumerate(lists("edges", "targets")) for v in row]
        held = {shown[v]: sorted(items[i] for i in own) for v, own in enumerate(lists("items", "values")) if own}
        return Stored(shown, set(arcs), {arc: labels[label] for arc, label in zip(arcs, flat("edges/labels"))}, held,
                      bool(store.attrs["directed"]), strings("graphs/names"), strings("graphs/classes"), done.stderr)


def refusal(folder, files, *words):
    write(folder, files)
    return harness.refusal("info", *words_for(files, words), cwd=folder)
