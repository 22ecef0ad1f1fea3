"""Makes a table folder ten times larger, without the memory that generating one takes."""
from pathlib import Path

COPIES = 10


def tenfold(source: Path, target: Path) -> None:
    """Each copy's ids start with its digit. Most arcs join two copies, or the graph would be unfairly easy to read."""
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
                        text = (b"%d" % copy).join([b"", *block])
                        out.write(text.replace(b",", b",%d" % other) if name == "edges.csv" else text)
