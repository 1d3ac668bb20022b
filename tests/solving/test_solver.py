"""`mislab.solve` as its callers see it."""

import copy
import gc
import pickle
from itertools import count

import networkx as nx
import numpy as np
import pytest

import mislab
from benchmarks.soak import independence_number, random_case
from mislab.catalog.settings import Settings
from mislab.compiler.memory import PackedRecord
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from mislab.trace.verify import verify

HARD = nx.random_regular_graph(6, 400, seed=1)
MEDIUM = nx.random_regular_graph(5, 50, seed=1)


@pytest.mark.parametrize(
    ("graph", "size"),
    [
        (nx.Graph(), 0),
        (nx.empty_graph(300), 300),
        (nx.complete_graph(129), 1),
        (nx.path_graph(1001), 501),
        (nx.grid_2d_graph(7, 9), 32),
        (nx.DiGraph([(1, 0), (2, 1), (1, 2)]), 2),
        (nx.MultiGraph([(0, 1), (0, 1), (2, 2)]), 2),
        (nx.Graph([("a", 1), (1, (2, 3)), ((2, 3), frozenset()), (frozenset(), 0.5)]), 3),
    ],
)
def test_any_networkx_graph_is_solved_and_left_as_it_was(graph, size):
    before = copy.deepcopy(graph)
    result = mislab.solve(graph, record=True)
    assert (result.size, result.upper_bound, result.optimal) == (size, size, True)
    assert result.independent_set <= set(graph)
    assert nx.utils.graphs_equal(graph, before)
    assert result.trace.complete
    assert verify(result.trace).ok


def test_a_seed_changes_the_search_and_repeats_it():
    def steps(seed):
        return mislab.solve(MEDIUM, "random", seed=seed, record=True).trace.steps

    assert steps(None) == steps(None)
    assert steps(7) == steps(np.int64(7)) != steps(8)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"strategy": "twins"}, "Unknown strategy 'twins'. Choose from: max-degree"),
        ({"rules": ["folding"]}, "Unknown rule 'folding'"),
        ({"bounds": ["fold"]}, "Unknown bound 'fold'"),
        ({"strategy": "packing", "rules": []}, "packing rule is off"),
        ({"seed": 1.5}, "whole number"),
        ({"time_limit": -1}, "0 or more seconds"),
        ({"time_limit": float("nan")}, "0 or more seconds"),
        ({"parameters": {"k": 1}}, "has no parameters"),
        ({"strategy": "twin", "parameters": {"levels": 1}}, "Unknown twin parameter"),
        ({"strategy": "twin", "parameters": {"k": 0.5}}, "whole number from 0"),
        ({"strategy": "edge-cut", "parameters": {"min_side": "x"}}, "number from 0.0 to 0.5"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        mislab.solve(MEDIUM, **arguments)


def test_a_path_is_not_a_graph():
    with pytest.raises(TypeError, match="read_graph"):
        mislab.solve("graph.gr")


def test_a_set_with_an_edge_is_never_returned():
    path = IndexedGraph.of(nx.path_graph(3))
    with pytest.raises(RuntimeError, match="neighbours"):
        path.checked(path.flags([0, 1]))


def test_parameters_take_effect():
    glued = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(20))
    glued.add_edges_from([(0, 5), (1, 6)])
    glued.add_edges_from((0, v) for v in range(25, 45))

    def first_reason(**parameters):
        result = mislab.solve(glued, "edge-cut", rules=[], parameters=parameters, record=True)
        return next(result.trace.choices()).reason

    def targeted(strategy, **parameters):
        return mislab.solve(MEDIUM, strategy, parameters=parameters).targeted_branches

    assert targeted("funnel", k=0) < targeted("funnel", k=9)
    assert targeted("nested-dissection", max_separator=1) == 0 < targeted("nested-dissection")
    assert first_reason() == "separator"
    assert first_reason(min_side=0.5) == first_reason(max_separator=1) == "max-degree"


