"""Feed the readers damaged files. They must answer with a graph or a `GraphFileError`.

python scripts/fuzz_readers.py --seconds 600 --seed 1
"""

from __future__ import annotations

import argparse
import bz2
import gzip
import io
import json
import lzma
import random
import sys
import tarfile
import time
import traceback
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import networkx as nx
import openpyxl

from mislab.graphs import excerpt
from mislab.graphs.choices import FORMATS, LAYOUTS, SEPARATORS, Choices
from mislab.graphs.errors import GraphFileError
from mislab.graphs.limits import Limits
from mislab.graphs.reading import bytes_readings
from mislab.graphs.writers import WRITERS

#: A damaged count would otherwise make millions of vertices, and take seconds.
SMALL = Limits(vertices=20_000, edges=100_000, bytes=2**22)
TYPED = [
    "p td 4 3\nc note\n1 2\n2 3\n3 4\n",
    "4 2 011 1\n4 2 7\n4 1 7 3 8\n4 2 8\n1\n",
    "4 2\n2\n1 3\n2\n\n",
    "4 3\n1 2\n2 3\n1 3\n",
    "# Nodes: 4 Edges: 2\n0\t1\n1\t2\n",
    "% bip\n% 2 2 2\n1 1\n2 1\n",
    'Title\n\nsource;target;weight\n"a b";c;1,5\nc;#d;2\n',
    ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "0 1 1\n1 0 0\n1 0 0\n",
    "a - b, b -> c\n1-2-3\nd\n",
    "a: b, c\nb: c\n",
    "V = {1, 2}\nE = [(1, 2), (2, 'x')]",
    "{1: [2, 3], 2: []}",
    "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]",
    "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5\n2 3 0\n",
    "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    '*Vertices 3 1\n1 "a"\n*Matrix\n1 0\n*Arcslist\n1 2 3\n',
    'digraph G { node [a=b]; x:p -> {y "z" + "w"} -> subgraph s { v } [label=<<b>c</b>>] }',
    "n 4\ne 1 2\ne 2 3\nv 4 1\n",
    "%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2\n",
    "4\n2 1 2\n2 0 2\n2 0 1\n0\n",
    "N=3\n1: 2 3 0\n2: 1 0\n3: 1 0\n",
    "[[1, 2], [0], [0], []]",
    "1 a\n2 b\n3\n#\n1 2 x\n2 3\n",
    'graph LR\nsubgraph s\nA[x] -- y --> B & C("z")\nend\nC -.-|w| s; D\n',
    "G = nx.Graph(5)\nG.add_node(4)\nG.add_edge(1, 2, weight=3)\nG.add_edge(2, 3)\n",
    "node(1..4). edge(1,2). edge(2,3). edge(3,1).",
    "Graph[{1, 2, 3}, {UndirectedEdge[1, 2], UndirectedEdge[2, 3]}]",
    "Vertex 1: 2 3\nVertex 2: 1\nVertex 3: 1\nVertex 4:\n",
    "Edge 1: a - b\nEdge 2: b - c\nEdge 3: c - a\n",
    "  source target\n0      a      b\n1      b      c\n2      c      d\n",
    "     [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 1\n[3,] 0 1 0\n",
    "0 3 -1 2\n3 0 4 -1\n-1 4 0 1\n2 -1 1 0\n",
    "n = 4, edges = [[0, 1], [1, 2]]",
    '{"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}}',
    "5 4\n9 8 7 6 5\n1 2\n2 3\n3 4\n4 5\n0 0\n",
    "1: 2\n2: 1\n\nGirth: 3\nOrder: 2\n\n1: 2 3\n2: 1\n3: 1\n",
    "0 1\n1 0\n\n0 1 1\n1 0 0\n1 0 0\n",
    'student,exam\ns1,Art\ns1,Law\ns2,Law\ns2,"Art, Maths"\n',
    "0001 0002 0003\n0002 0004\n0005\n",
    "5\n2 1 3\n2 2 4\n2 3 0\n2 4 1\n2 0 2\n",
    "3\n2 1 2\n1 2\n0\n-1\n",
    "from to\n0 1 3\n1 1 2\n2 2 3\n\n[3 rows x 2 columns]\n",
    "V = {a, b, c, d}\ne1 = (a, b)\ne2 = {b, c, 5}\ne3: a -> c\n",
    "x: a, b\ny: b, c\nz: a, c\n",
    "a; b, c\nb; a\nc; a\n",
    "5 2\n[[0, 1], [1, 2]]",
    "1：2、3\n2：（1，3）\n",
    "3\n5 6 7\n0 1 0\n1 0 1\n0 1 0\n",
    ",c,a,b,weight\na,2,0,1,5\nb,3,1,0,6\nc,0,2,3,7\n",
    "2\n3\n1 2\n2 1 3\n1 2\n2\n1 1\n1 0\n-1\n",
    "%%{init: {\n'a': 1}}%%\nflowchart-elk TD\nA e1@--> B\ne1@{ animate: true }\nEND\n",
    "graph { node [weight=2]; {a b c d e f g h i j k l m n o} -- {k l m n o p q r s t u v w x y} }",
    '{"format": "mislab-trace", "labels": ["a", 1, "c"], "edges": [[0, 1]], "steps": []}',
    "These are my notes, and no graph.\nPlease leave them out.\n",
    "Bw\nDhc\n:Fa@x^\n",
    "20\nc clique\np edge 4 2\n\x00@@\x00",
]
PIECES = [
    *(bytes([byte]) for byte in b"\n\n\n\r\t  ,,;:-#%*\"'[]{}()<>&=\\019.e~?\x00\xff\xe9"),
    *b"-1 99999 1e999 nan null true --  ->  *Edges graph source </node> &#0; \\ud800".split(),
    *map(str.encode, "：，、（）－１。"),
    *("²".encode(), "٣".encode(), "\u2003".encode(), b"\xef\xbb\xbf", b"9" * 5000, b"[]", b"{}"),
]
CHOICES = {
    "layout": list(LAYOUTS),
    "skip": [1, 2, 50],
    "skip_last": [1, 2, 50],
    "separator": [*SEPARATORS, ":", "->", '"', "\n", "1", "é"],
    "columns": ["2,3", "1,3-", "2-", "3-1", (2, 1), "9,9", "x"],
    "first": [0, 1, 7],
    "no_edge": ["0", -1, "-", "", "1e999"],
    "encoding": ["latin-1", "utf-16", "shift-jis", "utf-7", "idna", "unicode-escape"],
    "index": [0, 1, 9],
}
ODS = {
    "META-INF/manifest.xml": b"<manifest/>",
    "content.xml": b'<o:spreadsheet><t:table t:name="A"><t:table-row t:number-rows-repeated="2">'
    b'<t:table-cell o:value="1"/><t:table-cell t:number-columns-repeated="2"><x:p>a<x:s x:c="2"/>b'
    b"</x:p></t:table-cell></t:table-row></t:table></o:spreadsheet>",
}
NAMES = ["", "g.txt", "g.graph", "g.mtx", "g.edges", "g.adjlist", "g.g6", "g.dot", "g.clq", "g.stu"]


