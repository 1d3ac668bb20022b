"""The formats with a structure of their own, with the quirks that published files have."""

import io

import openpyxl
import pytest

from mislab.graphs.errors import GraphFileError

NUMBERED = "1~2|2~3|4"
NAMED = "a~b|b~c|d"
GRAPHML = '<graphml><graph edgedefault="undirected">{}</graph></graphml>'


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("dimacs", "c hello\np edge 4 2\ne 1 2\nc mid\ne 2 3\n"),
        ("dimacs", "P COL 4 2\nE 1 2\nE 2 3\n"),
        ("dimacs", "My graph\np edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n"),
        ("dimacs", "p edge 4 2\nn 1 4\nn 4 2\nv 1 0.5 0.5\ne 1 2 9\ne\t2\t3\t9\n"),
        ("dimacs", "p sp 4 2\na 1 2 7\na 2 3 1\n"),
        ("dimacs", "nodes 4\nedges 2\ne 1 2\ne 2 3\n"),
        ("dimacs", "t # 0\nv 1 7\nv 2 7\nv 3 7\nv 4 7\ne 1 2 0\ne 2 3 0\n"),
        ("dimacs", "p col 4 2\np 1 2\np 2 3\n"),
        ("dimacs", b"11\np edge 4 2\n\x00\x80\x40\x00"),
        ("mtx", "%%MatrixMarket matrix coordinate real symmetric\n% 4 4 2\n2 1 7\n3 2 7\n"),
        ("lists", "4\n2\n1 3\n2\n\n"),
        ("lists", "N=4\n1: 2 0\n2: 1 3 0\n3: 2 0\n4: 0\n"),
        ("lists", "[[2], [1, 3], [2], []]"),
        ("tgf", "1\n2\n3\n4\n#\n1 2\n2 3 knows\n"),
        (
            "gml",
            "Version 1 graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] "
            "edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
        ),
        ("json", "Input: n = 4, roads = [[1,2],[2,3]]\nOutput: 3"),
        ("pattern", "node(1..4). edge(1,2). edge(2,3). % a path"),
        ("pattern", "Graph g(4);\ng.addEdge(1, 2);\ng.addEdge(2, 3);"),
        (
            "pattern",
            "G = nx.Graph()\nG.add_nodes_from(range(1, 5))\n"
            "G.add_edge(1, 2, weight=3)\nG.add_edge(2, 3)",
        ),
        ("pattern", "Graph[{1, 2, 3, 4}, {UndirectedEdge[1, 2], UndirectedEdge[2, 3]}]"),
        ("pattern", "Vertex:\nVertex 1: 2\nVertex 2: 1 3\nVertex 3: 2\nVertex 4:\n"),
        (
            "pattern",
            "     [,1] [,2] [,3] [,4]\n[1,] 0 1 0 0\n[2,] 1 0 1 0\n[3,] 0 1 0 0\n[4,] 0 0 0 0",
        ),
        ("pace", "p td 4 2\n1 2\nc note\n\n2 3\n"),
        ("metis", "% comment\n4 2\n2\n1 3\n% another\n2\n\n\n"),
        ("metis", "4 2\n2\n1 3\n2"),
        ("metis", "4 2\n\n2\n\n1 3\n\n2\n"),
        ("metis", "4 2 1\n2 4\n1 4 3 4\n2 4\n\n"),
        ("metis", "4 2 10\n4 2\n4 1 3\n4 2\n1\n"),
        ("metis", "4 2 011\n4 2 7\n4 1 7 3 8\n4 2 8\n1\n"),
        ("metis", "4 2 010 2\n4 4 2\n4 4 1 3\n4 4 2\n1 1\n"),
        ("metis", "4 2 111\n3 4 2 7\n3 4 1 7 3 8\n3 4 2 8\n3 1\n"),
        ("mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n% c\n4 4 2\n2 1\n3 2\n"),
        ("mtx", "%MatrixMarket matrix coordinate pattern symmetric \n4 4 2\n2 1\n3 2\n"),
        ("mtx", "MatrixMarket matrix coordinate real general\n4 4 3\n2 1 .5\n3 2 1\n4 1 0\n"),
        ("mtx", "%%MatrxMarkt matrix\n4 4 2\n2 1\n3 2\n"),
        ("mtx", "4 4 2\n2 1 7\n3 2 8\n"),
        ("mtx", "%%MatrixMarket matrix array real symmetric\n4 4\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n"),
        ("pajek", "*Vertices 4\n*Edges\n1 2\n2 3\n"),
        ("pajek", '*network x\n*vertices 4\n*arcs :1 "a"\n1 2 1\n*arcs :2 "b"\n3 2 1\n'),
        (
            "pajek",
            "% note\n*Vertices 4\n*Edgeslist\n2 1 3\n4\n*Partition p\n*Vertices 4\n1\n1\n2\n2",
        ),
        ("pajek", "*Vertices 4\n*Matrix\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n"),
        ("csv-matrix", "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n"),
        ("csv-matrix", "4\n0 1 0 0\n0 0 1 0\n0 0 0 0\n0 0 0 0\n"),
        ("csv-matrix", "0100\n1010\n0100\n0000\n"),
        ("csv-matrix", "0,2.5,0,0\n2.5,0,7,0\n0,7,0,0\n0,0,0,0\n"),
        ("csv-matrix", "0;0,5;0;0\n0,5;0;7;0\n0;7;0;0\n0;0;0;0\n"),
        ("csv-matrix", "- 1 0 0\n1 - 1 0\n0 1 - 0\n0 0 0 -\n"),
        ("csv-matrix", "1,2,3,4\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n"),
        ("csv-matrix", ",1,2,3,4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n"),
        ("csv-matrix", "  1 2 3 4\n1 0 1 0 0\n2 1 0 1 0\n3 0 1 0 0\n4 0 0 0 0\n"),
        ("csv-matrix", '"","V1","V2","V3","V4"\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n'),
        ("csv-matrix", "[[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 0]]"),
        ("csv-matrix", "[[0. 1. 0. 0.]\n [1. 0. 1. 0.]\n [0. 1. 0. 0.]\n [0. 0. 0. 0.]]"),
        (
            "gml",
            'Creator "x"\ngraph\n[\n node [ id 1 label "same" ] node [ id 2 label "same" ]\n'
            "node [ id 3 graphics [ x 1.0 ] ] node [ id 4 ] edge [ source 1 target 2 ]\n"
            "# again\nedge [ source 2 target 1 ] edge [ source 2 target 3 value 2 ] ]",
        ),
        ("json", '{"n": 4, "edges": [[1, 2], [2, 3]]}'),
        ("dot", "strict graph { 1 -- 2 -- 3; 4 }"),
        ("dot", "// note\nDiGraph G { rankdir=LR; node [shape=box]; 2 -> {1 3} [a=b]; 4 }"),
        (
            "json",
            '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "graph": {},'
            ' "edges": [{"source": 1, "target": 2}, {"source": "2", "target": "3"}]}',
        ),
    ],
)
def test_a_path_and_an_isolated_vertex_by_number(read, shape, format, text):
    reading = read(text)
    assert (reading.format, shape(reading.graph), reading.warnings) == (format, NUMBERED, ())
    assert list(reading.graph) == [1, 2, 3, 4]


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,0\nd,0,0,0,0\n",
        "Clashes\n\nname;a;b;c;d\na;;x;;\nb;x;;x;\nc;;x;;\nd;;;;\n",
        "from/to\td\tc\tb\ta\na\t0\t0\t1\t0\nb\t0\t1\t0\t1\nc\t0\t0\t1\t0\nd\t0\t0\t0\t0\n",
        ",A,B,C,D\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,0\nd,0,0,0,0\n",
        "a,b,c,d\nFALSE,TRUE,FALSE,FALSE\nTRUE,FALSE,TRUE,FALSE\nFALSE,TRUE,FALSE,FALSE\n0,0,0,0",
        "The matrix of G\n  a b c d\na 0 1 0 0\nb 1 0 1 0\nc 0 1 0 0\nd 0 0 0 0\n",
        ",a,b,c,d,note\na,0,1,0,0,ok\nb,1,0,1,0,ok\nc,0,1,0,0,new\nd,0,0,0,0,ok\n",
        '// exported\n{"nodes": ["a", "b", "c", "d"], "links": [["a", "b"], ["b", "c"]]}',
        "a 0 1 0 0\nb 1 0 1 0\nc 0 1 0 0\nd 0 0 0 0\n",
        "  a b c d\na 0\nb 1 0\nc 0 1 0\nd 0 0 0 0\n",
        '*Vertices 4\n1 "a" 0.1 0.2\n2 "b"\n3 c\n4 "d"\n*Arcs\n1 2\n*Edges\n*Arcs\n2 3\n',
        '*Vertices 4 1\n1 "b"\n2 "a"\n3 "c"\n4 "d"\n*Matrix\n1 1 0\n',
        'graph [ edge [ source 0 target 1 ] node [ id 0 label "a" ] node [ id 1 label "&#98;" ]\n'
        'node [ id 2 label "c" ] node [ id 3 label "d" ] edge [ source 1 target 2 ] ]',
        GRAPHML.format(
            '<node id="a"/><node id="b"/><node id="c"/><node id="d"/>'
            '<edge source="a" target="b"/><edge source="b" target="c"/>'
        ),
        '\n<?xml version="1.0"?><graphml><key id="k" for="node" attr.name="name"/><graph>'
        + "".join(f'<node id="n{i}"><data key="k">{v}</data></node>' for i, v in enumerate("abcd"))
        + '<edge source="n0" target="n1"/><edge source="n1" target="n2"/></graph></graphml>',
        '<gexf xmlns="http://gexf.net/1.3"><graph><nodes>'
        + "".join(f'<node id="{i}" label="{v}"/>' for i, v in enumerate("abcd"))
        + '</nodes><edges><edge source="0" target="1"/><edge source="1" target="2"/></edges>'
        "</graph></gexf>",
        'graph "x" {\n subgraph cluster_0 { label="no vertex"; a:p:n -- "b" }\n /* -- */ b -- c\n'
        "d [label=<<b>d</b>>]; edge [color=red]\n}",
        'graph { 0 [label=a]; 1 [label="b"]; 2 [label=c]; 3 [label=d]; 0--1; 1--2 [label=e] }',
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
        '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
        '{"graph": {"nodes": ["a", "b", "c", "d"], "edges": [["a", "b"], ["b", "c"]]}}',
        '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}},'
        ' {"data": {"id": "c"}}, {"data": {"id": "d"}}], "edges": ['
        '{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}',
        '{"a": ["b"], "b": ["a", "c"], "d": []}',
        "1 a\n2 b\n3 c\n4 d\n#\n1 2\n2 3\n",
        "%% note\nflowchart LR\n subgraph s [Box]\n b((B)) -- likes --> a & c:::big\n"
        " end\n d{D} ~~~ a; style a fill:#f9f",
        "graph TD; a-->|x|b; b -.-> c; d",
        "import networkx as nx\nG.add_node('d')\n"
        "G.add_edges_from([('a', 'b'), ('b', 'c')])\nnx.draw(G)",
        GRAPHML.format(
            '<node id="a"><data key="k"><x:graph><x:node id="no"/></x:graph></data></node>'
            '<node id="b"/>'
            '<node id="c"><data key="k"><graph xmlns="urn:x"><node id="not"/></graph></data></node>'
            '<y:node id="never"/><node id="d"/>'
            '<edge source="a" target="b"/><edge source="b" target="c"/>'
        ),
    ],
)
def test_a_path_and_an_isolated_vertex_by_name(read, shape, text):
    reading = read(text)
    assert (shape(reading.graph), reading.warnings) == (NAMED, ())


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def test_workbooks(read, shape):
    edges = [
        ["Title"],
        [],
        [None, "From", "To", "Km"],
        [None, "007", "NA", 3],
        [None, 7.0, "NA", 1],
    ]
    assert list(read(workbook(Edges=edges)).graph) == ["007", "NA", 7]
    matrix = [[None, "a", "b", "c"], ["a", 0, 1, 0], ["b", 1, 0, None], ["c", 0, 0, 0]]
    assert shape(read(workbook(Matrix=matrix)).graph) == "a~b|c"
    reading = read(workbook(Nodes=[["Id", "Label"], [1, "x"]], Edges=edges))
    assert len(reading.graph) == 3
    assert 'Read only the sheet "Edges", and not "Nodes".' in reading.warnings
    reading = read(workbook(Edges=[["a", "=1+1"], ["a", "b"]]))
    assert list(reading.graph) == ["a", "=1+1", "b"]
    assert "formulas" in reading.warnings[0]


