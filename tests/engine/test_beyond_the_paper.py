"""`scored`, `clique-conflicts` and the search without rules: exact, and worth having."""

import random

import networkx as nx
import pytest

import mislab
from benchmarks.soak import independence_number, without_rules
from mislab.engine.dense import covering, refuting
from mislab.engine.dense import search as dense_search
from mislab.engine.runtime import compilation
from mislab.engine.sets import listed
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.estimates import Estimate
from mislab.solving.fast_part import PartSearch
from mislab.solving.pipeline import result_of
from mislab.solving.turns import Standing

pytestmark = pytest.mark.slow


def fast_result(graph, engine="compiled", cancel=None):
    """What `fast` does with a part of a kernel."""
    part = IndexedGraph.of(graph)
    nothing, whole = Estimate.of(part.flags([]), len(part)), Standing(0, len(part))
    control = Control(engine=engine, cancel=cancel)
    return result_of(part, lambda form: PartSearch(part, form, nothing, whole), control)


def test_neither_is_on_unless_it_is_named():
    trace = mislab.solve(nx.random_regular_graph(5, 50, seed=1), record=True).trace
    assert trace.settings["bounds"] == list(mislab.BOUNDS) == ["clique-cover", "lp", "cycle-cover"]
    assert not {"scored", "clique-conflicts"} & {
        step.get(key) for step in trace.steps for key in ("reason", "method")
    }


def test_no_conflict_has_an_independent_set_with_a_vertex_of_each_clique():
    conflicts = 0
    for seed in range(14):
        graph = nx.gnp_random_graph(48, 0.3, seed)
        trace = mislab.solve(graph, bounds=["clique-conflicts"], record=True).trace
        for index, step in enumerate(trace.steps):
            if step.get("method") and step["witness"]["conflicts"]:
                now = trace.graph_at(index)
                assert step["value"] >= independence_number(now)
                for conflict in step["witness"]["conflicts"]:
                    cliques = [c for c in step["witness"]["cliques"] if c[0] in conflict]
                    assert independence_number(now.subgraph(conflict)) < len(cliques)
                    conflicts += 1
    assert conflicts > 50


def test_each_saves_branches():
    graphs = [nx.gnm_random_graph(110, 450, seed) for seed in range(3)]

    def branches(*arguments, **keywords):
        return sum(mislab.solve(graph, *arguments, **keywords).branches for graph in graphs)

    assert branches("scored") < 0.9 * branches("packing")
    assert branches(bounds=["clique-conflicts"]) < 0.6 * branches()


def test_scored_cuts_a_graph_at_its_waist():
    graph = nx.disjoint_union(*(nx.random_regular_graph(5, 40, seed) for seed in (1, 2)))
    graph.add_edges_from([(0, 40), (1, 41)])
    result = mislab.solve(graph, "scored", record=True)
    first = next(result.trace.choices())
    assert (first.reason, first.vertex in (0, 1, 40, 41)) == ("separator", True)
    assert result.branches < mislab.solve(graph).branches


def test_the_search_without_rules_is_exact_and_the_same_in_both_forms(monkeypatch):
    monkeypatch.setattr("mislab.solving.turns.HEAD_START_SECONDS", 1000)
    generator, branches = random.Random(1), 0
    for seed in range(260):
        graph = nx.gnp_random_graph(generator.randint(20, 55), generator.uniform(0.3, 0.95), seed)
        result = fast_result(graph)
        assert (result.size, result.optimal) == (independence_number(graph), True)
        if seed % 12 == 0:
            plain = fast_result(graph, "python")
            assert (plain.independent_set, plain.branches) == (
                result.independent_set,
                result.branches,
            )
        branches += result.branches * (not result.statistics.reasons)
    assert branches > 1000


def test_a_cover_leaves_every_vertex_that_a_larger_set_needs(monkeypatch):
    """The local search mostly finds the optimum, which would hide a cover that claims too much."""
    covers, second_tries = [], []

    def cover(d, left, r):
        todo = covering.branching_vertices(d, left, r)
        rest = left & ~todo
        covers.append((r, {v: listed(d.adjacent[v] & rest) for v in listed(rest)}))
        return todo

    def second_try(*arguments):
        second_tries.append(refuting.refute_with_spares(*arguments))
        return second_tries[-1]

    monkeypatch.setattr(compilation, "is_available", lambda: False)
    monkeypatch.setattr(dense_search, "branching_vertices", cover)
    monkeypatch.setattr(dense_search, "improve_best", lambda *_: None)
    monkeypatch.setattr(covering, "refute_with_spares", second_try)
    for seed in range(40):
        graph = nx.gnp_random_graph(60, 0.15 + seed / 200, seed)
        result = without_rules(IndexedGraph.of(graph), "auto")
        assert result.size == independence_number(graph)
    assert sum(map(bool, second_tries)) > 20
    for r, rest in covers:
        assert not rest or independence_number(nx.Graph(rest)) <= r


@pytest.mark.parametrize(("n", "share"), [(140, 0.5), (300, 0.8), (600, 0.92), (130, 0.075)])
def test_it_is_exact_at_every_width_and_after_a_trial_of_the_rules(n, share):
    graph = nx.gnp_random_graph(n, share, seed=n)
    result = fast_result(graph)
    assert (result.size, result.optimal) == (mislab.solve(graph, "packing").size, True)


def test_it_can_be_stopped():
    graph = nx.gnp_random_graph(400, 0.15, seed=1)
    calls = iter(range(100))
    result = fast_result(graph, cancel=lambda: next(calls) > 3)
    assert not result.optimal
    assert nx.is_dominating_set(graph, result.independent_set)
