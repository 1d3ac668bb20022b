"""What a file holds beside its simple graph: loops, weights on vertices, or a search."""

import json
import pickle

import networkx as nx
import pytest

from mislab import read_graph
from mislab.graphs.errors import GraphFileWarning
from mislab.graphs.loops import looped_vertices
from mislab.graphs.weights import IGNORED_WEIGHTS, has_vertex_weights


@pytest.mark.parametrize(
    ("text", "loops"),
    [
        ("5 7\n7 90\n90 90\n5 5\n90 90\n90 5\n7 8\n", [5, 90]),
        ("b a\na a\nb c\n", ["a"]),
        ("p edge 3 2\ne 1 2\ne 3 3\n", [3]),
        ("0 1 0\n1 1 1\n0 1 0\n", [2]),
        ("graph { 2 [label=x]; 1 [label=y]; 2 -- 1 -- 1 }", ["y"]),
        ("1 2\n2 3\n", []),
    ],
)
def test_loops_are_remembered_but_are_no_edges(read, text, loops):
    reading = read(text)
    assert (
        list(reading.loops) == looped_vertices(pickle.loads(pickle.dumps(reading.graph))) == loops
    )
    plain = nx.Graph((u, v) for u, v in reading.graph.edges if u != v)
    plain.add_nodes_from(reading.names)
    assert nx.utils.graphs_equal(reading.graph, plain)
    assert looped_vertices(read(text, complement=True).graph) == []


def test_the_loops_of_any_networkx_graph_are_found():
    assert looped_vertices(nx.MultiDiGraph([(1, 2), (2, 2)])) == [2]


def written(write):
    def with_attribute(name):
        graph = nx.path_graph(3)
        nx.set_node_attributes(graph, "7", name)
        nx.set_edge_attributes(graph, 2, "weight")
        return "\n".join(write(graph))

    return with_attribute


@pytest.mark.parametrize(
    "write",
    [
        written(nx.generate_graphml),
        written(nx.generate_gexf),
        written(nx.generate_gml),
        written(nx.generate_pajek),
        written(lambda graph: [json.dumps(nx.node_link_data(graph, edges="links"))]),
        written(lambda graph: [json.dumps(nx.adjacency_data(graph))]),
        written(lambda graph: [json.dumps(nx.cytoscape_data(graph))]),
        '{{"n": 3, "edges": [[0, 1], [1, 2]], "{}": [4, 5, 6]}}'.format,
        "graph {{ a [{}=2]; a -- b [weight=3] }}".format,
        "graph {{ node [{}=2]; edge [weight=3]; a -- b }}".format,
        "G.add_node(1, {}=2)\nG.add_edge(1, 2, weight=3)\nG.add_edge(2, 3)\n".format,
    ],
)
def test_weights_on_vertices_are_noted(read, write):
    assert IGNORED_WEIGHTS in read(write("weight")).notes
    assert not read(write("color")).has_vertex_weights


@pytest.mark.parametrize(
    ("text", "has_weights"),
    [
        ("p edge 2 1\nn 1 5\ne 1 2\n", True),
        ("p edge 2 1\nv 1 5\ne 1 2\n", True),
        ("p edge 2 1\nv 1 5 5\ne 1 2 9\n", False),
        ("3 2 10\n5 2\n6 1 3\n7 2\n", True),
        ("3 2 1\n2 5\n1 5 3 6\n2 6\n", False),
        ("*Vertices 2\n*Edges\n1 2\n*Vector w\n*Vertices 2\n5\n6\n", True),
    ],
)
def test_weights_in_numbered_formats(read, text, has_weights):
    assert read(text).has_vertex_weights == has_weights


def test_the_library_warns_of_weights(tmp_path):
    (path := tmp_path / "g.dot").write_text("graph { a [weight=2]; a -- b }")
    with pytest.warns(GraphFileWarning, match="unweighted problem"):
        read_graph(path)


def test_weights_in_a_networkx_graph():
    graph = nx.Graph([(1, 2, {"weight": 3})])
    graph.nodes[1].update({"weighted degree": 3, 4: 5})
    assert not has_vertex_weights(graph)
    graph.nodes[2]["node_weight"] = 3
    assert has_vertex_weights(graph)


def test_a_trace_gives_its_graph_and_says_what_it_is(read, shape):
    fields = {"labels": ["a", "b", "c"], "edges": [[0, 1]], "steps": []}
    reading = read(json.dumps({"format": "mislab-trace", "version": 1, **fields}))
    assert (shape(reading.graph), reading.is_trace) == ("a~b|c", True)
    assert "trace" in reading.warnings[0]
    assert not read(json.dumps(fields)).is_trace
