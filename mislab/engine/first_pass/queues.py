"""For each rule, the queue of vertices at which it may apply since it last looked."""

from mislab.engine.first_pass.state import (
    DEGREE_ONE,
    DOMINATION,
    FOLD,
    TWIN,
    UNCONFINED,
    SparseGraph,
)

#: A vertex is looked at again once one in so many of its neighbours has changed. So the tests of a
#: hub cost no more than a constant for each change, however many there are.
PATIENCE = 8


def touch(g: SparseGraph, v: int) -> None:
    """v's neighbours have changed."""
    degree = g.degree[v]
    if degree <= 3:
        enqueue(g, DEGREE_ONE if degree <= 1 else FOLD if degree == 2 else TWIN, v)
    g.changes[v] += 1
    if g.changes[v] * PATIENCE >= degree:
        g.changes[v] = 0
        enqueue(g, DOMINATION, v)
        enqueue(g, UNCONFINED, v)


def enqueue(g: SparseGraph, rule: int, v: int) -> None:
    if g.rule_on[rule] and not g.is_queued[rule * g.n + v]:
        g.is_queued[rule * g.n + v] = 1
        place = g.queue_start[rule] + g.queue_length[rule]
        g.queued[rule * g.n + (place if place < g.n else place - g.n)] = v
        g.queue_length[rule] += 1


def dequeue(g: SparseGraph, rule: int) -> int:
    place = g.queue_start[rule]
    v = g.queued[rule * g.n + place]
    g.queue_start[rule] = place + 1 if place + 1 < g.n else 0
    g.queue_length[rule] -= 1
    g.is_queued[rule * g.n + v] = 0
    return v
