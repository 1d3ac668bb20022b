"""`unconfined`: a vertex that some maximum independent set does without (Algorithm 1).

N[S] is marked, and listed in `queue`. A child, with just one neighbour in S, has the lower mark.
"""

from mislab.engine.first_pass.changes import note, remove
from mislab.engine.first_pass.lists import N, unmark_all
from mislab.engine.first_pass.state import DROPPED, Network
from mislab.engine.sets import NONE

#: The test of a vertex gives up after reading so many entries, and so many more per neighbour.
EFFORT = 1_000
EFFORT_PER_NEIGHBOUR = 32


def unconfined(net: Network, v: int) -> bool:
    """Drop v if supposing that every maximum set holds it ends in a contradiction."""
    last = net.budget - EFFORT - EFFORT_PER_NEIGHBOUR * net.degree[v]
    unmark_all(net)
    closed, chain = extend(net, v, 0), 0
    child, w = best_child(net, closed, last)
    while w != NONE:
        net.path[chain], net.path[chain + 1] = child, w
        closed, chain = extend(net, w, closed), chain + 2
        child, w = best_child(net, closed, last)
    if child == NONE:
        return False
    note(net, v)
    note(net, child)
    for i in range(chain):
        note(net, net.path[i])
    remove(net, v, DROPPED)
    return True


def extend(net: Network, w: int, closed: int) -> int:
    """Let w join S, which has so many neighbours. Returns their new number."""
    net.mark[w] = net.stamp + 1
    net.budget -= net.degree[w]
    for u in N(net, w):
        if net.mark[u] < net.stamp:
            net.mark[u], net.queue[closed] = net.stamp, u
            closed += 1
        else:
            net.mark[u] = net.stamp + 1
    return closed


def best_child(net: Network, closed: int, last: int) -> tuple[int, int]:
    """A child with no neighbour outside N[S]; or else one with just one, and that neighbour."""
    child = w = NONE
    for i in range(closed):
        net.budget -= 1
        if net.budget < last:
            return NONE, NONE
        u = net.queue[i]
        if net.mark[u] == net.stamp and net.degree[u] <= closed + 1:
            count, found = outside(net, u)
            if count == 0:
                return u, NONE
            if count == 1 and net.degree[found] < net.budget - last:
                child, w = u, found
    return child, w


def outside(net: Network, child: int) -> tuple[int, int]:
    """The number of its neighbours outside N[S], counted up to 2, and one of them."""
    found = NONE
    for w in N(net, child):
        net.budget -= 1
        if net.mark[w] < net.stamp:
            if found != NONE:
                return 2, found
            found = w
    return int(found != NONE), found
