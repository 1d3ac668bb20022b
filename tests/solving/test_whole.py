"""A step that is got by repeating the search equals the same step of a full recording."""

import json
import random
import re
from functools import partial

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.solving import whole
from mislab.solving.control import Control
from mislab.solving.whole import RepeatError, whole_trace
from mislab.trace.outline import Outline
from mislab.views.player import offline
from mislab.views.player.frames import Frames


def cut_short(graph, settings, steps, **controls):
    run = partial(solver.run, graph, settings, engine="compiled")
    result = run(record=True, max_steps=steps, skeleton=True, **controls)
    assert not result.trace.complete
    return whole_trace(result.trace, Outline.of(result.skeleton), graph, settings)


def blocks(seed):
    """Three blocks and a few vertices between them, so that the search splits."""
    rng = random.Random(seed)
    graph = nx.disjoint_union_all(nx.random_regular_graph(5, 22, seed=rng) for _ in range(3))
    for hub in range(66, 69):
        graph.add_edges_from((hub, v) for v in rng.sample(range(66), 7))
    return graph


@pytest.fixture(autouse=True)
def short_excerpts(monkeypatch):
    monkeypatch.setattr(whole, "_BEFORE", 3)
    monkeypatch.setattr(whole, "_AFTER", 5)


@pytest.mark.parametrize(
    ("strategy", "every"),
    [("combined", 1), ("edge-cut", 1), ("nested-dissection", 12), ("random", 1)],
)
def test_a_step_past_the_recording_is_shown_as_a_full_recording_shows_it(strategy, every):
    graph, settings = blocks(1), Settings.of(strategy, seed=3)
    full = solver.run(graph, settings, record=True, engine="compiled").trace
    expected, frames = Frames(full), Frames(cut_short(graph, settings, 40))
    assert len(frames.trace) == len(full) > 200
    assert frames.trace.complete
    assert frames.timeline.marks() == expected.timeline.marks()
    firsts = {step["kind"]: index for index, step in enumerate(full.steps)}
    assert "solved" in firsts
    indices = [*range(30, 45), *firsts.values(), *random.Random(0).sample(range(len(full)), 25)]
    for index in indices[::every]:
        assert frames.trace.steps[index] == full.steps[index]
        assert json.dumps(frames.frame(index)) == json.dumps(expected.frame(index))
        assert frames.tree.part_names([index]) == expected.tree.part_names([index])


def test_one_repeat_brings_all_that_the_frames_of_its_windows_read():
    graph, settings = blocks(2), Settings.of("combined")
    steps = (trace := cut_short(graph, settings, 40)).steps
    frames = Frames(trace, range(len(trace)))
    wanted = [len(trace) // 3, len(trace) // 2, len(trace) - 2]
    steps.fetch(steps.windows_for(wanted[0], wanted))
    at_hand = [index for index in range(len(trace)) if steps.has(index)]
    assert set(wanted) < set(at_hand)
    assert len(at_hand) < len(trace) / 2
    steps._repeat = None
    for index in at_hand:
        assert frames.frame(index)["step"] == index


def test_a_repeat_that_is_stopped_or_goes_another_way_says_so():
    steps = cut_short(blocks(1), Settings(), 20).steps
    with pytest.raises(RepeatError, match="stopped"):
        steps.fetch(steps.windows_for(len(steps) - 5), Control(cancel=lambda: True))
    rng = random.Random(0)
    fickle = Settings.of(lambda view: rng.choice(sorted(view.vertices)))
    steps = cut_short(nx.random_regular_graph(5, 40, seed=0), fickle, 20).steps
    with pytest.raises(RepeatError, match="another way"):
        steps[len(steps) // 2]


def test_a_saved_page_can_hold_steps_past_the_recording():
    graph, settings = blocks(1), Settings.of("combined")
    full = solver.run(graph, settings, record=True, engine="compiled").trace
    pages = (
        offline.page(trace, "A search", step=len(full) // 2, most_steps=20)
        for trace in (full, cut_short(graph, settings, 40))
    )
    expected, saved = (json.loads(re.search('id="data">(.*?)</script>', p)[1]) for p in pages)
    assert {**saved, "id": ""} == {**expected, "id": ""}
