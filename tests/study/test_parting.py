import networkx as nx
import pytest

import mislab
from mislab.settings import Settings
from mislab.study import parting
from mislab.study.parting import PartingFinder
from mislab.trace.replay import path_to


def steps_below(trace, top):
    return [step for i, step in enumerate(trace.steps) if top in path_to(trace.steps, i)]


@pytest.mark.parametrize("rival", ["funnel", "packing", "min-degree"])
def test_the_first_different_choice_and_both_subtrees(rival, monkeypatch):
    monkeypatch.setattr(parting, "RECORDINGS", (3, 10_000))  # The first is too short.
    graph = nx.random_regular_graph(5, 60, seed=3)
    names = ("max-degree", rival)
    found = PartingFinder(graph).find(*(Settings.of(name, seed=1) for name in names))
    traces = [mislab.solve(graph, name, seed=1, record=True).trace for name in names]
    one, other = (list(trace.choices())[: found.shared + 1] for trace in traces)
    assert [a.vertex == b.vertex for a, b in zip(one, other, strict=True)] == [
        True
    ] * found.shared + [False]
    assert nx.utils.graphs_equal(one[-1].graph, other[-1].graph)
    for side, trace, choices in zip(found.sides, traces, (one, other), strict=True):
        assert side.step == choices[-1].step
        assert len(side.steps) == len(steps_below(trace, side.step))
        assert side.subtree == sum(s["kind"] == "branch" for s in steps_below(trace, side.step))


def test_equal_searches_never_part_unless_that_was_not_seen(monkeypatch):
    graph = nx.random_regular_graph(5, 40, seed=3)
    pair = Settings.of("max-degree"), Settings.of(lambda view: view.default)
    same = PartingFinder(graph).find(*pair)
    assert (same.outcome, same.shared) == ("never", mislab.solve(graph).branches)
    monkeypatch.setattr(parting, "RECORDINGS", (10,))
    assert PartingFinder(graph).find(*pair).outcome == "unknown"
    assert mislab.solve(graph, "articulation").targeted_branches == 0
    assert PartingFinder(graph).find(pair[0], Settings.of("articulation")) == same
