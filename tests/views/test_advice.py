"""Whatever Explore offers at a dead end must really lead out of it."""

import networkx as nx
import pytest

import mislab
from mislab import solver
from mislab.catalog.settings import TARGETED, Settings
from mislab.graphs.current import CurrentGraph, sample_graph
from mislab.server import exploring
from mislab.views.player.frames import MOST_VERTICES


class Patient:
    def cancelled(self):
        return False

    def offer(self, result_so_far):
        pass

    def report(self, progress):
        pass


def explore(graph, strategy="max-degree"):
    current = graph if isinstance(graph, CurrentGraph) else CurrentGraph("mine", graph)
    return exploring.explore(current, Settings.of(strategy), Patient())


def follow(remedy, graph):
    return solver.run(
        mislab.samples()[remedy.sample].graph if remedy.sample else graph, remedy.settings
    )


def test_a_graph_that_needs_no_branching_is_offered_fewer_rules():
    graph = nx.karate_club_graph()
    advice = explore(graph).advice
    assert "needs no branching" in advice.text
    assert "degree-one removes" in advice.text
    assert advice.remedy.sample is None
    assert follow(advice.remedy, graph).branches > 0


def test_a_graph_that_never_branches_is_offered_a_sample():
    advice = explore(nx.Graph()).advice
    assert "no vertices" in advice.text
    assert follow(advice.remedy, None).branches > 0


@pytest.mark.parametrize("strategy", TARGETED)
def test_a_strategy_either_finds_a_target_or_is_helped_to_one(strategy):
    current = sample_graph("petersen")
    found = explore(current, strategy)
    assert (found.advice is None) == (found.result.targeted_branches > 0)
    if found.advice:
        assert "falls back to max-degree" in found.advice.text
        assert found.advice.remedy.settings.strategy == strategy
        assert follow(found.advice.remedy, current.graph).targeted_branches > 0


def test_ones_own_graph_is_kept_if_another_strategy_finds_a_target_in_it():
    graph = nx.petersen_graph()
    remedy = explore(graph, "articulation").advice.remedy
    assert remedy.sample is None
    assert follow(remedy, graph).targeted_branches > 0


def test_a_graph_that_cannot_be_drawn_is_solved_but_not_recorded():
    found = explore(nx.path_graph(2 * MOST_VERTICES))
    assert (found.result.size, found.result.trace, found.kernel) == (MOST_VERTICES, None, (0, 0))
