"""Files that hold more than one graph's text: lists of graphs, archives and spreadsheets."""

import io
import pickle
import tarfile
import tracemalloc
import zipfile

import networkx as nx
import pytest

import mislab
from mislab.graphs import limits
from mislab.graphs.archives import is_clutter
from mislab.graphs.errors import GraphFileError, ManyGraphsError, TooLargeError
from mislab.graphs.reading import bytes_readings

GRAPHS = [nx.petersen_graph(), nx.empty_graph(1), nx.path_graph(2), nx.gnp_random_graph(9, 0.2, 1)]


def lists(graph, first=1, end=""):
    rows = (f"{v + first}: {' '.join(str(u + first) for u in graph[v])}{end}" for v in graph)
    return "\n".join(rows) + "\n"


def matrix(graph):
    return "".join(" ".join(str(int(u in graph[v])) for u in graph) + "\n" for v in graph)


@pytest.mark.parametrize(
    "write",
    [
        lambda g: nx.to_graph6_bytes(g, header=False).decode(),
        lambda g: nx.to_sparse6_bytes(g).decode(),
        lambda g: lists(g) + "\n",
        lambda g: f"{lists(g)}\nAcyclic: No\nClique Number: 2\nAverage Degree: 2.5\n\n",
        lambda g: f"\nGraph 1, order {len(g)}.\n{lists(g, 0, ';')}",
        lambda g: matrix(g) + "\n",
    ],
)
def test_every_graph_of_a_list(tmp_path, write):
    path = tmp_path / "list.txt"
    path.write_text("".join(map(write, GRAPHS)))
    found = list(mislab.read_graphs(path))
    for graph, expected in zip(found, GRAPHS, strict=True):
        assert nx.convert_node_labels_to_integers(graph).adj == expected.adj
    assert mislab.read_graph(path, index=3).edges == found[3].edges
    assert len(next(mislab.read_graphs(path, complement=True)).edges) == 30
    with pytest.raises(
        ManyGraphsError, match=r"holds 4 graphs. Pass an index from 0 to 3"
    ) as caught:
        mislab.read_graph(path)
    assert pickle.loads(pickle.dumps(caught.value)).count == 4


def test_empty_lines_alone_make_no_list(read, shape):
    assert shape(read("1: 2\n2: 3\n\n3: 4\n4:\n").graph) == "1~2|2~3|3~4"
    assert shape(read("1: 2\n1: 3\n\n2: 3\n").graph) == "1~2|1~3|2~3"
    with pytest.raises(GraphFileError, match="several graphs"):
        read("a: b c\nb: a\nc: a\n\na: b\nb: a\n")


def test_a_list_names_its_bad_graph_and_counts_towards_the_limits_as_a_whole():
    with pytest.raises(GraphFileError, match="index 1: Line 2: graph6 needs"):
        list(bytes_readings(b"Bw\nIheA\n", "list.g6"))
    small = limits.Limits(vertices=25, edges=40, bytes=1000)
    for code, cause in ((b"I????????\n", "30 vertices"), (b"G~~~~{\n", "56 edges")):
        with pytest.raises(TooLargeError, match=f"The list of graphs has.* {cause}"):
            list(bytes_readings(code * 9, limits=small))


def tarred(members, mode="w:bz2"):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode=mode) as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return file.getvalue()


def test_the_graph_in_a_tar_archive(read, shape):
    konect = {"k/README.k": b"Hello", "k/meta.k": b"name: k", "k/out.k": b"% sym\n1 2\n2 3\n"}
    banner = b"%%MatrixMarket matrix coordinate pattern symmetric\n"
    sparse = {"m/m_coord.mtx": banner + b"3 2 0\n", "m/m.mtx": banner + b"3 3 2\n2 1\n3 2\n"}
    lone = {"desktop.ini": b"[.ShellClassInfo]\n", "../g.txt": b"1 2\n2 3\n"}
    for members, mode in ((konect, "w:bz2"), (sparse, "w:gz"), (lone, "w")):
        assert shape(read(tarred(members, mode)).graph) == "1~2|2~3"
    with pytest.raises(GraphFileError, match=r'2 files that could be graphs, such as "a.txt"'):
        read(tarred({"a.txt": b"1 2", "b.txt": b"1 2"}))
    with pytest.raises(GraphFileError, match="tar file is damaged"):
        read(tarred(konect, "w")[:2570])