def test_lad_needs_no_symmetry(read, shape):
    assert shape(read("4\n2 1 2\n1 2\n0\n0\n").graph) == "0~1|0~2|1~2|3"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("subgraph A{subgraph l{a}} subgraph B{x--subgraph l{b}}", "b~x|a"),
        ("subgraph l{a} x--subgraph l{b}", "a~x|b~x"),
        ("<a> -- b; a -- c", "a~b|a~c"),
        ('"a " -- b; "a" -- c', "a ~b|a~c"),
    ],
)
def test_ids_and_subgraphs_in_dot(read, shape, body, expected):
    assert shape(read(f"graph {{ {body} }}").graph) == expected


@pytest.mark.parametrize(
    "text",
    [
        '<gexf><graph><nodes><node id="g"/><node id="a" pid="g"/></nodes></graph></gexf>',
        'graph [ node [ id 0 label "g" isGroup 1 ] node [ id 1 label "a" gid 0 ] ]',
        "graph LR\nsubgraph g\nend\na --> g",
    ],
)
def test_a_group_is_a_vertex_with_a_warning(read, text):
    assert 'Counted 1 group of vertices, such as "g"' in read(text).warnings[0]


def test_a_two_mode_matrix_is_bipartite_with_a_warning(read, shape):
    reading = read(",x,y,z\na,1,0,1\nb,0,1,0\n")
    assert shape(reading.graph) == "a~x|a~z|b~y"
    assert "bipartite" in reading.warnings[0]


