"""A move that the solver was given aims at nothing, so no tree draws it as targeted."""

import networkx as nx

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.solving.plan import Plan
from mislab.study.duel import duel
from mislab.trace.outline import KINDS
from mislab.views import tree_pair
from mislab.views.player.frames import Frames

GRAPH = nx.petersen_graph()
PLAN = Settings.of(Plan((0, 2)), rules=(), bounds=())


def kinds_of_branchings(outline):
    return [KINDS[kind] for kind in outline.kind[outline.branchings]]


def test_a_plan_has_plain_branchings_in_the_player_and_beside_another_tree():
    result = solver.run(GRAPH, PLAN, record=True)
    plain = ["branch"] * result.branches
    frames = Frames(result.trace)
    assert kinds_of_branchings(frames.tree.outline) == plain != []
    assert frames.timeline.marks()["targeted"] == []
    assert kinds_of_branchings(duel(GRAPH, Settings.of(), PLAN).outlines[1]) == plain


def test_in_a_game_only_the_strategys_own_choices_are_targeted():
    settings = Settings.of("articulation", rules=(), bounds=())
    trace = solver.run(nx.path_graph(9), settings, record=True, moves=[0]).trace
    reasons = [choice.reason for choice in trace.choices()]
    assert reasons[:2] == ["custom", "articulation"]
    aimed = [reason == "articulation" for reason in reasons]
    for outline in (tree_pair.of_game(trace), Frames(trace, own_choices=range(1, 1)).tree.outline):
        assert [kind == "targeted" for kind in kinds_of_branchings(outline)] == aimed