@pytest.mark.parametrize("time_limit", [0, 0.05])
@pytest.mark.parametrize("strategy", ["max-degree", "nested-dissection"])
def test_a_time_limit_gives_a_maximal_set_and_a_bound(strategy, time_limit):
    result = mislab.solve(HARD, strategy, time_limit=time_limit, record=True)
    assert not result.optimal
    assert not HARD.subgraph(result.independent_set).edges
    assert nx.is_dominating_set(HARD, result.independent_set)
    assert result.size < result.upper_bound <= len(HARD)
    verdict = verify(result.trace)
    assert (verdict.ok, verdict.complete, result.trace.complete) == (True, False, False)


def test_the_optimum_lies_between_size_and_bound_wherever_a_search_stops(monkeypatch):
    monkeypatch.setattr("mislab.engine.runtime.machine.SLICE_SECONDS", 0)  # Pause everywhere.
    monkeypatch.setattr("mislab.engine.runtime.machine.FIRST_BUDGET", 1)
    stopped = 0
    for seed in range(200):
        graph, settings = random_case(seed, "combined")
        optimum, calls, reports = independence_number(graph), count(), []
        result = run(
            graph,
            settings,
            engine="python",
            progress=reports.append,
            cancel=lambda calls=calls, seed=seed: next(calls) > seed * 7 % 600,
        )
        assert all(report.size <= optimum <= report.upper_bound for report in [*reports, result])
        assert all(report.size <= result.size for report in reports)
        stopped += not result.optimal
    assert stopped > 20


def test_weights_on_the_vertices_are_ignored_with_a_warning(recwarn):
    graph = nx.petersen_graph()
    mislab.solve(graph)
    assert not recwarn
    nx.set_node_attributes(graph, 3, "weight")
    for function in (mislab.solve, mislab.what_if, mislab.best_tree):
        with pytest.warns(UserWarning, match="unweighted") as caught:
            function(graph)
        assert [warning.filename for warning in caught] == [__file__]


def test_a_search_too_long_to_record_is_still_solved():
    whole = mislab.solve(MEDIUM, record=True)
    part = run(MEDIUM, Settings.of(), record=True, max_steps=40)
    assert (part.size, part.optimal, part.branches) == (whole.size, True, whole.branches)
    assert part.trace.steps[:-1] == whole.trace.steps[:40]
    assert (whole.trace.complete, part.trace.complete) == (True, False)


@pytest.mark.parametrize("fast", [False, True])
@pytest.mark.parametrize("graph", [MEDIUM, HARD], ids=["finished", "stopped"])
def test_the_engines_memory_is_freed_without_the_garbage_collector(graph, fast):
    def records():
        return sum(type(item) is PackedRecord for item in gc.get_objects())

    calls = count()
    gc.collect()
    gc.disable()
    try:
        before = records()
        run(graph, Settings.of(), engine="compiled", fast=fast, cancel=lambda: next(calls) > 8)
        assert records() == before
    finally:
        gc.enable()


def test_a_result_can_be_pickled():
    result = mislab.solve(MEDIUM, record=True)
    assert pickle.loads(pickle.dumps(result)).trace.steps == result.trace.steps


def test_moves_are_played_and_a_pause_waits_for_the_next():
    moves = []
    while (trace := run(MEDIUM, Settings.of(), record=True, moves=moves, pause=True).trace).steps[
        -1
    ]["kind"] == "ask":
        moves.append(trace.steps[-1]["default"])
    plain = mislab.solve(MEDIUM, record=True)
    assert moves == [step["vertex"] for step in plain.trace.steps if step["kind"] == "branch"]
    assert trace.complete
    with pytest.raises(ValueError, match="Move 2 is not a vertex"):
        run(MEDIUM, Settings.of(), moves=[0, 0])


def test_watching_a_branching_counts_its_subtree():
    steps = mislab.solve(MEDIUM, record=True).trace.steps
    branchings = [i for i, step in enumerate(steps) if step["kind"] == "branch"]
    for number in (0, 1, 3):
        below = {branchings[number]}
        for index, step in enumerate(steps):
            if step["after"] in below:
                below.add(index)
        watched = run(MEDIUM, Settings.of(), watch=number).statistics.watched
        assert watched == len(below.intersection(branchings))
