"""The best tree, held against every strategy, the checker and a trial of all moves."""

from itertools import count

import networkx as nx
import pytest

import mislab
from benchmarks.soak import independence_number
from mislab.catalog.settings import Settings
from mislab.solver import run
from mislab.solving.best_tree import find_best_tree
from mislab.solving.control import Control
from mislab.solving.plan import Plan
from mislab.trace.verify import verify
from mislab.views.player.frames import Frames

REGULAR = nx.random_regular_graph(5, 60, seed=1)
FEW_RULES = {"rules": ["degree-one", "components"], "bounds": ["clique-cover"]}


def replayed(graph, settings, moves):
    plan = Settings.of(Plan(moves), settings.rules, settings.bounds, settings.seed)
    return run(graph, plan, record=True)


def ends_within(graph, settings, moves, most):
    """Whether some way to go on after these moves needs at most so many branchings in all."""
    trace = run(graph, settings, moves=moves, pause=True, record=True).trace
    if trace.steps[-1]["kind"] != "ask":
        return True
    left = trace.position_before(len(trace) - 1).graph
    return len(moves) < most and any(ends_within(graph, settings, [*moves, v], most) for v in left)


def test_lookahead_beats_every_strategy_and_its_trace_verifies():
    best = find_best_tree(REGULAR, Settings.of(), effort=1_000)
    result = replayed(REGULAR, Settings.of(), best.moves)
    assert result.branches == best.branches <= 26 < mislab.solve(REGULAR, "scored").branches
    assert not best.is_proven
    assert result.size == mislab.solve(REGULAR).size
    verdict = verify(result.trace)
    assert (verdict.ok, verdict.complete) == (True, True)
    assert find_best_tree(REGULAR, Settings.of(), effort=1_000) == best


@pytest.mark.parametrize(
    "graph",
    [
        nx.disjoint_union_all([nx.random_regular_graph(5, 36, seed=i) for i in range(2)]),
        nx.disjoint_union(nx.random_regular_graph(3, 140, seed=1), nx.dodecahedral_graph()),
    ],
)
def test_the_moves_give_their_tree_across_components_and_renumberings(graph):
    settings = Settings.of(seed=3)
    best = find_best_tree(graph, settings, effort=600)
    result = replayed(graph, settings, best.moves)
    assert best.branches == result.branches < mislab.solve(graph, "scored", seed=3).branches
    assert verify(result.trace).ok


@pytest.mark.slow
def test_a_proven_tree_is_the_smallest_of_all():
    sizes = []
    for seed in range(6):
        graph, settings = nx.gnm_random_graph(10, 22, seed=seed), Settings.of(**FEW_RULES)
        best = find_best_tree(graph, settings)
        assert best.is_proven
        assert replayed(graph, settings, best.moves).branches == best.branches
        assert not best.branches or not ends_within(graph, settings, [], best.branches - 1)
        sizes.append(best.branches)
    assert max(sizes) >= 3


def test_the_public_function_gives_a_recorded_result_with_the_graphs_labels():
    graph = nx.relabel_nodes(nx.gnm_random_graph(14, 30, seed=1), str)
    result = mislab.best_tree(graph, **FEW_RULES, seed=4)
    assert (result.optimal, result.size) == (True, independence_number(graph))
    assert result.independent_set <= set(graph)
    assert verify(result.trace).ok
    first = next(result.trace.choices()).step
    assert Frames(result.trace).frame(first)["title"].endswith("found by looking ahead")
    for strategy in ("max-degree", "random", "funnel", "edge-cut"):
        assert result.branches <= mislab.solve(graph, strategy, **FEW_RULES, seed=4).branches
    assert mislab.best_tree(nx.Graph()).branches == 0


def test_a_stop_gives_the_best_tree_so_far_or_none():
    calls = count()
    best = find_best_tree(REGULAR, Settings.of(), Control(cancel=lambda: next(calls) > 300))
    assert replayed(REGULAR, Settings.of(), best.moves).branches == best.branches
    hard = nx.random_regular_graph(6, 400, seed=1)
    assert not mislab.best_tree(hard, time_limit=0.05).optimal


def test_a_plan_with_a_vertex_that_is_gone_is_refused():
    with pytest.raises(mislab.StrategyError, match="Move 2 is not a vertex"):
        mislab.solve(REGULAR, Plan((0, 0)))
