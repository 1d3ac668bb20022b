"""Choices of `scored` that add up in themselves, so that only the definition can refuse them."""

from dataclasses import replace

import networkx as nx
import pytest

from mislab.catalog.score import WEIGHTS
from mislab.trace.verify import verify


@pytest.fixture(scope="module")
def choice(record):
    """A trace, and a choice in it among unequal vertices, with an open constraint."""
    trace = record(nx.random_regular_graph(6, 36, seed=2), "scored", max_steps=400)
    for index, step in enumerate(trace.steps):
        witness = step.get("witness", {})
        if witness.get("needs") and len({sum(row) for row in witness["parts"]}) == 5:
            return trace, index
    pytest.fail("the search has no such choice")


def test_a_ranking_must_be_the_best_in_their_order(choice, changed):
    trace, index = choice
    witness = trace.steps[index]["witness"]
    assert verify(trace).ok
    for order in ([0, 2, 1, 3, 4], [0, 1, 2, 4], [0, 1, 2, 3]):
        lists = {key: [witness[key][place] for place in order] for key in ("ranking", "parts")}
        verdict = verify(changed(trace, index, witness=witness | lists))
        assert (verdict.step, "not that of the best" in verdict.message) == (index, True)


def test_points_cannot_move_between_parts_or_constraints_be_hidden(choice, changed):
    trace, index = choice
    witness = trace.steps[index]["witness"]
    (a, b, *rest), *others = witness["parts"]
    (number, needed), *more = witness["needs"]
    lies = {
        "for degree": {"parts": [[a + 1, b - 1, *rest], *others]},
        "is not in 'needs'": {"needs": []},
        "does not need": {"needs": [[number, needed + 1], *more]},
        "twice": {"needs": [[number, needed], [number, needed], *more]},
    }
    for words, lie in lies.items():
        verdict = verify(changed(trace, index, witness=witness | lie))
        assert (verdict.step, words in verdict.message) == (index, True), verdict.message


@pytest.mark.parametrize("weight", ["degree", "neighbour", "neighbours-constraints", "triangle"])
def test_other_weights_give_other_scores(choice, monkeypatch, weight):
    monkeypatch.setitem(WEIGHTS, weight, WEIGHTS[weight] + 60)
    assert not verify(choice[0]).ok


def test_scored_never_falls_back_and_no_other_strategy_scores(record, choice):
    scored, plain = choice[0], record(nx.random_regular_graph(6, 36, seed=2))
    for trace, other in ((scored, plain), (plain, scored)):
        assert "'reason' must be" in verify(replace(trace, settings=other.settings)).message