def seed_files() -> list[bytes]:
    """A small valid file of every kind."""
    graph = nx.bull_graph()
    listings = (nx.generate_gml, nx.generate_graphml, nx.generate_pajek)
    texts = [
        *TYPED,
        *(writer.write(nx.relabel_nodes(graph, {0: "a b"})) for writer in WRITERS.values()),
        *("\n".join(lines(graph)) for lines in listings),
        "<gexf><graph><nodes><node id='0' label='a'/><node id='1'/></nodes>"
        "<edges><edge source='0' target='1'/></edges></graph></gexf>",
        "\n".join(nx.generate_adjlist(graph)),
        "\n".join(nx.generate_edgelist(graph)),
        json.dumps(nx.node_link_data(graph, edges="links")),
        json.dumps(nx.adjacency_data(graph)),
    ]
    return [*map(str.encode, texts), nx.to_graph6_bytes(graph), nx.to_sparse6_bytes(graph)]


def damaged(data: bytes, others: list[bytes], rng: random.Random) -> bytes:
    """The file after a few random cuts, insertions, repeats and splices."""
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        start = rng.randint(0, len(data))
        end = start + rng.choice([0, 0, 1, 1, 2, 5, 20, 1000])
        other = rng.choice(others)
        cut = rng.randrange(len(other))
        middle = [
            b"",
            rng.choice(PIECES),
            rng.choice(PIECES),
            data[start:end] * 2,
            other[cut:][:30],
        ]
        data = data[:start] + rng.choice(middle) + data[end:]
    return data


