import gc
import random

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.server import hosting, memory, recording
from mislab.server.recording import Recording
from mislab.trace.outline import Outline


@pytest.fixture
def budget(monkeypatch):
    """Four megabytes beyond what other tests have left booked."""
    gc.collect()
    monkeypatch.setattr(hosting.options, "memory", memory.used() / 10**6 + 4)
    monkeypatch.setattr(recording, "LEAST_BYTES", 20_000)
    return memory.free()


def endless_recording(rng):
    steps = Recording()
    while steps.extend({"noise": rng.randbytes(200)} for _ in range(100)):
        pass
    return steps


def test_a_class_stays_within_the_budget_and_gives_it_back(budget):
    rng = random.Random(0)
    held = [endless_recording(rng) for _ in range(20)]
    sizes = [len(steps) for steps in held]
    assert all(steps.rationed for steps in held)
    assert sizes == sorted(sizes, reverse=True)
    assert sizes[-1] >= 100
    assert budget / 2 < sum(steps.nbytes for steps in held) <= budget
    assert not held[0].extend([{}])
    assert len(held[0]) == sizes[0]
    held.clear()
    assert len(endless_recording(rng)) == sizes[0]


def test_a_recording_ends_early_only_while_others_wait(monkeypatch):
    monkeypatch.setattr(recording, "STEPS_IN_A_CROWD", 50)
    alone, in_a_crowd = Recording(lambda: False), Recording(lambda: True)
    assert (alone.extend([{}] * 80), len(alone), alone.rationed) == (True, 80, "")
    assert (in_a_crowd.extend([{}] * 80), len(in_a_crowd)) == (False, 50)
    assert "busy" in in_a_crowd.rationed


def test_the_tree_of_an_endless_search_ends_with_its_ration(budget, monkeypatch):
    monkeypatch.setattr(recording, "LEAST_TREE_BYTES", 0)
    monkeypatch.setattr(hosting.options, "memory", hosting.options.memory - 3.9)
    steps, graph, seen = Recording(), nx.random_regular_graph(6, 400, seed=1), [0]
    result = solver.run(
        graph,
        Settings.of(),
        skeleton=recording.TreeRation(steps),
        progress=lambda now: seen.append(now.branches),
        cancel=lambda: seen[-1] > 5_000,
    )
    assert steps.rationed == "short of memory"
    assert 0 < Outline.of(result.skeleton).branches < result.branches / 2
