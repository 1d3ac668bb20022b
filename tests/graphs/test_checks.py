"""Each check stops a wrong reading with its own cause, and passes an ordinary file."""

import pytest

from mislab.graphs.errors import AmbiguousFileError, GraphFileError, UnprovenError

EDGES = "1 2\n1 3\n2 3\n2 4\n3 4\n1 4\n4 5\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 3 4 5\n" + EDGES, "several shapes: line 1 has 5"),
        ("a b c d e\na b\nb c\nc d\n", "Lines 1 and 2 both start with"),
        ("Nodes\na\nb\nEdges\na b\n", "heading of a section"),
        ("1 41\n2 52\n3 63\n4 74\n5 85\n" + EDGES, "above line 6 seem to describe vertices"),
        ("0 1 1 0\n1 0 0 1\n1 0 0 0\n0 1 0 0\n2\n", "Lines 1 to 4 look like a matrix"),
        ("# Vertices: a b c d\na b\nb c\n", "seems to list the vertices"),
        (EDGES + "0 0\n", "an end marker"),
        ("a b\na c\nb c\nc d\nd a\nFound 5\n", "different from the other rows"),
        ("1 2 3 4 5\n1 3 2 5 4\n2 3 1 4 5\n", "ignored as weights"),
        ("1 1\n2 2\n3 3\n1 2\n", "dropped as loops: 3 of 4"),
        ("1 1 2\n1 1 3\n1 1 4\n1 2 3\n1 2 4\n1 2 1\n1 2 2\n", "merged as repeats"),
        ("0 0 1\n1 0 2\n2 1 2\n3 2 3\n", "first column seems to number the rows"),
        ("key1,kind,title\n10,pp,A to B\n11,pp,A to C\n12,pp,B to C\n", "Column 3"),
        ("5 7 2\n" + EDGES, "could give the numbers"),
        ("1\n5 7\n" + EDGES, 'Line 2, "5 7", could give'),
        (("5 7\n" + EDGES) * 2, "could give the numbers"),
        ("# 4 vertices, 7 edges\n" + EDGES, "declares 4 vertices, but the file names 5"),
        ("a:\n- b\n- c\nb:\n- c\n", "contains punctuation or brackets"),
        ("a. b\nb. a\nc a.\nd b.\n", "only in punctuation"),
        ("a,b c\nb,a c\nc,a b\n", "seems to list several"),
        ("to Ann,Bob\nto Bob,Cy Lee\nto Cy Lee,Ann\n", "No name in the first column"),
        ("1 -> 2 -> 3\n2 -> 3\n3 -> 1\n", "lists of neighbours, not paths"),
        ("a: b c -1\nb: c -1\nc: -1\n", 'ends with "-1"'),
        ("0 3 -1 2\n3 0 4 -1\n-1 4 0 1\n2 -1 1 0\n", 'no_edge="-1"'),
        ("0 3 999\n3 0 4\n999 4 0\n", 'no_edge="999"'),
        ("0 1 0 1\n1 0 1 2\n0 1 0 1\n1 2 1 4\n", "totals"),
        ("1 0 0 1\n1 1 0 0\n0 1 1 0\n0 0 1 1\n", "incidence matrix"),
        ("1\n0 1\n0 0 1\n1 0 0 0\n", "lack its diagonal"),
        ("G.add_edge(1, 2)\nG.add_edge(2, 3)\nG.remove_edge(1, 2)\n", "Line 3: .* never run"),
        ("G.add_edge(0, 5)\nG.add_edge(0, 6)\nfor i in range(4): G.add_edge(i, i + 1)\n", "Line 3"),
        ("G = nx.path_graph(5)\nG.add_edge(0, 2)\nG.add_edge(0, 3)\n", "Line 1: .* never run"),
    ],
)
def test_a_check_names_its_cause(read, text, cause):
    with pytest.raises(UnprovenError, match=cause):
        read(text)


def test_counts_in_either_order_are_taken_or_asked_about(read):
    assert read("7 5\n" + EDGES).counts == "5 vertices and 7 edges"
    with pytest.raises(AmbiguousFileError, match="could be a header that counts"):
        read("3 4\n1 2\n2 3\n1 4\n")


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("Ann,Maths (A)\nAnn,Art\nBob,Maths (A)\nCy,Maths (B)\n", (6, 4)),
        ("from,to\nhub,<b>x</b>\nhub,</script>\nhub,[a](b)\nhub,$x$\nhub,=1+1\n", (6, 5)),
        ("u1 i1\nu1 i2\nu2 i2\nu3 i1\n", (5, 4)),
        ("".join(f"{u} {u % 3 + 1} {9000 + t}\n" for t, u in enumerate([1, 2, 3] * 5)), (3, 3)),
        ("from,to\n" + "a,b\n" * 20 + "b,c\n", (3, 2)),
        ("s 1 16\ns 2 13\n1 3 12\n2 4 14\n3 t 20\n4 t 40\n", (6, 6)),
        ("1 2 70\n1 3\n2 3 50\n3 4\n2 4 90\n", (4, 5)),
        ("0 5 6 8\n5 0 7 2\n6 7 0 3\n8 2 3 0\n", (4, 6)),
        ("0\n1 0\n0 1 0\n0 0 1 0\n1 0 0 0 0\n", (5, 4)),
        ("MERGE (a)-[:R]->(b)\nMERGE (a)-[:R]->(c)\nMERGE (b)-[:R]->(c)\n", (3, 3)),
        ("# 9 7\n" + EDGES, (9, 7)),
        ("n = 6\n" + EDGES, (6, 7)),
        ("# made in 2024 with n = 9 runs\n" + EDGES, (5, 7)),
    ],
)
def test_ordinary_files_pass_the_checks(read, text, counts):
    graph = read(text).graph
    assert (len(graph), len(graph.edges)) == counts


def test_a_repetitive_first_line_of_one_cell_gets_a_message(read):
    with pytest.raises(GraphFileError):
        read('{nate } 2 1.</node>a": 0, "b": 1}, "b": {"a": 1: 2\n\n1: 2 3; 3;')


def test_a_line_of_edges_is_no_title_for_a_footer(read):
    reading = read("e(1,4). e(1,5). e(2,4). e(2,9). e(4,5).\nThat is all, folks\n")
    assert list(reading.graph.edges) == [(1, 4), (1, 5), (2, 4), (2, 9), (4, 5)]


def test_a_list_that_ends_in_an_empty_name_gets_a_message(read):
    with pytest.raises(GraphFileError):
        read(']1"a": {""')
