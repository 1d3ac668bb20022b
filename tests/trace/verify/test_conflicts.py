"""Witnesses of the bound clique-conflicts, written by hand or at random and not by the engine."""

from random import Random

import networkx as nx
import pytest

from mislab.trace.verify.bounds import BOUND_CHECKS
from mislab.trace.verify.fields import FalseStep, Record

#: Two five-cycles. In each, the lone vertex forces one of the next edge, and empties the last.
GRAPH = nx.disjoint_union(nx.cycle_graph(5), nx.cycle_graph(5))
TRUE = {
    "cliques": [[0], [1, 2], [3, 4], [5], [6, 7], [8, 9]],
    "conflicts": [[0, 1, 2, 3, 4], [5, 6, 7, 8, 9]],
    "chains": [[0, 2], [6], [7, 5]],
    "emptied": [[3, 4], [5], [8, 9]],
}


def value(graph, witness):
    rows = {v: set(graph[v]) for v in graph}
    return BOUND_CHECKS["clique-conflicts"](rows, Record(witness, rows))


def test_each_conflict_lowers_the_cover_by_one():
    assert value(GRAPH, TRUE) == 4
    assert value(GRAPH, {**TRUE, "conflicts": [], "chains": [], "emptied": []}) == 6


LIES = {
    "no clique": {"cliques": [[0, 2], [1], [3, 4], [5], [6, 7], [8, 9]]},
    "overlap": {"conflicts": [[0, 1, 2, 3, 4], [0, 1, 2, 3, 4], [5, 6, 7, 8, 9]]},
    "splits": {"conflicts": [[0, 2, 3, 4], [5, 6, 7, 8, 9]]},
    "leaves its conflict": {"conflicts": [[0, 3, 4], [5, 6, 7, 8, 9]]},
    "in no conflict": {"conflicts": [[5, 6, 7, 8, 9]]},
    "has no chain": {"chains": [[0, 2]], "emptied": [[3, 4]]},
    "should also include": {"chains": [[0, 2], [6]], "emptied": [[3, 4], [5]]},
    "should not include": {"chains": [*TRUE["chains"], [1]], "emptied": [*TRUE["emptied"], [0]]},
    "two chains": {"chains": [[0, 2], [6], [6]], "emptied": [[3, 4], [5], [5]]},
    "is not forced": {"chains": [[0, 2], [6, 8], [7, 5]]},
    "does not strike out": {"chains": [[0], [6], [7, 5]]},
    "not a clique of the cover": {"emptied": [[3], [5], [8, 9]]},
    "must empty one clique": {"emptied": [[3, 4], [5]]},
    "has no vertex": {"emptied": [[], [5], [8, 9]]},
}


@pytest.mark.parametrize("words", LIES)
def test_a_lie_is_named(words):
    with pytest.raises(FalseStep, match=words):
        value(GRAPH, {**TRUE, **LIES[words]})


def test_whatever_graph_the_witness_is_accepted_for_has_no_larger_set():
    random, accepted = Random(1), 0
    for _ in range(600):
        toggles = {tuple(sorted(random.sample(range(10), 2))) for _ in range(random.randint(1, 3))}
        graph = nx.empty_graph(10)
        graph.add_edges_from(set(GRAPH.edges) ^ toggles)
        try:
            bound = value(graph, TRUE)
        except FalseStep:
            continue
        accepted += 1
        assert nx.max_weight_clique(nx.complement(graph), weight=None)[1] <= bound
    assert 100 < accepted < 500
