#!/usr/bin/python3
"""Writes a few sound inputs for each fuzz target. usage: fuzz/seeds.py ADIT FOLDER"""
import bz2
import gzip
import io
import lzma
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import h5py

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
EDGES = b"source,target\n1,2\n"

TEXTS = {
    "tables": [
        'Survey\n,Source,Target,Type,Label\n0,a,b,Directed,k\n1,b,c,Undirected,\n\fId;Label;items;x\na;"A";p|q;1,5\n',
        "time,source,target\n25/01/2024 3:00 PM,a,b\n2024-01-02T10:00:00.5+01:00,a,b\n\f"
        "time,id,x,y\n3 Jan 2024,a,\"1,200.5\",NA\n\fchild,parent\nx,all\ny,all\n",
        "graph,from,to\ng,1,2\nh,1,2\n\f\"graph\" \"id\" \"items\"\n\"1\" g 1 \"['a', 'b']\"\n",
        "# top\n1 2 {'w': 1}\n2 3 {}\n\f{\"1\": [\"a\", 2.5], \"2\": null}", "time,source,target\n1.5,a,b\n2e1,a,b\n",
        "time,source,target,label\n01/02/2024 10:00:01.5,a,b,k\n13/02/2024,b,a,\n\fid,x\na,1\n"],
    "blocks": ["t # 0\nv 0 a\nv 1 b\ne 0 1 k\nt # 1\nv 0 a\nt # -1\n", "g 0\nn 0 1:2\nn 1 2\ne 0 1\n"],
    "forms": [
        "a\n%%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n3 3 2\n2 1 0.5\n3 2 0\n",
        "a\n%%MatrixMarket matrix array real general\n2 1\n1\n0\n",
        "g.graph\n% c\n3 2 011 1\n1 2 5\n1 1 5 3 5\n1 2 5\n",
        'g - bins\n*Network n\n*Vertices 3 1\n1 "A a" 0.1\n*Arcs :1 "r"\n1 2 1 l "x"\n2: 1 3\n*Edgeslist\n1 2 -3\n'
        "*Matrix\n0 1\n*Vector v\n*Vertices 3\n1\n2.5\n3\n", "g\nc x\np edge 3 2\nn 1 4\ne 1 2\na 2 3 1\n",
        "g.sif\na\tpp\tb\tc\nd\n", "g\na Ann\nb Bo\n#\na b k\n", "g.adjlist\n#a: b, \"c\"\nb -> #a\nc\n",
        "g\n% bip weighted\n% 2 2 1\n1 1 5\n2 1.0\n", "g counted-edges\n3 3 2\n0 1\n1 2\n", "g triples\na r b\n",
        "m\n,a,b,X1\na,0,1,\nb,0.5,0,TRUE\n1,0,0,0\n", "m incidence-matrix\nid x y\na 1 0\nb 0 1\n",
        "g\nt 2 1\nv 0 7 1\nv 1 7.0 1\ne 0 1\n", "e\nprotein1 protein2 w\n1 2.0 3\n1e+00 2 1\n#x y z\n",
        'g\n{"directed":true,"nodes":[{"id":[0,1],"data":{"k":[1,"a"],"p":{}}},"b"],"links":[{"source":0,"target":1},'
        '["b","0,1",2]],"adjacency":[[{"id":"b"}]],"elements":[{"group":"nodes","data":{"id":"c"}}]}',
        "m - classes\nA\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n    0.0 0.0 0.0 O\n    0.0 0.0 0.0 H\n  1  2  2\n"
        "M  END\n> <field>\n1\n\n$$$$\n\n\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN ATOM\nM  V30 1 N -\n"
        "M  V30 CHG=1\nM  V30 2 C\nM  V30 BEGIN BOND\nM  V30 1 4 1 2\nM  V30 END CTAB\nM  END\n> <field>\n0\n\n$$$$\n",
        'g - dynamic\n<gexf><graph><node id="a" start="1" endopen="3"><attvalue for="k" value="1" start="2"/><attvalue '
        'for="items" value="x|y"/></node><node id="b" timestamps="[1, 2]"><spell end="3.0"/></node><edge source="a" '
        'target="b" intervals="[1, 2]; [3, Infinity]"/></graph></gexf>'],
    "workbook": ['<workbook><workbookPr date1904="1"/><sheet name="edges" r:id="r1"/></workbook>\f<Relationships>'
                 '<Relationship Id="r1" Target="worksheets/sheet1.xml"/></Relationships>\f<worksheet><row r="2"><c '
                 'r="A2" t="s"><v>0</v></c><c r="B2" t="inlineStr"><is><t>b</t></is></c></row><row><c s="0"><v>45000.5'
                 '</v></c><c t="b"><v>1</v></c></row></worksheet>\f<sst><si><t>a_x000D_</t></si></sst>\f<styleSheet>'
                 '<numFmt numFmtId="164" formatCode="yyyy-mm"/><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>'],
    "neo4j": [":START_ID(P),w:int,:END_ID(P),:TYPE\n1,2,2,K\n\fid:ID(P),name,t:string[],:LABEL\n\f1,A,a;b,X;Y\n"],
    "linqs": ["1\t2\n\f1\t0\t1\t0.5\tA\n2\t1\t0\t0\tB\n"],
    "gml": ['graph [ directed 1\nnode [ id 1 label "&#233;&amp;" items "a|b" g [ x 1 ] ] node [ id 2 name "b" ]\n'
            'edge [ source 1 target 2 label "k" directed 0 ] edge [ source 2 target 1 ] ]'],
    "xml": ['<?xml version="1.0" encoding="ISO-8859-1"?><graphml><key id="k" for="all" attr.name="label"><default>d'
            '</default></key><graph edgedefault="undirected"><node id="a"><port/><data key="k"><y:NodeLabel>A'
            '</y:NodeLabel></data><graph><node id="b"/></graph></node><edge source="a" target="b" directed="true">'
            '<data key="k">e</data></edge></graph><graph/></graphml>',
            '<gexf><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" title="t" '
            'type="liststring"><default>[a, "b"]</default></attribute></attributes><node id="a" label="A"><attvalue '
            'for="0" value="x|y"/></node><edge source="a" target="b" type="mutual" start="1"/></graph></gexf>'],
    "ego": ["0 a\n1 b\n2 c\n3 d\n4 e\n\f1 0 0 0 1\n\f8 0 0 0 0 1\n9 1 1 0 0 0\n\f8 9\n9 5\n"],
    "spmf": ['x\ny\n\fT0\n1 5 NA\n2 6 1\nT1\n1 7 2\n\fT0\n1 2\nT1\n2 1 3\n\f1,"A, ""a"""\n'],
    "results": [
        '{"support":2,"vertices":[["x","y"],["x"]],"edges":[[0,1,""]]}\n{"vertices":[["x"]],"edges":[]}\n' * 2,
        'pattern,labels,vertex_count,cliques\n1,"[""x""]",4,"[[""a"",""b"",""c""]]"\n',
        '{"pattern":1,"text":"(a:x)--(b)","matches":7,"expected":1.5,"z":null,"p":0.5,"adjusted_p":1}\n',
        '{"pattern":1,"text":"(a)--(b)","matches":4,"vertices":[[],[]],"edges":[[0,1]]}\n',
        '{"times":["0","1"],"support":2,"core":["a","b"],"steps":[{"a":["x+"],"b":["x+"]}]}\n',
        '{"vertices":["a","b"],"times":["0","1"],"trends":["x+"],"volume":4,"purity":1.0,"gain":1.33333333333}\n'],
    "pattern": ["(a:x:`y``z` {k: 'v\\'', n: -1.5e3})-[:`+`]->(b)<--(), (a)-[:``]-(b)", "(a:x)--(b)--(c:y)--(a)"],
    "tudataset": ["1\n1\n2\n2\n\f1, 2\n4, 3\n\f5\n6\n5\n7, 5\n\f0\n1\n"],
}


