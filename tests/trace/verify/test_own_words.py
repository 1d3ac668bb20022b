"""A custom strategy's reason and scores are checked for their form only."""

import networkx as nx
import pytest

from mislab.solving.custom import Choice
from mislab.trace.verify import verify

GRAPH = nx.disjoint_union(nx.petersen_graph(), nx.path_graph(2))
REDUCED = 10


@pytest.fixture(scope="module")
def trace(record):
    return record(GRAPH, lambda view: Choice(view.default, "It has no neighbours.", {0: -1}))


def test_the_verdict_does_not_vouch_for_them(trace, record):
    verdict = verify(trace)
    assert verdict.complete
    assert verdict.message.endswith("own reasons and scores are right was not checked.")
    assert "not checked" not in verify(record(GRAPH, lambda view: view.default)).message


@pytest.mark.parametrize(
    "explanation",
    [
        "text",
        {"reason": "text"},
        {"reason": [["text"]]},
        {"reason": [True]},
        {"reason": [REDUCED]},
        {"vertices": [0]},
        {"scores": [1]},
        {"vertices": [0, 1], "scores": [1]},
        {"vertices": [0, 0], "scores": [1, 2]},
        {"vertices": [REDUCED], "scores": [1]},
        *({"vertices": [0], "scores": [x]} for x in ("1", True, float("nan"), 1e999, 10**400)),
    ],
)
def test_a_malformed_explanation_is_refused(trace, changed, explanation):
    index = next(trace.choices()).step
    assert verify(changed(trace, index, explanation=explanation)).step == index


def test_a_built_in_strategy_gives_none(record, changed):
    trace = record(GRAPH)
    index = next(trace.choices()).step
    assert verify(changed(trace, index, explanation={"reason": ["text"]})).step == index
