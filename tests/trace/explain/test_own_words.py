"""The frame of a branching that a custom strategy explains."""

import re

import networkx as nx
import pytest

import mislab
from mislab.solving.custom import Choice
from mislab.views.player.frames import Frames

PETERSEN = nx.petersen_graph()


def frame_of(reason=None, scores=None, graph=PETERSEN):
    """The first branching, which is on vertex 4."""

    def mine(view):
        if view.branchings:
            return view.default
        return Choice(4, reason(view.mention) if callable(reason) else reason, scores)

    trace = mislab.solve(graph, mine, record=True).trace
    return Frames(trace).frame(next(trace.choices()).step, predict=True)


def notes(frame):
    """As the player draws them: a later shape replaces the note of an earlier one."""
    shapes = [mark for mark in frame["marks"] if mark["role"] != "default"]
    found = {v: mark["note"] for mark in shapes for v in mark["vertices"]}
    return {v: note for v, note in found.items() if note}


def test_the_reason_is_quoted_and_only_mentions_become_vertices():
    frame = frame_of(lambda m: f" <b>{{3}}</b>\n\n*[{m(9)}, {m(2)}]* \ud800\x00\u202e{{{m(1)}}} ")
    assert frame["title"] == "Branch on {4}: the strategy's own reason"
    quoted, against_default = frame["text"].split("\n")
    assert re.findall(r"\{(\d+)\}", quoted) == ["9", "2", "1"]
    assert quoted.replace("\N{WORD JOINER}", "") == "“<b>{3}</b> *[{9}, {2}]* {{1}}”"
    assert against_default.startswith("Taking {4} removes 3 neighbours; max-degree would have")
    assert "ranking" not in frame


@pytest.mark.parametrize("reason", ["x" * 900, lambda mention: mention(1) * 300])
def test_a_long_reason_is_cut_to_fit(reason):
    quoted = frame_of(reason)["text"].split("\n")[0]
    assert re.fullmatch(r"“(x|\{1\}){200}…”", quoted)


@pytest.mark.parametrize("reason", [None, "", " \n"])
def test_without_a_reason_the_strategy_is_named(reason):
    assert frame_of(reason, {4: 1})["text"].startswith("The strategy “mine” chose {4}")


@pytest.mark.parametrize(
    ("scores", "table"),
    [
        ({0: 1, 1: 2.5, 4: 12345.6, 7: -3}, {4: "12346", 1: "2.5", 0: "1"}),
        ({0: 1, 1: 2.5, 4: -1 / 3, 7: 9}, {4: "−0.333", 0: "1", 1: "2.5"}),
        ({4: 1.00002, 5: 1.00001}, {4: "1.00002", 5: "1.00001"}),
        ({4: 1e300, 5: -0.0}, {4: "1e+300", 5: "0"}),
        ({0: 1, 1: 2}, {4: "none", 1: "2", 0: "1"}),
    ],
)
def test_the_table_has_the_chosen_vertex_and_the_next_best(scores, table):
    frame = frame_of("Because.", scores)
    assert frame["ranking"]["vertices"] == list(table)
    assert frame["ranking"]["rows"] == [["3", text] for text in table.values()]
    assert notes(frame).keys() == scores.keys()
    assert all(notes(frame).get(v, "none") == text for v, text in table.items())


def test_a_large_graph_shows_only_the_leading_scores():
    graph = nx.convert_node_labels_to_integers(nx.random_regular_graph(5, 44, seed=2))
    scores = {v: -abs(v - 4) for v in graph}
    assert {list(graph)[v] for v in notes(frame_of(None, scores, graph))} == set(range(12))


def test_the_question_of_predict_gives_nothing_away():
    assert frame_of("Because.", {4: 77, 5: 66})["quiz"] == frame_of()["quiz"]
