"""SNAP ego networks to AADAGE's form."""
import tarfile
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath


@dataclass
class Ego:
    names: dict[int, bytes] = field(default_factory=dict)  # of the feature columns
    columns: dict[int, list[int]] = field(default_factory=dict)  # those set, for each vertex


@dataclass
class Union:
    items: dict[int, set[bytes]]
    arcs: set[tuple[int, int]]


def ones(flags: list[bytes]) -> list[int]:
    return [column for column, flag in enumerate(flags) if flag == b"1"]


def read_union(archive: Path) -> Union:
    """All egos as one graph: each ego follows the vertices of its `.feat`, and items merge by name."""
    egos: dict[int, Ego] = defaultdict(Ego)
    union = Union(defaultdict(set), set())
    with tarfile.open(archive) as tar:
        for member in tar:
            name = PurePosixPath(member.name)
            if not name.stem.isdigit() or not (file := tar.extractfile(member)):
                continue
            centre = int(name.stem)
            ego = egos[centre]
            for line in filter(bytes.strip, file.read().splitlines()):
                words = line.split()
                if name.suffix == ".edges":
                    union.arcs.add((int(words[0]), int(words[1])))
                elif name.suffix == ".featnames":
                    ego.names[int(words[0])] = line.partition(b" ")[2]
                elif name.suffix == ".egofeat":
                    ego.columns.setdefault(centre, []).extend(ones(words))
                elif name.suffix == ".feat":
                    ego.columns.setdefault(int(words[0]), []).extend(ones(words[1:]))
                    union.arcs.add((centre, int(words[0])))
    for ego in egos.values():
        for vertex, columns in ego.columns.items():
            union.items[vertex].update(ego.names[column] for column in columns)
    union.arcs = {arc for arc in union.arcs if arc[0] != arc[1]}
    return union


def to_aadage(archive: Path, target: Path) -> None:
    """Items become numbers. A vertex without any gets no `n` line, which AADAGE would read past the end of."""
    union = read_union(archive)
    number = {name: index for index, name in enumerate(sorted(set().union(*union.items.values())))}
    with open(target, "w") as out:
        out.write("g 0\n")
        for vertex, items in sorted(union.items.items()):
            if items:
                out.write(f"n {vertex} {':'.join(str(number[item]) for item in sorted(items))}\n")
        out.writelines(f"e {source} {sink}\n" for source, sink in sorted(union.arcs))
