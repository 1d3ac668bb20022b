"""What holds for every format: encodings, compression, notes, the complement and the limits."""

import bz2
import codecs
import gzip
import io
import lzma
import pickle
import subprocess
import sys
import tracemalloc
import zipfile

import networkx as nx
import pytest

from mislab.graphs import limits
from mislab.graphs.errors import AmbiguousFileError, GraphFileError, GraphFileWarning
from mislab.graphs.reading import read_graph

FILES = [
    "source,target\nZoë,Müller\nMüller,€\n",
    '*Vertices 3\n1 "Zoë"\n2 "Müller"\n3 "€"\n*Edges\n1 2\n2 3\n',
    '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><graph>\n'
    '<edge source="Zoë" target="Müller"/><edge source="Müller" target="€"/></graph></graphml>',
]


def zipped(data):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("readme.html", "<html>")
        archive.writestr("graph.txt", data)
    return file.getvalue()


@pytest.mark.parametrize("text", FILES)
def test_encodings_line_ends_and_compression_change_nothing(read, shape, text):
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    files = [
        text.replace("\n", end).encode(encoding)
        for end in ("\n", "\r\n", "\r", "\r\r\n")
        for encoding in encodings
    ]
    files.append(codecs.BOM_UTF16_BE + text.encode("utf-16-be"))
    files += [pack(text.encode()) for pack in (gzip.compress, bz2.compress, lzma.compress, zipped)]
    assert {shape(read(data).graph) for data in files} == {"Müller~Zoë|Müller~€"}


def test_a_guessed_code_page_is_noted(read):
    reading = read("Анна,Борис\n".encode("cp1251"))
    assert list(reading.graph) == ["Анна", "Борис"]
    assert "Windows-1251" in reading.notes[0]
    assert list(read("Łódź,Wrocław\n".encode("cp1250")).graph) == ["Łódź", "Wrocław"]


def test_a_line_added_in_another_encoding_names_the_same_vertex(read, shape):
    assert shape(read("Zoë,Al\n".encode() + "Zoë,Bo\n".encode("cp1252")).graph) == "Al~Zoë|Bo~Zoë"


def test_a_long_run_of_comments_hides_nothing(read, shape):
    for comment, body in [("c", "p edge 2 1\ne 1 2\n"), ("#", "1,2\n"), ("//", "graph { 1--2 }")]:
        assert shape(read(f"{comment} {'padding ' * 20}\n" * 2000 + body).graph) == "1~2"


def test_every_change_is_noted_and_nothing_else(read):
    assert read("digraph { a -> b [weight=2]; b -> a; a -> b; c -> c }").notes == (
        "Dropped the directions of the edges.",
        "Merged 2 repeated edges.",
        "Dropped 1 self-loop.",
        "Ignored the weights.",
    )
    for clean in ("1 2\n2 3\n", "3 2\n2\n1 3\n2\n", "0 1 0\n1 0 1\n0 1 0\n", "1 2 {}\n2 3 {}\n"):
        assert read(clean).notes == ()
    assert "extra column" in read("1 2 7\n2 3 7\n").notes[0]


def test_the_complement_and_its_offer(read):
    text = "p edge 5 3\ne 1 2\ne 2 3\ne 1 3\n"
    plain, flipped = read(text, "g.clq.gz"), read(text, complement=True)
    assert nx.utils.graphs_equal(flipped.graph, nx.complement(plain.graph))
    assert plain.clique_benchmark
    assert read("c a clique instance\n" + text).clique_benchmark
    assert not read(text, "g.col").clique_benchmark


def test_the_graph_is_an_ordinary_networkx_graph(read):
    graph = read("a b\nb c\n").graph
    graph["a"]["b"]["colour"] = "red"
    assert graph["b"]["a"] == {"colour": "red"}
    assert graph["b"]["c"] == {}


def test_read_graph_warns_and_raises(tmp_path):
    path = tmp_path / "short.col"
    path.write_text("p edge 3 2\ne 1 2\n")
    with pytest.warns(GraphFileWarning, match="short.col: The header promises 2 edges"):
        assert list(read_graph(path).edges) == [(1, 2)]
    for bad in (tmp_path, tmp_path / "absent"):
        with pytest.raises(GraphFileError, match="Cannot open"):
            read_graph(bad)
    with pytest.raises(GraphFileError, match="Unknown format"):
        read_graph(path, "dimax")


def test_an_ambiguity_survives_the_way_to_another_process(read):
    with pytest.raises(AmbiguousFileError) as caught:
        read("4 2\n1 2\n3 4\n")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_reading_text_imports_no_heavy_library():
    code = (
        "import sys; from mislab.graphs.reading import read_bytes; read_bytes(b'a,b');"
        "print({'pandas', 'openpyxl', 'scipy', 'llvmlite', 'streamlit'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


LAUGHS = '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><graphml>&b;'
HUGE = 10**9


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"p edge {HUGE} 1\ne 1 2\n", "vertices, and the limit"),
        (f"p edge 9 {HUGE}\ne 1 2\n", "edges, and the limit"),
        (f"{HUGE} 1\n1 2\n", "vertices, and the limit"),
        (f"# Nodes: {HUGE} Edges: 1\n1 2\n", "vertices, and the limit"),
        (f"%%MatrixMarket matrix coordinate pattern general\n{HUGE} {HUGE} 0\n", "the limit"),
        (f"*Vertices {HUGE}\n", "the limit"),
        (":~~~~~~~~\n", "the limit"),
        ("[" * 10_000, "nested too deeply"),
        ("graph [ " + "a [ " * 10_000, "nested too deeply"),
        ("graph " + "{" * 10_000, "nested too deeply"),
        ("<graphml>" + "<a>" * 10_000, "nested too deeply"),
        (LAUGHS, "entities are refused"),
        (LAUGHS.encode("utf-16"), "entities are refused"),
        (pickle.dumps(nx.path_graph(2)), "pickle, which is never opened"),
        (gzip.compress(b"1 2\n" * 99)[:-9], "gzip file is damaged"),
        (b"1 2\n\x02\x03", "Line 2: this is binary data"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_come_before_any_allocation(read, content, cause):
    tracemalloc.start()
    try:
        with pytest.raises(GraphFileError, match=cause):
            read(content)
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


def test_the_most_vertices_are_accepted_but_not_their_complement(read):
    text = f"p edge {limits.APP.vertices} 1\ne 1 2\n"
    assert len(read(text, limits=limits.APP).labels) == 500_000
    with pytest.raises(GraphFileError, match="The complement has 124,999,749,999 edges"):
        read(text, complement=True)


def test_limits_hold_where_no_header_announces_the_size(read):
    small = limits.Limits(vertices=6, edges=4, bytes=1000)
    for content, cause in [
        *((pack(b"1 2\n" * 999), "too large") for pack in (gzip.compress, lzma.compress, zipped)),
        ("a b\nc d\ne f\ng h\n", "7 vertices"),
        ("a b\nb c\nc d\nd e\ne a\n", "5 edges"),
        ("graph { {a b c} -- {d e f} }", "9 edges"),
    ]:
        with pytest.raises(GraphFileError, match=cause):
            read(content, limits=small)