def test_an_archive_is_refused_before_it_is_unpacked(read):
    small = limits.Limits(vertices=9, edges=9, bytes=2**20)
    bombs = [tarred({"out.x": b"1 2\n" * 2**21}, "w:gz"), tarred({"x" * 2**23: b"1 2"}, "w:gz")]
    tracemalloc.start()
    try:
        for bomb, cause in zip(bombs, ("too large", "damaged"), strict=True):
            with pytest.raises(GraphFileError, match=cause):
                read(bomb, limits=small)
        assert tracemalloc.get_traced_memory()[1] < 2**20
    finally:
        tracemalloc.stop()


def tar_header(kind, size):
    entry = tarfile.TarInfo("g.txt")
    entry.type, entry.size = kind, size
    return entry.tobuf(tarfile.GNU_FORMAT)


@pytest.mark.parametrize(
    "start",
    [
        tar_header(tarfile.GNUTYPE_LONGNAME, 2**40),
        tar_header(tarfile.XHDTYPE, 2**40),
        (tar_header(tarfile.GNUTYPE_LONGLINK, 2**19) + bytes(2**19)) * 3,
        tarred({letter * 2**19: b"1 2" for letter in "abc"}, "w"),
    ],
    ids=["long name", "pax header", "a chain of headers", "many long names"],
)
def test_the_headers_of_a_tar_archive_are_limited_together(read, start):
    with pytest.raises(GraphFileError, match="an entry has an impossible size"):
        read(start + tarred({"g.txt": b"1 2"}, "w"))


def test_a_tar_header_of_endless_digits_is_refused(read):
    with pytest.raises(GraphFileError, match="a number of impossible length"):
        read(tarred({"1" * 5000: b"1 2"}, "w"))


def test_a_tar_archive_may_hold_many_files_with_long_names(read, shape):
    notes = {f"{'folder/' * 20}{i}.md": b"" for i in range(800)}
    assert shape(read(tarred({**notes, "g.txt": b"1 2\n2 3\n"}, "w")).graph) == "1~2|2~3"


def ods(rows):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        sheet = f'<office:spreadsheet><t:table t:name="A">{rows}</t:table></office:spreadsheet>'
        archive.writestr("content.xml", sheet)
    return file.getvalue()


def row(*cells, repeats=1):
    return f'<t:table-row t:number-rows-repeated="{repeats}">{"".join(cells)}</t:table-row>'


def cell(text="", repeats=1, more=""):
    return f'<t:table-cell t:number-columns-repeated="{repeats}" {more}>{text}</t:table-cell>'


def test_an_ods_sheet_with_repeats_notes_and_formatted_numbers(read, shape):
    noted = cell(
        "<office:annotation><text:p>who?</text:p></office:annotation><text:p>A<text:s/>b</text:p>"
    )
    grouped = cell("<text:p>1,000.00</text:p>", more='office:value="1000"')
    rows = row(cell(repeats=2), noted, grouped, cell(repeats=16000)) + row(
        cell(repeats=2), grouped, cell("c")
    )
    assert (
        shape(read(ods(rows + row(cell(repeats=16000), repeats=10**6))).graph) == "1000~A b|1000~c"
    )
    zeros = [row(cell("0", 2), cell("1")), row(cell("0", 3)), row(cell("1"), cell("0", 2))]
    assert shape(read(ods("".join(zeros))).graph) == "1~3|2"
    with pytest.raises(GraphFileError, match="too large"):
        read(ods(row(cell("1", 10**4), repeats=10**6)))


def test_the_files_of_an_operating_system_are_no_graphs(read):
    for name in ("desktop.ini", "a/Thumbs.db", ".DS_Store", "~$edges.xlsx", "__MACOSX/g.txt"):
        assert is_clutter(name)
    assert not any(map(is_clutter, ("out.karate", "g.clq.b", "initial.txt")))
    with pytest.raises(GraphFileError, match="settings"):
        read("\r\n[.ShellClassInfo]\r\nIconResource=C:\\x.dll,3\r\n".encode("utf-16"))
