"""Cliques and covers, held against networkx and a trial of all sets."""

import random
from itertools import combinations, count

import networkx as nx
import pytest

from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import answering
from mislab.solving.cliques import largest_clique
from mislab.solving.control import Control
from mislab.solving.methods import Fast, Standard
from mislab.solving.questions import CLIQUE, COVER, SET, Problem

METHODS = [Fast(), Standard(Settings.of())]


def with_loops(seed, most):
    generator = random.Random(seed)
    graph = nx.gnp_random_graph(generator.randint(0, most), generator.random(), seed=seed)
    graph.add_edges_from((v, v) for v in graph if generator.random() < 0.2)
    return nx.relabel_nodes(graph, lambda v: f"v{v}")


def answer(question, graph, method):
    problem = Problem(question, IndexedGraph.of(graph), list(nx.nodes_with_selfloops(graph)))
    result = answering.solve(problem, method, Control())
    vertices = problem.answer(result.independent_set)
    assert result.optimal
    assert problem.bound(result.upper_bound) == len(vertices)
    return vertices


def is_clique(graph, vertices):
    return all(graph.has_edge(u, v) for u, v in combinations(vertices, 2))


def clique_number(graph):
    simple = graph.copy()
    simple.remove_edges_from(list(nx.selfloop_edges(graph)))
    return nx.max_weight_clique(simple, weight=None)[1]


@pytest.mark.parametrize("method", METHODS)
def test_a_clique_is_as_large_as_that_of_networkx(method):
    for seed in range(60):
        graph = with_loops(seed, 30)
        clique = answer(CLIQUE, graph, method)
        assert is_clique(graph, clique)
        assert len(clique) == clique_number(graph)


@pytest.mark.parametrize("method", METHODS)
def test_a_cover_holds_the_loops_and_no_smaller_set_covers(method):
    changed_by_loops = 0
    for seed in range(60):
        graph = with_loops(seed, 11)
        cover = set(answer(COVER, graph, method))
        assert all(u in cover or v in cover for u, v in graph.edges)
        for smaller in map(set, combinations(graph, len(cover) - 1) if cover else ()):
            assert not all(u in smaller or v in smaller for u, v in graph.edges)
        changed_by_loops += len(cover) > len(graph) - len(answer(SET, graph, method))
    assert changed_by_loops > 10


def test_a_clique_by_neighbourhoods_is_as_large_and_a_stop_keeps_a_true_bound():
    stopped = 0
    for seed in range(40):
        graph = with_loops(seed, 25)
        indexed, size = IndexedGraph.of(graph), clique_number(graph)
        result = largest_clique(indexed, Fast(), Control())
        assert is_clique(graph, result.independent_set)
        assert (result.optimal, len(result.independent_set)) == (True, size)
        calls = count()
        early = largest_clique(indexed, Fast(), Control(cancel=lambda c=calls: next(c) > 1))
        assert is_clique(graph, early.independent_set)
        assert early.size <= size <= early.upper_bound
        stopped += not early.optimal
    assert stopped > 5


def test_a_large_sparse_graph_gets_its_clique_without_its_complement():
    graph = nx.cycle_graph(20_000)
    graph.add_edges_from(combinations(range(0, 6_000, 1_000), 2))
    assert answer(CLIQUE, graph, Fast()) == list(range(0, 6_000, 1_000))
