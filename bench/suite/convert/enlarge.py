"""Makes a table folder ten times larger, or its ids sparse, without the memory that generating one takes."""
from pathlib import Path

COPIES = 10


def tenfold(source: Path, target: Path) -> None:
    """Each copy's ids end in its digit, so they stay as dense as they were. Most arcs join two copies."""
    target.mkdir()
    for name in "vertices.csv", "edges.csv":
        with open(target / name, "wb") as out:
            for copy in range(COPIES):
                with open(source / name, "rb") as lines:
                    header = lines.readline()
                    out.write(b"" if copy else header)
                    other = copy
                    while block := lines.readlines(2048):
                        other = (other + 1) % COPIES
                        if name == "edges.csv":
                            out.write(b"".join(block).replace(b",", b"%d," % copy).replace(b"\n", b"%d\n" % other))
                        else:
                            out.writelines(line.replace(b",", b"%d," % copy, 1) for line in block)


def spread_ids(source: Path, target: Path) -> None:
    """Gives each vertex a number of 12 digits, in no order, as the ids of accounts are."""
    target.mkdir()
    spread: dict[bytes, bytes] = {}
    with open(source / "vertices.csv", "rb") as lines, open(target / "vertices.csv", "wb") as out:
        out.write(lines.readline())
        for line in lines:
            own, rest = line.split(b",", 1)
            # The factor and the modulus are coprime, so no two ids meet.
            spread[own] = b"%d" % (10**11 + int(own) * 556_230_589_861 % (9 * 10**11))
            out.write(spread[own] + b"," + rest)
    with open(source / "edges.csv", "rb") as lines, open(target / "edges.csv", "wb") as out:
        out.write(lines.readline())
        out.writelines(b"%s,%s\n" % tuple(map(spread.__getitem__, line.rstrip().split(b","))) for line in lines)
