"""Makes a table folder ten times larger, without the memory that generating one takes."""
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