def workbook_parts() -> dict[str, bytes]:
    """The members of a small xlsx file."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["from", "to"], ["a", 1], [1, 2.5]):
        book.active.append(row)
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        return {n: archive.read(n) for n in archive.namelist() if not n.startswith("docProps")}


def zipped(parts: dict[str, bytes]) -> bytes:
    """A zip archive of these members."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def tarred(data: bytes) -> bytes:
    """A tar archive as KONECT has them, without the padding that would take most of the damage."""
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w") as archive:
        for name in ("k/meta.k", "k/out." + "k" * 99):
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return file.getvalue().rstrip(b"\0") + bytes(512)


def cases(seed: int) -> Iterator[tuple[bytes, str, dict[str, Any]]]:
    """A file, its name and the keywords for reading it, without end."""
    rng, files, books = random.Random(seed), seed_files(), (workbook_parts(), ODS)
    wrappers = [
        lambda data: gzip.compress(data, mtime=0),
        bz2.compress,
        tarred,
        lambda data: gzip.compress(tarred(data), mtime=0),
        lambda data: lzma.compress(data, preset=0),
        lambda data: zipped({"g.txt": data}),
        lambda data: data.decode("latin-1").encode("utf-16"),
    ]
    while True:
        data, luck = damaged(rng.choice(files), files, rng), rng.random()
        if luck < 0.02:
            parts = rng.choice(books)
            name = rng.choice(list(parts))
            data = zipped({**parts, name: damaged(parts[name], files, rng)})
        elif luck < 0.1:
            data = rng.choice(wrappers)(data)
            data = damaged(data, files, rng) if luck < 0.07 else data
        names = rng.sample(list(CHOICES), rng.choice([0, 0, 0, 0, 1, 2, 3]))
        options = {name: rng.choice(CHOICES[name]) for name in names}
        if rng.random() < 0.2:
            options["format"] = rng.choice(list(FORMATS))
        options["complement"] = rng.random() < 0.05
        options["limits"] = replace(SMALL, whole_bytes=16) if rng.random() < 0.1 else SMALL
        yield data, rng.choice(NAMES), options


def outcome(data: bytes, name: str, options: dict[str, Any]) -> str:
    """The format that was read, or "refused". Anything else that happens is raised."""
    try:
        if choices := {key: options[key] for key in CHOICES if key in options}:
            with suppress(GraphFileError):
                " ".join(line.text for line in excerpt.lines(data, Choices(**choices), 12)).encode()
        readings = list(bytes_readings(data, name, **options))
    except GraphFileError as error:
        str(error).encode()  # The message must be printable.
        return "refused"
    for reading in readings:
        graph = reading.graph
        assert (len(graph), len(graph.edges)) == (len(reading.labels), len(reading.edges))
        assert nx.number_of_selfloops(graph) == 0
        assert all(vertex in graph for vertex in reading.loops)
        assert " ".join([*reading.notes, *reading.warnings, *map(str, graph), "."]).encode()
    if sides := readings[0].two_sides:
        for offer in (sides.clashes_of_second, sides.clashes_of_first, sides.both_sides):
            outcome(data, name, options | offer)
    return "list of graphs" if len(readings) > 1 else readings[0].format


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    deadline = time.monotonic() + args.seconds
    outcomes: Counter[str] = Counter()
    places = set()
    for case in cases(args.seed):
        if time.monotonic() > deadline:
            break
        try:
            outcomes[outcome(*case)] += 1
        except Exception as error:
            outcomes["CRASHED"] += 1
            frame = traceback.extract_tb(error.__traceback__)[-1]
            if (place := f"{frame.filename}:{frame.lineno}") not in places:
                places.add(place)
                print(f"{place}: {error!r:.100}\n    {case!r:.400}", flush=True)
    print(f"{outcomes.total():,} files in {time.process_time():.0f} s of processor time")
    print(f"{dict(outcomes.most_common())}")
    return 1 if places else 0


if __name__ == "__main__":
    sys.exit(main())
