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
import time
import traceback
import zipfile
from collections import Counter
from collections.abc import Iterator

import networkx as nx
import openpyxl

from mislab.graphs.errors import GraphFileError
from mislab.graphs.limits import Limits
from mislab.graphs.reading import FORMATS, read_bytes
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
]
PIECES = [
    *(bytes([byte]) for byte in b"\n\n\n\r\t  ,,;:-#%*\"'[]{}()<>&=\\019.e~?\x00\xff\xe9"),
    *b"-1 99999 1e999 nan null true --  ->  *Edges graph source </node> &#0; \\ud800".split(),
    *("²".encode(), "٣".encode(), "\u2003".encode(), b"\xef\xbb\xbf", b"9" * 5000, b"[]", b"{}"),
]
NAMES = ["", "g.txt", "g.graph", "g.mtx", "g.edges", "g.adjlist", "g.g6", "g.dot", "g.clq"]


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


def cases(seed: int) -> Iterator[tuple[bytes, str, str | None, bool]]:
    """Arguments for `read_bytes`, without end."""
    rng, files, parts = random.Random(seed), seed_files(), workbook_parts()
    wrappers = [
        lambda data: gzip.compress(data, mtime=0),
        bz2.compress,
        lambda data: lzma.compress(data, preset=0),
        lambda data: zipped({"g.txt": data}),
        lambda data: data.decode("latin-1").encode("utf-16"),
    ]
    while True:
        data, luck = damaged(rng.choice(files), files, rng), rng.random()
        if luck < 0.01:
            name = rng.choice(list(parts))
            data = zipped({**parts, name: damaged(parts[name], files, rng)})
        elif luck < 0.06:
            data = rng.choice(wrappers)(data)
            data = damaged(data, files, rng) if luck < 0.04 else data
        format = rng.choice(list(FORMATS)) if rng.random() < 0.25 else None
        yield data, rng.choice(NAMES), format, rng.random() < 0.05


def outcome(data: bytes, name: str, format: str | None, complement: bool) -> str:
    """The format that was read, or "refused". Anything else that happens is raised."""
    try:
        reading = read_bytes(data, name, format, complement, limits=SMALL)
    except GraphFileError as error:
        str(error).encode()  # The message must be printable.
        return "refused"
    assert nx.number_of_selfloops(reading.graph) == 0
    assert " ".join([*reading.notes, *reading.warnings, *map(str, reading.graph), "."]).encode()
    return reading.format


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
    print(f"{outcomes.total():,} files: {dict(outcomes.most_common())}")
    return 1 if places else 0


if __name__ == "__main__":
    sys.exit(main())
