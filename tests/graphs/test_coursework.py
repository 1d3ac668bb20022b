"""The kinds of files that students bring, each in several spellings."""

import io
import zipfile

import pandas as pd
import pytest

from mislab.graphs.errors import AmbiguousFileError, GraphFileError, TooLargeError
from mislab.graphs.limits import Limits
from mislab.graphs.reading import bytes_readings

FRAME = pd.DataFrame([(1, 8), (1, 4), (2, 4), (4, 8), (3, 2)], columns=["from", "to"])
PATH = "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n"


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_axis(["u", "v"], axis=1),
        FRAME.assign(weight=2.5),
        FRAME.set_axis(list("abcde")),
    ],
)
def test_the_index_of_a_printed_frame_is_no_end(read, shape, frame):
    printed = frame.to_string()
    squeezed = "\n".join(" ".join(line.split()) for line in printed.split("\n"))
    for text in (printed, printed.strip(), squeezed, frame.to_string(show_dimensions=True)):
        assert shape(read(text).graph) == "1~4|1~8|2~3|2~4|4~8", text


def test_a_frame_with_gaps_in_its_index_is_told_by_its_alignment(read, shape):
    printed = FRAME.set_axis([0, 2, 3, 7, 9]).to_string().strip()
    assert shape(read(printed).graph) == "1~4|1~8|2~3|2~4|4~8"


def test_weights_without_a_heading_are_no_frame_but_get_a_warning(read, shape):
    reading = read("from to\n1 2 50\n2 3 70\n3 4 20\n")
    assert shape(reading.graph) == "1~2|2~3|3~4"
    assert "index of a data frame" in reading.warnings[0]


@pytest.mark.parametrize(
    "line",
    [
        "a{} = ({}, {})\n",
        "road{}=({},{},7)\n",
        "e{} = {{{}, {}}}, ",
        "e{}: {} {}\n",
        "k{}: {}-{}\n",
        "Edge {}: {} -> {}\n",
        "e{}({}, {});",
    ],
)
@pytest.mark.parametrize("names", ["PQRS", "5678"])
def test_the_names_of_edges_are_no_vertices(read, shape, line, names):
    p, q, r, s = names
    text = "".join(line.format(i, *ends) for i, ends in enumerate([p + q, q + r, q + s], 1))
    assert shape(read(text).graph) == f"{p}~{q}|{q}~{r}|{q}~{s}"


