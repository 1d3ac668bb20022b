"""A graph in arrays is checked against the same graph in networkx."""

import base64
import gc
import json
import sys
import zlib
from types import FunctionType

import networkx as nx
import numpy as np
import pytest

from mislab.graphs import compact
from mislab.graphs.compact import CompactGraph, graph_of
from mislab.graphs.current import CurrentGraph
from mislab.graphs.indexed import IndexedGraph, labelled_graph
from mislab.graphs.loops import looped_vertices, remember_loops
from mislab.graphs.writers import WRITERS
from mislab.views.links import graph_word

EDGES = IndexedGraph.of(nx.gnm_random_graph(12, 20, seed=1)).edges
#: -1 and -2 have the same hash.
NAMES = [range(3, 16), [5, -1, -2, 10**17, *range(20, 29)], [1, "1", "", "é😀", *"abcdefghi"]]


@pytest.fixture(params=NAMES)
def twins(request, monkeypatch):
    monkeypatch.setattr(compact, "_AT_ONCE", 5)
    monkeypatch.setattr(graph_word, "_AT_ONCE", 4)
    names, loops = request.param, [request.param[7], request.param[2]]
    plain = labelled_graph(names, EDGES.tolist())
    remember_loops(plain, loops)
    return CompactGraph(names, EDGES, loops), plain


def test_it_reads_like_the_networkx_graph(twins):
    graph, plain = twins
    assert (list(graph), list(graph.edges)) == (list(plain), list(plain.edges))
    assert (list(graph.degree), graph.number_of_edges()) == (list(plain.degree), 20)
    assert all(list(graph[v]) == list(plain[v]) for v in plain)
    assert not any(v in graph for v in (0, "5", "z", None, []))
    assert graph.loops == looped_vertices(graph) == looped_vertices(plain)
    assert all(each.write(graph) == each.write(plain) for each in WRITERS.values())
    assert nx.utils.graphs_equal(graph.copy(), plain)
    some = list(plain)[:8]
    assert nx.utils.graphs_equal(graph.subgraph(some).copy(), plain.subgraph(some).copy())
    indexed = IndexedGraph.of(graph)
    assert (indexed.names, indexed.edges.tolist()) == (list(plain), EDGES.tolist())
    with pytest.raises(nx.NetworkXError, match="Frozen"):
        graph.add_edge(*some[:2])


def test_it_has_the_same_key_and_the_same_word(twins, monkeypatch):
    current, plain = (CurrentGraph("g", graph) for graph in twins)
    assert current.key == plain.key
    gaps = [[v - u for u, v in EDGES.tolist() if u == start] for start in range(13)]
    content = {"name": "g", "labels": list(plain.graph), "gaps": gaps, "loops": [2, 7]}
    data = zlib.compress(json.dumps(content, separators=(",", ":")).encode(), 9)
    word = base64.urlsafe_b64encode(data).decode().rstrip("=")
    assert graph_word.pack(current) == graph_word.pack(plain) == word
    monkeypatch.setattr(graph_word, "LARGE", 0)
    back = graph_word.unpack(word)
    assert (type(back.graph), back.key) == (CompactGraph, plain.key)


def test_a_large_networkx_graph_is_not_kept():
    path = nx.path_graph(compact.LARGE // 2 + 1)
    current = CurrentGraph("g", path)
    assert isinstance(current.graph, CompactGraph)
    assert list(current.graph.edges) == list(path.edges)


def deep_size(root):
    """The bytes of all the data that can be reached from it."""
    seen, waiting = {}, [root]
    while waiting:
        thing = waiting.pop()
        if id(thing) not in seen and not isinstance(thing, type | FunctionType):
            seen[id(thing)] = thing
            waiting += [thing.base] if isinstance(thing, np.ndarray) else gc.get_referents(thing)
    return sum(map(sys.getsizeof, seen.values()))


@pytest.mark.parametrize("name", [int, "vertex {}".format])
@pytest.mark.parametrize("n", [500, 6_000])
def test_the_charge_is_close_to_the_real_size(n, name):
    edges = np.array([(v, v + gap) for v in range(n - 3) for gap in (1, 2, 3)], np.int32)
    current = CurrentGraph("g", graph_of([name(7 * v) for v in range(n)], edges))
    assert isinstance(current.graph, CompactGraph) == (n == 6_000)
    assert 0.9 < current.nbytes / deep_size(current) < 1.4
