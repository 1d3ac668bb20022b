"""Large files go to arrays a block at a time. Here the blocks, and what can be held, are tiny."""

import gzip
import lzma
import random
import subprocess
import sys
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from mislab.graphs import decoding, limits, text
from mislab.graphs.errors import GraphFileError
from mislab.graphs.reading import read_arrays, read_graph
from mislab.graphs.tables import table

STREAMED = replace(limits.LIBRARY, whole_bytes=2000)


def listing(head, line):
    def write(graph, pairs):
        rows = (line.format(u, v) for u, v in pairs)
        return "\n".join([head.format(n=len(graph), m=len(pairs)), *rows]) + "\n"

    return write


def metis(graph, _):
    rows = (" ".join(map(str, graph[v])) for v in graph)
    return "\n".join([f"{len(graph)} {len(graph.edges)}", *rows]) + "\n"


WAYS = {
    "pace": listing("c roads\np td {n} {m}", "{} {}"),
    "dimacs": listing("p edge {n} {m}", "e {} {}\nc more"),
    "mtx": listing("%%MatrixMarket matrix coordinate real general\n{n} {n} {m}", "{} {} 1.5e0"),
    "metis": metis,
    "counted": listing("{n} {m}", "{} {}"),
    "snap": listing("# Nodes: {n} Edges: {m}", "{}\t{}"),
    "csv": listing("from,to,km", "{}, {},0.5\r"),
    "quoted": listing('"from","to"', '"{}","{}"'),
}


@pytest.fixture(autouse=True)
def _tiny_blocks(monkeypatch):
    for module in (text, decoding):
        monkeypatch.setattr(module, "BLOCK", 100)
    monkeypatch.setattr(table, "_SAMPLE_ROWS", 120)


@pytest.mark.parametrize("way", WAYS)
def test_the_arrays_are_the_graph_however_the_file_is_held(tmp_path, way):
    rng = random.Random(way)
    graph = nx.convert_node_labels_to_integers(nx.gnm_random_graph(400, 700, seed=rng), 1)
    pairs = [*graph.edges, *rng.sample([(v, u) for u, v in graph.edges], 30), (pairs_end := 7, 7)]
    rng.shuffle(pairs)
    data = WAYS[way](graph, pairs).encode()
    if way in ("csv", "quoted"):
        graph.remove_nodes_from([v for v in nx.isolates(graph) if v != pairs_end])
    for pack, most in (
        (bytes, limits.LIBRARY),
        (bytes, STREAMED),
        (gzip.compress, STREAMED),
        (lzma.compress, STREAMED),
    ):
        path, shares = tmp_path / "g.txt", []
        path.write_bytes(pack(data))
        reading = read_arrays(path, progress=shares.append, limits=most)
        assert isinstance(reading.labels, range | np.ndarray)
        assert reading.names == list(graph)
        assert reading.edges.dtype == np.int32
        assert np.asarray(reading.labels)[reading.edges].tolist() == sorted(
            map(sorted, graph.edges)
        )
        assert way == "metis" or "Dropped 1 self-loop." in reading.notes
        assert shares == sorted(shares)
        assert len(shares) > 20
        assert shares[-1] == 1


@pytest.mark.parametrize("odd", ["007", "-3", "x", "1.5e", str(2**40)])
def test_one_odd_name_far_down_is_kept_as_it_is(tmp_path, odd):
    path = tmp_path / "g.txt"
    path.write_text("".join(f"{v} {v + 1}\n" for v in range(900)) + f"5 {odd}\n6 {odd}\n")
    reading = read_arrays(path, limits=STREAMED)
    assert set(map(str, reading.names)) == {*map(str, range(901)), odd}
    assert len(reading.edges) == 902


@pytest.mark.parametrize(
    ("head", "line", "last", "cause"),
    [
        ("p td 999 9", "{} {}", "1 1000", "Line 902: vertex 1000 is out of range"),
        ("p edge 999 9", "e {} {}", "e 1 \x02", "Line 902: this is binary data"),
        ("%%MatrixMarket matrix coordinate\n999 999 9", "{} {}", "1 x", "Line 903: expected two"),
        ("# edges", "{} {}", "3 4 5 6 7", "several shapes: line 902"),
        ("# edges", "{} {}", "Total 900", 'Line 902, "Total 900"'),
        ("graph {{", "{} -- {}", "}", "limit for a file of this kind"),
    ],
)
def test_a_fault_in_the_last_block_is_found(tmp_path, head, line, last, cause):
    path = tmp_path / "g.txt"
    path.write_text(listing(head, line)([], [(v, v + 1) for v in range(1, 901)]) + last)
    with pytest.raises(GraphFileError, match=cause):
        read_arrays(path, limits=STREAMED)


@pytest.mark.parametrize("error", [KeyboardInterrupt, ValueError, OSError])
def test_progress_can_stop_the_reading(tmp_path, error):
    def stop(_):
        raise error("stop")

    path = tmp_path / "g.gz"
    path.write_bytes(gzip.compress(b"p td 9 9\n" + b"1 2\n" * 9000))
    with pytest.raises(error, match=r"^stop$"):
        read_arrays(path, progress=stop, limits=STREAMED)


def test_arrays_need_no_networkx(tmp_path):
    path = tmp_path / "g.gr"
    path.write_text("p td 5000000 1\n1 5000000\n")
    code = (
        "import sys; from mislab.graphs.reading import read_arrays; r = read_arrays(sys.argv[1]);"
        "print(r.labels, r.edges.tolist(), {'networkx', 'pandas'} & set(sys.modules))"
    )
    said = subprocess.check_output([sys.executable, "-c", code, path], text=True)
    assert said.strip() == "range(1, 5000001) [[0, 4999999]] set()"


def test_the_graph_has_the_labels_of_the_arrays_in_their_order(tmp_path):
    path = tmp_path / "g.txt"
    for content, names in (("70 9\n9 8\n", [8, 9, 70]), ("b a\na 3\n", ["b", "a", 3])):
        path.write_text(content)
        assert read_arrays(path).names == list(read_graph(path)) == names
        assert list(map(type, read_graph(path))) == list(map(type, names))


@pytest.mark.parametrize("whole_bytes", [16, 2000])
def test_half_a_character_is_refused_however_the_file_is_held(tmp_path, whole_bytes):
    (tmp_path / "half.txt").write_bytes(b"1 2\n" * 20 + b"3 \\ud800\n")
    most = replace(limits.LIBRARY, whole_bytes=whole_bytes)
    with pytest.raises(GraphFileError, match="Line 21: this character is incomplete"):
        read_arrays(tmp_path / "half.txt", layout="edges", encoding="unicode-escape", limits=most)
