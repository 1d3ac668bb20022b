"""The words and colours of What if, and the search that it repeats for a trace."""

import re
from dataclasses import replace

import networkx as nx
import pytest

import mislab
from mislab.catalog.settings import Settings
from mislab.engine.runtime.steering import Child
from mislab.solver import run
from mislab.solving.plan import Plan
from mislab.solving.retracing import Retrace, RetraceError
from mislab.solving.what_if import Trial, WhatIf
from mislab.trace.outline import Outline
from mislab.views.player import ranks, what_if

GRAPH = nx.random_regular_graph(5, 30, seed=1)
NOTHING = Child([], [], [], [], 0, {}, False, 1)


def found_with(sizes):
    """The choice is vertex 0, and max-degree's is vertex 1."""
    trials = {v: Trial(size, True, NOTHING, NOTHING, True) for v, size in enumerate(sizes)}
    return WhatIf(2, list(trials), 0, 1, trials)


def last_branching(trace):
    outline = Outline.of_steps(trace.steps)
    return outline, int(outline.step[outline.branchings[-1]])


@pytest.mark.parametrize(
    ("sizes", "verdict", "rank"),
    [
        ([2, 5, 4, 4, 6], "is the best choice", "needs 2 and ranks 1st of 5."),
        ([2, 5, 2, 4, 6], "is one of the best choices", "ranks 1st of 5, tied with 1 other."),
        ([2, 5, 2, 2, 2], "is no better than most", "ranks 1st of 5, tied with 3 others."),
        ([3, 5, 2, 4, 6], "is a good choice, but not the best", "ranks 2nd of 5."),
        ([4, 5, 2, 3, 6], "is an average choice", "ranks 3rd of 5."),
        ([3, 2, 4, 5, 6], "is worse than max-degree’s choice", "ranks 2nd of 5."),
        ([5, 6, 2, 3, 4], "is a poor choice", "ranks 4th of 5."),
        ([9, 20, *[2] * 11], "is a poor choice", "ranks 12th of 13."),
        ([3, 3, 3], "makes no difference", "ranks 1st of 3, tied with 2 others."),
    ],
)
def test_the_verdict_follows_the_numbers(sizes, verdict, rank):
    found = found_with(sizes)
    assert ranks.title(found).endswith(verdict)
    assert ranks.sentences(found, ranks.Voices("you", "max-degree"))[1].endswith(rank)


def test_no_rank_is_claimed_before_every_trial_has_finished():
    found = found_with([2, 5, 4])
    found.trials[1] = replace(found.trials[1], is_finished=False)
    shown = what_if.data(found, ranks.Voices("you", "max-degree"), True)
    assert "rank" not in shown["text"]
    assert "{1} needs at least 5." in shown["text"]
    assert [trial["value"] for trial in shown["trials"]] == ["2", "≥5", "4"]


def test_colours_rise_with_the_sizes_and_a_small_difference_stays_pale():
    def heats(sizes):
        marks = what_if.data(found_with(sizes), ranks.Voices("you", "you"), True)["marks"]
        heat = {v: m["role"] for m in marks if m["role"] in what_if.HEATS for v in m["vertices"]}
        return [what_if.HEATS.index(heat[v]) for v in range(len(sizes))]

    assert heats([10, 20, 40, 80, 160]) == [0, 1, 2, 3, 4]
    assert heats([100, 101, 120]) == [0, 0, 1]
    assert heats([7, 7]) == [2, 2]


@pytest.mark.parametrize("strategy", ["max-degree", "edge-cut", "random"])
def test_a_stored_page_has_every_branching_and_its_two_branches_add_up(strategy):
    trace = mislab.solve(GRAPH, strategy, seed=2, record=True).trace
    found = what_if.stored(trace)["found"]
    assert list(found) == [i for i, step in enumerate(trace.steps) if step["kind"] == "branch"]
    for number, shown in enumerate(found.values()):
        sizes = mislab.what_if(GRAPH, strategy, seed=2, branching=number)
        for v, trial in zip(shown["vertices"], shown["trials"], strict=True):
            more = re.findall(r"\d+", " ".join(child["title"] for child in trial["children"]))
            assert int(trial["value"]) == sizes[trace.labels[v]] == 1 + sum(map(int, more))


def test_a_game_and_a_plan_are_retraced_by_their_moves():
    game = run(GRAPH, Settings.of(), moves=[5], record=True).trace
    moves = tuple(step["vertex"] for step in game.steps if step["kind"] == "branch")
    for trace in (game, mislab.solve(GRAPH, Plan(moves), record=True).trace):
        outline, step = last_branching(trace)
        found = Retrace.of(trace, outline, step).what_if()
        assert set(found.vertices) == trace.position_before(step).graph.keys()
        assert found.chosen == moves[-1]


def test_a_trace_that_its_settings_do_not_repeat_is_refused():
    trace = mislab.solve(GRAPH, record=True).trace
    for changes in ({"rules": ["degree-one"]}, {"strategy": "min-degree"}):
        other = replace(trace, settings={**trace.settings, **changes})
        with pytest.raises(RetraceError, match="another way"):
            Retrace.of(other, *last_branching(trace)).what_if()
