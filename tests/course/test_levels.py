import statistics
from random import Random

import networkx as nx
import pytest

from mislab import solver
from mislab.course.lessons.path import LESSONS
from mislab.course.levels import choices, level_named, levels
from mislab.trace.explain.steps import explain
from mislab.trace.verify import verify
from mislab.trace.verify.definitions import mirrors
from mislab.views.player.frames import Frames

pytestmark = pytest.mark.slow

every_level = pytest.mark.parametrize("level", levels().values(), ids=list(levels()))


def branchings(level, strategy):
    return solver.run(level.graph, level.idea.settings(strategy)).branches


@every_level
def test_playing_the_solution_makes_par(level):
    result = solver.run(
        level.graph, level.idea.settings(), record=True, moves=level.solution, pause=True
    )
    assert result.optimal
    assert result.branches == level.par
    assert verify(result.trace).ok
    assert result.size == nx.max_weight_clique(nx.complement(level.graph), weight=None)[1]
    assert tuple(choices(level.play_par())) == level.solution


@every_level
def test_the_idea_matters(level):
    assert 2 * level.par <= branchings(level, "max-degree") == level.usual
    random = Random(0)
    games = [branchings(level, lambda view: random.choice(view.vertices)) for _ in range(61)]
    assert 2 * level.par <= statistics.median(games)
    assert len(next(level.play(()).trace.choices()).graph) == len(level.graph)
    assert level.idea.lesson in LESSONS


@every_level
def test_hints_lead_to_the_end_from_any_opening(level):
    for moves in ([], [0], [len(level.graph) - 1]):
        is_fresh = not moves
        while not solver.run(level.graph, level.idea.settings(), moves=moves, pause=True).optimal:
            moves.append(level.hint(moves))
        assert not is_fresh or len(moves) == level.par


def neighbours_of_degree(degree):
    return lambda graph, v: {(u,) for u in graph[v] if len(graph[u]) == degree}


def prevented_dominations(graph, w):
    rest = {v: (graph[v] | {v}) - {w} for v in graph if v != w}
    pairs = {(v, u) for v in rest for u in rest[v] - {v} if rest[u] <= rest[v]}
    return {(v, u) for v, u in pairs if not graph[u] - {v} <= graph[v]}


@pytest.mark.parametrize(
    ("name", "gains"),
    [
        ("leaves", neighbours_of_degree(2)),
        ("folds", neighbours_of_degree(3)),
        ("domination", prevented_dominations),
        ("mirrors", lambda graph, v: {(w,) for w in mirrors(graph, v)}),
    ],
)
def test_a_par_gives_true_reasons_and_scores(name, gains):
    level = level_named(name)
    frames = Frames(level.play_par().trace)
    moments = [frames.moment(choice.step) for choice in frames.trace.choices()]
    assert "scores" in moments[0].step["explanation"]
    for moment in moments:
        graph, w, given = moment.graph, moment.step["vertex"], moment.step["explanation"]
        scores = dict(zip(given.get("vertices", ()), given.get("scores", ()), strict=True))
        assert scores == {v: len(gains(graph, v)) for v in graph if gains(graph, v)}
        named = [piece for piece in given["reason"] if isinstance(piece, int)]
        if not scores:
            assert (w, named) == (moment.step["default"], [])
        elif name == "domination":
            assert named[0] == w
            assert tuple(named[1:]) in gains(graph, w)
        else:
            assert (named[0], {(v,) for v in named[1:]}) == (w, gains(graph, w))
        caption = " ".join(explain(moment).sentences)
        assert level.idea.strategy.__name__ not in caption
        assert "…" not in caption


def test_levels_are_found_by_name_or_number():
    assert [level.number for level in levels().values()] == list(range(1, 11))
    assert level_named("1") is level_named("leaves")
    with pytest.raises(ValueError, match="no level '11'"):
        level_named("11")
