"""`unconfined`: a vertex that some maximum independent set does without (Algorithm 1).

N[S] is marked, and N(S) is `g.around`. A child, with just one neighbour in S, has the lower mark.
"""

from mislab.engine.first_pass.changes import note, remove
from mislab.engine.first_pass.lists import N, unmark_all
from mislab.engine.first_pass.state import DROPPED, SparseGraph
from mislab.engine.sets import NONE

#: The test of a vertex gives up after reading so many entries, and so many more per neighbour.
EFFORT = 1_000
EFFORT_PER_NEIGHBOUR = 32


def unconfined(g: SparseGraph, v: int) -> bool:
    """Drop v if supposing that every maximum set holds it ends in a contradiction."""
    last = g.budget - EFFORT - EFFORT_PER_NEIGHBOUR * g.degree[v]
    unmark_all(g)
    closed, chain = extend(g, v, 0), 0
    child, w = best_child(g, closed, last)
    while w != NONE:
        g.chain[chain], g.chain[chain + 1] = child, w
        closed, chain = extend(g, w, closed), chain + 2
        child, w = best_child(g, closed, last)
    if child == NONE:
        return False
    note(g, v)
    note(g, child)
    for i in range(chain):
        note(g, g.chain[i])
    remove(g, v, DROPPED)
    return True


def extend(g: SparseGraph, w: int, closed: int) -> int:
    """Let w join S, which has so many neighbours. Returns their new number."""
    g.mark[w] = g.stamp + 1
    g.budget -= g.degree[w]
    for u in N(g, w):
        if g.mark[u] < g.stamp:
            g.mark[u], g.around[closed] = g.stamp, u
            closed += 1
        else:
            g.mark[u] = g.stamp + 1
    return closed


def best_child(g: SparseGraph, closed: int, last: int) -> tuple[int, int]:
    """A child with no neighbour outside N[S]; or else one with just one, and that neighbour."""
    child = w = NONE
    for i in range(closed):
        g.budget -= 1
        if g.budget < last:
            return NONE, NONE
        u = g.around[i]
        if g.mark[u] == g.stamp and g.degree[u] <= closed + 1:
            count, found = outside(g, u)
            if count == 0:
                return u, NONE
            if count == 1 and g.degree[found] < g.budget - last:
                child, w = u, found
    return child, w


def outside(g: SparseGraph, child: int) -> tuple[int, int]:
    """The number of its neighbours outside N[S], counted up to 2, and one of them."""
    found = NONE
    for w in N(g, child):
        g.budget -= 1
        if g.mark[w] < g.stamp:
            if found != NONE:
                return 2, found
            found = w
    return int(found != NONE), found
