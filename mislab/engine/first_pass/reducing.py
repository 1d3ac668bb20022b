"""Applies the rules until they stop paying. After a success the first rule is next."""

from mislab.engine.first_pass.changes import end_reduction
from mislab.engine.first_pass.degree_one import degree_one
from mislab.engine.first_pass.domination import domination
from mislab.engine.first_pass.fold import fold
from mislab.engine.first_pass.lists import spend, vertices
from mislab.engine.first_pass.lp import lp
from mislab.engine.first_pass.queues import dequeue, touch
from mislab.engine.first_pass.state import (
    ALIVE,
    DEGREE_ONE,
    DOMINATION,
    FOLD,
    LP,
    TWIN,
    SparseGraph,
)
from mislab.engine.first_pass.twin import twin
from mislab.engine.first_pass.unconfined import unconfined

#: A change can let a rule apply far from it. So all vertices get another turn, for as long as a
#: round removes one in so many.
WORTH_A_ROUND = 100


def reduce_graph(g: SparseGraph) -> None:
    while True:
        before, g.is_matched = g.alive, 0
        enqueue_all(g)
        empty_queues(g)
        if g.rule_on[LP] and g.alive and lp(g):
            g.is_matched = 0
            empty_queues(g)
        if (before - g.alive) * WORTH_A_ROUND <= g.alive:
            return


def enqueue_all(g: SparseGraph) -> None:
    for v in vertices(g):
        g.changes[v] = g.degree[v]
        touch(g, v)


def empty_queues(g: SparseGraph) -> None:
    """Go on until no vertex is in a queue."""
    rule = 0
    while rule < LP:
        if g.queue_length[rule] == 0:
            rule += 1
            continue
        spend(g, 4)
        v, before = dequeue(g, rule), g.alive
        if g.fate[v] == ALIVE and apply(g, rule, v):
            end_reduction(g, rule, before)
            rule = 0


def apply(g: SparseGraph, rule: int, v: int) -> bool:
    if rule == DEGREE_ONE:
        return degree_one(g, v)
    if rule == FOLD:
        return fold(g, v)
    if rule == TWIN:
        return twin(g, v)
    if rule == DOMINATION:
        return domination(g, v)
    return unconfined(g, v)
