"""A maximum matching of the double cover, which has a left and a right copy of each vertex."""

from mislab.engine.first_pass.lists import N, spend, vertices
from mislab.engine.first_pass.state import ALIVE, SparseGraph
from mislab.engine.sets import NONE

#: The search gives up after reading so many entries, and so many more for each edge.
EFFORT = 50_000_000
EFFORT_PER_EDGE = 8


def match(g: SparseGraph) -> int:
    """Counts the vertices that some maximum matching misses, and lists them in `g.reached`.

    NONE if that takes too long. What is left of the last matching is used again.
    """
    allowed = EFFORT
    for v in vertices(g):
        allowed += EFFORT_PER_EDGE * g.degree[v] // 2
        if g.mate[v] != NONE and g.fate[g.mate[v]] != ALIVE:
            g.mate[v] = NONE
        if g.back[v] != NONE and g.fate[g.back[v]] != ALIVE:
            g.back[v] = NONE
    while allowed > 0:
        reached, paths, work = grow_forest(g)
        if paths == 0:
            return reached
        allowed -= work
    return NONE


def grow_forest(g: SparseGraph) -> tuple[int, int, int]:
    """Grow disjoint alternating trees from the free left vertices, each until it can augment.

    Returns the number of left vertices reached, the number of augmentations, and the work.
    """
    reached = paths = 0
    for v in vertices(g):
        g.reached_from[v] = NONE
        if g.mate[v] == NONE:
            g.reached[reached] = g.root[v] = v
            reached += 1
    i, work = 0, g.n // 8
    while i < reached:
        v = g.reached[i]
        i += 1
        if g.mate[g.root[v]] != NONE:
            continue
        spend(g, 1 + g.degree[v])
        work += g.degree[v]
        w = free_neighbour(g, v)
        if w != NONE:
            g.reached_from[w] = v
            augment(g, w)
            paths += 1
            continue
        for w in N(g, v):
            if g.reached_from[w] == NONE:
                g.reached_from[w] = v
                g.reached[reached], g.root[g.back[w]] = g.back[w], g.root[v]
                reached += 1
    return reached, paths, work


def free_neighbour(g: SparseGraph, v: int) -> int:
    for w in N(g, v):
        if g.back[w] == NONE:
            return w
    return NONE


def augment(g: SparseGraph, w: int) -> None:
    while w != NONE:
        v = g.reached_from[w]
        g.back[w] = v
        g.mate[v], w = w, g.mate[v]
