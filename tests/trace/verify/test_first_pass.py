"""No false first pass gets past the checker."""

import copy
from dataclasses import replace

import networkx as nx
import pytest

from mislab.catalog.settings import Settings
from mislab.engine.first_pass.state import RULES
from mislab.solver import run
from mislab.trace.verify import verify
from mislab.views.player.frames import Frames

GRAPHS = {
    "degree-one": nx.path_graph(5),
    "fold": nx.cycle_graph(7),
    "twin": nx.complete_bipartite_graph(2, 3),
    "domination": nx.lollipop_graph(3, 2),
    "unconfined": nx.cycle_graph(5),
    "lp": nx.complete_bipartite_graph(3, 4),
}


def recorded(graph, rules):
    settings = Settings.of(rules=[*rules, "components"])
    return run(graph, settings, first_pass=True, record=True, engine="python").trace


def tampered(trace, index, **fields):
    steps = copy.deepcopy(trace.steps)
    steps[index].update(fields)
    return verify(replace(trace, steps=steps))


@pytest.fixture(scope="module")
def trace():
    """Two folds give a Petersen graph back, which the pass leaves beside another."""
    graph = nx.disjoint_union(nx.petersen_graph(), nx.petersen_graph())
    graph.remove_edge(0, 1)
    nx.add_path(graph, [0, 20, 21, 22, 23, 1])
    trace = recorded(graph, ["fold"])
    assert verify(trace).complete
    assert trace.steps[1]["added"]
    return trace


@pytest.mark.parametrize("rule", RULES)
def test_each_vertex_of_a_witness_is_checked(rule):
    graph = nx.disjoint_union(GRAPHS[rule], nx.petersen_graph())
    trace = recorded(graph, [rule])
    first, *others = trace.steps[1]["reductions"]
    assert first[0] == rule
    assert verify(trace).complete
    for place in range(1, len(first)):
        for wrong in (len(graph) - 1, len(graph), "x", [0], None):
            false = [*first[:place], wrong, *first[place + 1 :]]
            verdict = tampered(trace, 1, reductions=[false, *others])
            assert (verdict.ok, verdict.step) == (False, 1), (false, verdict.message)
    for false in (first[:1], [*first, first[1]], [], "fold", ["funnel", *first[1:]]):
        assert tampered(trace, 1, reductions=[false, *others]).step == 1


def test_a_rule_that_is_off_is_refused(trace):
    verdict = verify(replace(trace, settings=trace.settings | {"rules": ["components"]}))
    assert "Step 1 is false: in its reduction 0" in verdict.message


def test_the_kernel_is_checked(trace):
    step = trace.steps[1]
    for fields in (
        {"reductions": step["reductions"][:-1]},
        {"reductions": None},
        {"kernel": step["kernel"][1:]},
        {"added": []},
        {"added": [*step["added"], [10, 12]]},
        {"taken": step["taken"] + 1},
    ):
        assert tampered(trace, 1, **fields).step == 1, fields


def test_the_parts_are_checked(trace):
    kernel = trace.steps[1]["kernel"]
    for parts in ([kernel[:1], kernel[1:]], [kernel[1:]], [kernel, kernel], [kernel, []]):
        assert tampered(trace, 2, components=parts).step == 2


def test_the_lifted_set_is_checked(trace):
    best = len(trace) - 2
    assert tampered(trace, best, set=trace.steps[best]["set"][1:]).step == best
    assert tampered(trace, best - 1, take=trace.steps[best - 1]["take"][1:]).step == best - 1


def test_the_player_shows_a_large_graph_from_its_kernel():
    graph = nx.disjoint_union(nx.petersen_graph(), nx.path_graph(600))
    frames = Frames(recorded(graph, ["degree-one"]))
    assert frames.vertices == list(range(10))
    assert all(frames.frame(index)["title"] for index in range(2, len(frames.trace)))