def archives() -> list[bytes]:
    zipped, tarred = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("g/edges.csv", EDGES)
    with tarfile.open(fileobj=tarred, mode="w") as tar:
        member = tarfile.TarInfo("g/edges.csv")
        member.size = len(EDGES)
        tar.addfile(member, io.BytesIO(EDGES))
    return [zipped.getvalue(), tarred.getvalue()[:2048], gzip.compress(tarred.getvalue()), bz2.compress(EDGES),
            lzma.compress(EDGES, preset=0), EDGES.decode().encode("utf-16")]


def rewritten(store: Path) -> bytes:
    """As h5py writes it: chunked, and with no checksum to stop a change."""
    image = io.BytesIO()
    with h5py.File(store) as old, h5py.File(image, "w") as new:
        def copy(path: str, part: object) -> None:
            if isinstance(part, h5py.Dataset):
                new.create_dataset(path, data=part[:], compression="gzip" if path.startswith("items") else None)
        new.attrs.update(old.attrs)
        old.visititems(copy)
    return image.getvalue()


def small_arrays() -> list[bytes]:
    """In the order of for_each_array: a static collection, then a dynamic graph."""
    ids: list[list[int]] = [[0, 1, 2], [97, 98], [], []]
    static = ids + [[0, 1, 1], [1], [0], [0, 1], [107], [0, 1, 1], [0], [0, 1], [112], [0, 2, 2], [0, 1, 2], [103, 104]]
    dynamic = ids + [[0, 1, 1], [1], [], [], [], [], [], [0, 1], [112], [], [], [], [0, 1, 2], [49, 50], [1], [0, 1, 2],
                     [0, 1], [0, 1], [120], [0, 0, 1], [53], [1, 0], [0, 1, 1], [0], [0, 1, 2], [120, 121], [1, 1]]
    return [b"\0" + b"".join(bytes([len(array), *array]) for array in arrays) for arrays in (static, dynamic)]


def from_adit(adit: str, scratch: Path) -> dict[str, list[bytes]]:
    for name in "follows", "airports":
        subprocess.run([adit, "import", EXAMPLES / name, "-o", scratch / f"{name}.h5"], check=True, capture_output=True)
    subprocess.run([adit, "subgraphs", EXAMPLES / "follows", "--min-support", "1", "--max-patterns", "3",
                    "--checkpoint", scratch], capture_output=True)
    stores = sorted(scratch.glob("*.h5"))
    return {"store": [*map(Path.read_bytes, stores), *map(rewritten, stores)],
            "checkpoint": [(scratch / "checkpoint").read_bytes()[:-8]]}


def main() -> None:
    adit, folder = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        seeds = {name: [text.encode() for text in texts] for name, texts in TEXTS.items()}
        seeds |= {"archive": archives(), "arrays": small_arrays(), **from_adit(adit, Path(scratch))}
    for name, contents in seeds.items():
        Path(folder, name).mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(contents):
            Path(folder, name, f"seed-{number}").write_bytes(content)


if __name__ == "__main__":
    main()
