"""A maximum matching of the double cover, which has a left and a right copy of each vertex."""

from mislab.engine.first_pass.lists import N, spend, vertices
from mislab.engine.first_pass.state import ALIVE, Network
from mislab.engine.sets import NONE

#: The search gives up after reading so many entries, and so many more for each edge.
EFFORT = 50_000_000
EFFORT_PER_EDGE = 8


def match(net: Network) -> int:
    """Returns the number of vertices that some maximum matching misses, and lists them in `queue`.

    NONE if that takes too long. What is left of the last matching is used again.
    """
    allowed = EFFORT
    for v in vertices(net):
        allowed += EFFORT_PER_EDGE * net.degree[v] // 2
        if net.mate[v] != NONE and net.fate[net.mate[v]] != ALIVE:
            net.mate[v] = NONE
        if net.back[v] != NONE and net.fate[net.back[v]] != ALIVE:
            net.back[v] = NONE
    while allowed > 0:
        reached, paths, work = grow_forest(net)
        if paths == 0:
            return reached
        allowed -= work
    return NONE


def grow_forest(net: Network) -> tuple[int, int, int]:
    """Grow disjoint alternating trees from the free left vertices, each until it can augment.

    Returns the number of left vertices reached, the number of augmentations, and the work.
    """
    reached = paths = 0
    for v in vertices(net):
        net.origin[v] = NONE  # For a right vertex: the left one from which it was reached
        if net.mate[v] == NONE:
            net.queue[reached] = net.low[v] = v  # For a left vertex: its root
            reached += 1
    i, work = 0, net.n // 8
    while i < reached:
        v = net.queue[i]
        i += 1
        if net.mate[net.low[v]] != NONE:
            continue
        spend(net, 1 + net.degree[v])
        work += net.degree[v]
        w = free_neighbour(net, v)
        if w != NONE:
            net.origin[w] = v
            augment(net, w)
            paths += 1
            continue
        for w in N(net, v):
            if net.origin[w] == NONE:
                net.origin[w] = v
                net.queue[reached], net.low[net.back[w]] = net.back[w], net.low[v]
                reached += 1
    return reached, paths, work


def free_neighbour(net: Network, v: int) -> int:
    for w in N(net, v):
        if net.back[w] == NONE:
            return w
    return NONE


def augment(net: Network, w: int) -> None:
    while w != NONE:
        v = net.origin[w]
        net.back[w] = v
        net.mate[v], w = w, net.mate[v]
