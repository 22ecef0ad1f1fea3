"""Makes synthetic social graphs of any size, as a store or as a table folder."""
from pathlib import Path

from suite.convert.cache import cached, run_converter

FIRST_ID = 10**7  # so that all ids have eight digits, and rows can be written without formatting them
VERTICES_A_BLOCK = 50_000


def social_store(adit: Path, work: Path, options: str) -> Path:
    return cached(work, f"social{options.replace(' ', '')}.h5", [],
                  lambda target: run_converter(adit, "generate", "social", *options.split(), "-o", target))


def write_tables(store: Path, target: Path) -> None:
    # No other workload needs these.
    import h5py
    import numpy

    target.mkdir()
    with h5py.File(store) as graph, open(target / "vertices.csv", "wb") as out:
        text, ends = graph["items/names/bytes"][:].tobytes(), graph["items/names/offsets"][:].tolist()
        names = [text[start:end] for start, end in zip(ends, ends[1:])]
        items, ends = graph["items/values"][:].tolist(), graph["items/offsets"][:].tolist()
        out.write(b"id,items\n")
        out.writelines(b"%d,%s\n" % (FIRST_ID + vertex, b"|".join(names[item] for item in items[start:end]))
                       for vertex, (start, end) in enumerate(zip(ends, ends[1:])))
    with h5py.File(store) as graph, open(target / "edges.csv", "wb") as out:
        offsets = graph["edges/offsets"][:].astype(numpy.int64)
        ids = numpy.arange(FIRST_ID, FIRST_ID + len(offsets) - 1).astype("S8").view(numpy.uint64)
        out.write(b"source,target\n")
        for first in range(0, len(ids), VERTICES_A_BLOCK):
            starts = offsets[first:first + VERTICES_A_BLOCK + 1]
            rows = numpy.empty(starts[-1] - starts[0], "u8,S1,u8,S1")
            rows["f0"] = numpy.repeat(ids[first:first + VERTICES_A_BLOCK], numpy.diff(starts))
            rows["f2"] = ids[graph["edges/targets"][starts[0]:starts[-1]]]
            rows["f1"], rows["f3"] = b",", b"\n"
            out.write(rows.tobytes())


def social_tables(adit: Path, work: Path, options: str) -> Path:
    store = social_store(adit, work, options)
    return cached(work, store.stem, [store], lambda target: write_tables(store, target))
