"""Input past a limit is refused before it fills the memory."""
import bz2
import gzip
import lzma
import resource
import tarfile
import zipfile

import h5py
import pytest

import harness

pytestmark = pytest.mark.skipif(harness.SANITIZED, reason="the sanitizers need more address space than the cap")
MIB = 1 << 20
GRAPHML = b'<graphml><graph><node id="a">%b</node></graph></graphml>'


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def zip_bomb(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("edges.csv", "w") as member:
        for _ in range(400):
            member.write(b"\n" * MIB)


def claiming_store(path):
    with h5py.File(path, "w") as store:
        store.attrs.update(format="adit-graph", version=1, directed=1)
        store.create_dataset("vertices/ids/offsets", (1 << 40,), "u8", chunks=(1024,), compression="gzip")


def many_defaults(_):
    keys = b"".join(b'<key id="k%d"><default>v</default></key>' % k for k in range(5000))
    return b"<graphml>%b<graph>%b</graph></graphml>" % (keys, b"".join(b'<node id="%d"/>' % v for v in range(99_999)))


def many_rows(path):
    """A vertex table without times has a row at each of them."""
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("edges.csv", "time,source,target\n" + "".join(f"{t},0,1\n" for t in range(100_000)))
        archive.writestr("vertices.csv", "id,a\n" + "".join(f"{v},1\n" for v in range(43_000)))


CASES = {
    "line": (lambda _: b"a,b\nc," + b"d" * (33 * MIB), "input:2: this line is longer than 32 MiB"),
    "columns": (lambda _: b"a,b\n" + b"c," * (10 * MIB), "input:2: this row has over 100,000 cells"),
    "title": (lambda _: b"source,target," + b"t" * 1001 + b"\n", "longer than 1,000 bytes"),
    "snapshots": (lambda _: b"time,source,target\n" + b"".join(b"%d,a,b\n" % t for t in range(100_001)),
                  "over 100,000 snapshots"),
    "rows": (many_rows, "in each of 100,000 snapshots are too many"),
    "XML depth": (lambda _: GRAPHML % (b"<a>" * MIB), "nest more than 256"),
    "XML tag": (lambda _: GRAPHML % (b'<a b="' + b"c" * (60 * MIB) + b'"/>'), "longer than 32 MiB"),
    "XML text": (lambda _: GRAPHML % (b"c" * (33 * MIB)), "longer than 32 MiB"),
    "XML entity": (lambda _: b'<!DOCTYPE g [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>' + GRAPHML % b"&b;",
                   "never expanded"),
    "XML keys": (lambda _: b"<graphml>" + b"".join(b'<key id="%d"/>' % k for k in range(100_001)),
                 "over 100,000 attributes"),
    "defaults": (many_defaults, "defaults add over"),
    "GML depth": (lambda _: b"graph [\n" + b"a [\n" * MIB, "nest more than 256"),
    "gzip": (lambda _: gzip.compress(b"\n" * MIB) * 9999, "unpacks to over 200 times"),
    "bzip2": (lambda _: bz2.compress(b"\n" * (8 * MIB)) * 999, "unpacks to over 200 times"),
    "xz": (lambda _: lzma.compress(b"\n" * MIB) * 9999, "unpacks to over 200 times"),
    "zip": (zip_bomb, "unpacks to over 200 times"),
    "members": (lambda _: gzip.compress(tarfile.TarInfo("a").tobuf() * 1000) * 501, "over 500,000 members"),
    "layers": (lambda _: gzip.compress(gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"1,2\n"))))),
               "too many times over"),
    "HDF5 size": (claiming_store, "more than the file holds"),
}


@pytest.mark.parametrize("limit", CASES)
def test_input_past_a_limit_is_refused(limit, tmp_path):
    make, message = CASES[limit]
    path = tmp_path / "input"
    if content := make(path):
        path.write_bytes(content)
    assert message in harness.refusal("recurrent", path, "--threads", 2, preexec_fn=cap_memory, timeout=60)
    assert list(tmp_path.iterdir()) == [path]
    path.unlink()


def test_an_endless_device_is_refused():
    assert "neither text" in harness.refusal("info", "/dev/zero", preexec_fn=cap_memory)
