import statistics
from random import Random

import networkx as nx
import pytest

from mislab import solver
from mislab.course.lessons.path import LESSONS
from mislab.course.levels import choices, level_named, levels
from mislab.trace.verify import verify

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


def test_levels_are_found_by_name_or_number():
    assert [level.number for level in levels().values()] == list(range(1, 11))
    assert level_named("1") is level_named("leaves")
    with pytest.raises(ValueError, match="no level '11'"):
        level_named("11")
