"""The covers that prove an upper bound."""

from __future__ import annotations

from collections.abc import Callable, Collection

from mislab.trace.verify.conflicts import count_conflicts
from mislab.trace.verify.definitions import Graph, require_clique, require_edge, require_partition
from mislab.trace.verify.fields import Record, require, row_of
from mislab.trace.verify.stopping import stoppable


def check_bound(step: Record, graph: Graph, switched_on: Collection[str]) -> int:
    """The step's bound on what remains, once its witness has proved it."""
    check = row_of(BOUND_CHECKS, step.word("method", switched_on))
    value = check(graph, step.record("witness"))
    step.expect_number("value", value)
    return value


def _clique_cover(graph: Graph, witness: Record) -> int:
    return _cover_value(graph, witness.groups("cliques"), [])


def _cycle_cover(graph: Graph, witness: Record) -> int:
    return _cover_value(graph, witness.groups("cliques"), witness.groups("cycles"))


def _clique_conflicts(graph: Graph, witness: Record) -> int:
    return _clique_cover(graph, witness) - count_conflicts(graph, witness)


def _lp(graph: Graph, witness: Record) -> int:
    matching = witness.pairs("matching")
    for u, v in matching:
        require_edge(graph, u, v)
    for ends in zip(*matching, strict=True):
        require(len(set(ends)) == len(ends), "a vertex is first in two pairs, or second in two")
    return (2 * len(graph) - len(matching)) // 2


def _cover_value(graph: Graph, cliques: list[list[int]], cycles: list[list[int]]) -> int:
    require_partition(cliques + cycles, graph, "the parts of the cover")
    for clique in stoppable(cliques):
        require_clique(graph, set(clique))
    for cycle in cycles:
        for position, v in enumerate(cycle):
            require_edge(graph, cycle[position - 1], v)
    return len(cliques) + sum(len(cycle) // 2 for cycle in cycles)


BOUND_CHECKS: dict[str, Callable[[Graph, Record], int]] = {
    "clique-cover": _clique_cover,
    "lp": _lp,
    "cycle-cover": _cycle_cover,
    "clique-conflicts": _clique_conflicts,
}