def test_named_edges_that_could_be_lists_are_asked_about(read, shape):
    text = "x: a, b\ny: b, c\nz: c, d\n"
    with pytest.raises(AmbiguousFileError) as question:
        read(text)
    answers = [read(text, format=reading.format) for reading in question.value.readings]
    assert [len(answer.graph) for answer in answers] == [4, 7]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("V = {a, b, c, d}\nE = {e1, e2}\ne1 = (a, b)\ne2 = (b, c)\n", "a~b|b~c|d"),
        ("Exercise 3:\nk1 = (a; b)\nk2 = (b; c)\n", "a~b|b~c"),
        ("a1 = (P, Q)", "P~Q"),
        # LAD with each edge once.
        ("4\n1 1\n1 2\n1 3\n1 0\n", "0~1|0~3|1~2|2~3"),
        ("4\n2 0 2\n2 2 3\n2 3 0\n2 0 1\n", "0~2|0~3|1~2|1~3|2~3"),
        ("4\n2 2 4\n1 3\n1 4\n0\n", "1~2|1~4|2~3|3~4"),
        ("3\n1 2\n1 3\n1 4\n", "1~2|1~3|1~4"),
        # Mermaid.
        ("flowchart-elk TD\nsubgraph s\nA --> B\nend\nEND\nend-point\n", "A~B|END|end-point"),
        ("graph LR\nEND --- End\n", "END~End"),
        ("%%{\ninit: {\n'theme': 'dark'\n}\n}%%\ngraph LR %% left\nA --- B\nC\n", "A~B|C"),
        ("graph LR\nA e1@--> B\ne1@{ animate: true }\nC@{ shape: rect }\n", "A~B|C"),
        ("```mermaid\ngraph TD\naccDescr {\ntwo\nlines }\nA --- B\n```\n", "A~B"),
        # All neighbours in one cell.
        ("a; b, c\nb; a, c\nc; a, b\n", "a~b|a~c|b~c"),
        ("a;b,c\nb;c\nc;\nd\n", "a~b|a~c|b~c|d"),
        ("Town;Borders\nAy; Bee, Sea\nBee; Ay\nSea; Ay\n", "Ay~Bee|Ay~Sea"),
        ("1, 2; 3\n2, 1; 3; 4\n3, 1; 2\n4, 2\n", "1~2|1~3|2~3|2~4"),
        ("a | b, c, d\nb | e, f\n", "a~b|a~c|a~d|b~e|b~f"),
        ("Lee, Ann;Ray, Bob\nRay, Bob;Day, Cy\n", "Day, Cy~Ray, Bob|Lee, Ann~Ray, Bob"),
        # A count, then pairs.
        ("4\n[[0,1],[1,2]]", "0~1|1~2|3"),
        ("4 2\n[(1, 2), (2, 3)]", "1~2|2~3|4"),
        ("4\n(1, 2)\n(2, 3)\n", "1~2|2~3|4"),
        ("4, {{1, 2}, {2, 3}}", "1~2|2~3|4"),
        ("4\nedges = [[1, 2, 9], [2, 3, 9]]", "1~2|2~3|4"),
        ("4\n{1-2, 2-3}", "1~2|2~3|4"),
        # Full-width punctuation.
        ("1：2，3\n2：3\n4：\n", "1~2|1~3|2~3|4"),
        ("１－２\n２－３\n", "1~2|2~3"),
        ("［（1，2），（2，3）］", "1~2|2~3"),
        ("甲：乙、丙\n乙：甲\n", "丙~甲|乙~甲"),
        ("（甲，乙）\n（甲，丙）\n", "丙~甲|乙~甲"),
        ("甲－乙\n甲－丙\n", "丙~甲|乙~甲"),
        ("Ann，Bob\nBob,Cy\n", "Ann~Bob|Bob~Cy"),
        ("甲（上），乙\n乙，丙\n", "丙~乙|乙~甲（上）"),
        ("甲：上,乙\n甲：下,乙\n乙,甲：上\n", "乙~甲：上|乙~甲：下"),
        # A matrix whose columns are in another order than its rows.
        (",b,c,a\na,5,7,0\nb,0,4,5\nc,4,0,7\n", "a~b|a~c|b~c"),
        ("c,b,a,\n0,1,0,a\n1,0,1,b\n0,1,0,c\n", "a~b|b~c"),
        ("a,name,b,c\n0,a,1,0\n1,b,0,1\n0,c,1,0\n", "a~b|b~c"),
        (",c,a,b\na,,,x\nb,x,x,\nc,,,x\n", "a~b|b~c"),
        # Sentences and long names that are no prose.
        ("Ann is friends with Bob.\nBob is friends with Cy.\n", "Ann~Bob|Bob~Cy"),
        (
            "art of war, law of the sea\nlaw of the sea, x\n",
            "art of war~law of the sea|law of the sea~x",
        ),
    ],
)
def test_ordinary_files_are_read(read, shape, text, expected):
    assert shape(read(text).graph) == expected


@pytest.mark.parametrize(
    "text",
    [
        "4\n5 6 7 8\n" + PATH,
        "4 3\n5 5 1 1\n" + PATH,
        "4\n1\n2\n2\n9\n" + PATH,
        "4\n" + PATH + "1.5 2 3 4\n",
        "4\nweights: 5 6 7 8\n\n" + PATH,
        "4\n1 1 1 1\n" + PATH.replace(" ", ""),
        "4\n9,7,3,4\n0,1,0,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n",
        ",1,2,3,4,weight\n1,0,1,0,0,5\n2,1,0,1,0,6\n3,0,1,0,1,7\n4,0,0,1,0,8\n",
    ],
)
def test_a_matrix_with_weights_for_its_vertices(read, shape, text):
    reading = read(text)
    assert (shape(reading.graph), reading.has_vertex_weights) == ("1~2|2~3|3~4", True)


