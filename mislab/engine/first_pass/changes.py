"""The changes that rules make, and lifting a set back through them."""

from mislab.engine.first_pass.lists import N, add_edge, is_edge, lose_neighbour
from mislab.engine.first_pass.queues import touch
from mislab.engine.first_pass.state import ALIVE, DROPPED, TAKEN, WITH_TEST, SparseGraph


def take(g: SparseGraph, v: int) -> None:
    """Put v into the solution, and drop its neighbours."""
    g.fate[v] = TAKEN
    g.alive -= 1
    g.taken += 1
    for u in N(g, v):
        remove(g, u, DROPPED)


def remove(g: SparseGraph, v: int, fate: int) -> None:
    g.fate[v] = fate
    g.alive -= 1
    g.budget -= g.degree[v]
    for u in N(g, v):
        lose_neighbour(g, u)
        touch(g, u)


def defer(g: SparseGraph, v: int, fate: int, test: int) -> None:
    """Remove v. Whether it is in the solution follows later from whether `test` is."""
    g.deferred[g.deferrals], g.test[v] = v, test
    g.deferrals += 1
    remove(g, v, fate)


def merge(g: SparseGraph, a: int, b: int) -> None:
    """Let a stand for b as well. It costs b's degree, so let b be the smaller."""
    defer(g, b, WITH_TEST, a)
    for w in N(g, b):
        if not is_edge(g, w, a):
            add_edge(g, w, a)
            touch(g, w)
    touch(g, a)


def lift_to_input(g: SparseGraph) -> None:
    """Extend `chosen` from the vertices that are alive to the whole input."""
    for v in range(g.n):
        if g.fate[v] != ALIVE:
            g.chosen[v] = int(g.fate[v] == TAKEN)
    for i in range(g.deferrals - 1, -1, -1):
        v = g.deferred[i]
        g.chosen[v] = int(g.chosen[g.test[v]] == (g.fate[v] == WITH_TEST))


def note(g: SparseGraph, number: int) -> None:
    """Add to the witness of the current reduction."""
    if g.recording:
        if g.log_size == g.log_room:
            g.grow()
        g.log[g.log_size] = number
        g.log_size += 1


def end_reduction(g: SparseGraph, rule: int, before: int) -> None:
    """Count and record one application of a rule, before which so many vertices were alive."""
    g.removed_by[rule] += before - g.alive
    note(g, -2 - rule)
