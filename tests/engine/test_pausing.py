"""Pauses come by the clock, so a search must be the same wherever they fall."""

import networkx as nx
import pytest

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.solver import run


@pytest.mark.parametrize("engine", ["python", "compiled"])
@pytest.mark.parametrize("strategy", catalog.STRATEGIES)
def test_a_pause_at_every_chance_leaves_the_trace_as_it_is(strategy, engine, monkeypatch):
    graph = nx.random_regular_graph(5, 26, seed=1)
    settings = Settings.of(strategy, bounds=catalog.BOUNDS)
    usual = run(graph, settings, record=True, engine="compiled")
    assert usual.branches > 0

    monkeypatch.setattr("mislab.engine.runtime.machine.SLICE_SECONDS", 0)
    monkeypatch.setattr("mislab.engine.runtime.machine.FIRST_BUDGET", 0)
    pauses = []
    paused = run(graph, settings, record=True, engine=engine, progress=pauses.append)
    assert len(pauses) > 100
    assert paused.trace.steps == usual.trace.steps