@pytest.mark.parametrize(
    "text",
    [
        "3\n1 2\n2 1 3\n1 2\n2\n1 2\n1 1\n-1\n",
        "3\n1 1\n2 0 2\n1 1\n\n2\n1 1\n1 0\n",
        "2\n3\n1 2\n1 3\n0\n2\n1 2\n0\n0\n",
    ],
)
@pytest.mark.parametrize("format", [None, "adjlist"])
def test_graphs_that_each_start_with_a_count_are_a_list(text, format):
    counts = [reading.counts for reading in bytes_readings(text.encode(), format=format)]
    assert counts == ["3 vertices and 2 edges", "2 vertices and 1 edge"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Hello, this is a note.", "looks like prose"),
        ("My graphs\nCollected by the class for the second week.\n", "Line 2: .* looks like prose"),
        ("These are my notes\nfor the course on graphs\n", "looks like prose"),
        ("Dies ist eine Datei, die keinen Graphen enthält.\n", "looks like prose"),
        ("这是一个文件，不是一张图。\n", "looks like prose"),
        (repr(pd.DataFrame({"from": range(99), "to": 99})), "rows were left out"),
        ("source,target,weight\na,b,3\nb,c,4\nc,5\n", "Line 4, .* a weight in place of a vertex"),
        (
            "source,target,weight\n1,2,30\n2,3,40\n3,50\n",
            "Line 4, .* a weight in place of a vertex",
        ),
        ("2\n[[0, 1], [1, 7], [7, 8]]", "does not match the graph"),
        ("source,weight\na,1.5\nb,2.5\n", "describe vertices, not edges"),
        ("V = {a, b}\ne1 = (a, b)\ne2 = (b, c)\n", '"c", which is not a declared vertex'),
        (",b,c,a\na,5,-1,0\nb,0,4,5\nc,4,0,-1\n", 'no_edge="-1"'),
        ("3\n1 2\n2 1 3\n1 2\n3\n2 2 3\n1 1\n-1\n", "several graphs"),
    ],
)
def test_a_refusal_names_the_cause_and_advises_no_wrong_format(read, text, cause):
    with pytest.raises(GraphFileError, match=cause) as refusal:
        read(text)
    assert "adjlist" not in str(refusal.value)


def test_an_ods_cell_holds_its_own_text_only(read, shape):
    drawing = "<draw:{0}><text:p>note</text:p></draw:{0}>".format
    cells = [
        f"><text:p>a</text:p>{drawing('rect')}{drawing('g')}",
        'office:string-value="b">',
        f"><text:p>b{drawing('ellipse')}</text:p>",
        'office:string-value="007"><text:p>shown</text:p><dr3d:scene>x</dr3d:scene>',
    ]
    a, b, c, d = (f"<table:table-cell {cell}</table:table-cell>" for cell in cells)
    rows = "".join(f"<table:table-row>{row}</table:table-row>" for row in (a + b, c + d))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        sheet = f"<office:spreadsheet><table:table>{rows}</table:table></office:spreadsheet>"
        archive.writestr("content.xml", sheet)
    assert shape(read(file.getvalue(), "g.ods").graph) == "007~b|a~b"


def side(letter, count, between=" "):
    return between.join(f"{letter}{i}" for i in range(count))


@pytest.mark.parametrize(
    "text",
    [
        f"graph{{ {{{side('a', 9000)}}} -- {{{side('b', 9000)}}} }}",
        f"graph{{ {{{side('a', 6000)}}} -- {{{side('b', 6000)}}} -- {{{side('c', 6000)}}} }}",
        f"graph LR\n{side('a', 9000, ' & ')} --- {side('b', 9000, ' & ')}\n",
    ],
    ids=["dot", "chain", "mermaid"],
)
def test_too_many_edges_between_sets_are_refused_before_any_is_made(read, monkeypatch, text):
    monkeypatch.setattr("mislab.graphs.draft.Draft.add_edges", None)
    monkeypatch.setattr("mislab.graphs.draft.Draft.add_positions", None)
    with pytest.raises(TooLargeError, match=r"at least (81|72),000,000 edges"):
        read(text)


def test_edges_between_sets_count_once_towards_the_limit(read):
    a, b, limits = side("a", 20), side("b", 20), Limits(vertices=99, edges=400, bytes=9999)
    assert len(read(f"graph{{ {{{a}}} -- {{{b}}} -- {{{a}}} }}", limits=limits).edges) == 400
    c = side("c", 28)
    assert len(read(f"graph{{ {{{c}}} -- {{{c}}} }}", limits=limits).edges) == 28 * 27 // 2