def test_the_first_row_of_a_matrix_of_distances_is_no_header(read):
    assert read("0 5 6 8\n5 0 7 2\n6 7 0 3\n8 2 3 0\n").counts == "4 vertices and 6 edges"


def test_numbers_in_d3_links_are_positions_even_if_names_are_digits(read, shape):
    nodes = '[{"name": "1"}, {"name": "2"}, {"name": "3"}]'
    text = f'{{"nodes": {nodes}, "links": [{{"source": 1, "target": 2}}]}}'
    assert shape(read(text).graph) == "2~3|1"


def test_dimacs_numbered_from_zero_has_no_phantom_vertex(read):
    assert list(read("p edge 3 1\ne 0 1\n").graph) == [0, 1, 2]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.col", "p edge 4 3\ne 1 2\ne 2 3\n"),
        ("g.gr", "p td 4 3\n1 2\n2 3\n"),
        ("g.graph", "4 3\n2\n1 3\n2\n\n"),
        ("g.txt", "4 3\n2\n1 3\n2\n\n"),
        ("g.txt", "4 4 3\n2 1\n3 2\n"),
    ],
)
def test_fewer_edges_than_promised_get_a_warning(read, shape, name, text):
    reading = read(text, name)
    assert shape(reading.graph) == NUMBERED
    assert "but the file holds only 2" in reading.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p edge 3 2\ne 1 2\ne 2 9\n", "Line 3: vertex 9 is out of range"),
        ("p edge 3 2\ne 1 2\ne 2 x\n", 'Line 3: "x" is not a vertex'),
        ("p edge 3 2\ne 1 2\ne 2\n", "Line 3: an edge needs two"),
        ("p edge 3 2\ne 0 1\ne 2 3\n", "Line 3: both 0 and 3"),
        ("p edge 3 2\ne 1 2\nq 2 3\n", "Line 3: expected an edge"),
        ("c x\np edge three 2\n", "Line 2: expected"),
        ("n 2\ne 1 2\ne 2 3\n", 'header "n 2" does not fit'),
        ("p edge 2 1\ne 1 2\np edge 2 1\n", "Line 3: a second problem line"),
        (b"11\np edge 4 2\n\x00\x80\x40", "needs 4 bytes"),
        ("%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n1\n", "Line 6: .* more values"),
        ("graph LR\na --> b\nb -> c\n", "Line 3: expected a link"),
        ("p cnf 2 1\n1 -2 0\n", "not a graph"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 3 1\n", "Line 2: .* square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 3 1\n", "Line 3: expected"),
        ("0 1 0\n1 0 1\n0 1 0\n1 1 0\n", "must be square"),
        ("0 1 0 0\n1 0 1\n0 1 0 0\n0 0 0 0\n", "Line 2: this row has 3 entries"),
        (",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0\n", 'Line 3: "\\?" is not a valid entry'),
        (",a,b,c\na,0,1,0\nb,1,0,1\nx,0,1,0\n", "need the same labels"),
        ("*Vertices 2\n*Edges\n1 3\n", "Line 3"),
        ("*Vertices 2\n*Matrix\n0 1\n", "cut short"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "not among the declared"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1", "Line 3: .* never closed"),
        (GRAPHML.format('\n<node id="a">'), "Line 2: the XML is broken"),
        (GRAPHML.format("<hyperedge/>"), "hyperedge"),
        ("<!DOCTYPE html>\n<html><body></body></html>", "web page"),
        ("graph {\na -- \n}", "Line 3: expected a name"),
        ("graph { a } graph { b }", "one graph"),
        ('{"nodes": [{"id": 1}],\n"links": [', "Line 2: the JSON is broken"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}', '"b"'),
        ('{"name": "x"}', "Expected"),
        ("Bw\nCF\n", "2 graphs"),
        (">>graph6<<IheA@GUA", "needs 8 characters"),
    ],
)
def test_refusals_name_the_cause(read, text, cause):
    with pytest.raises(GraphFileError, match=cause):
        read(text)
