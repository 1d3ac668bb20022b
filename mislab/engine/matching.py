"""Maximum matchings of the bipartite double cover: a left and a right copy of each vertex.

The matching is kept from node to node and only repaired. It gives the `lp` rule and two bounds.
"""

from mislab.engine.graph import N
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import REDUCTIONS
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, lowest, members, only
from mislab.engine.state import Graph

LP = REDUCTIONS.index("lp")


def repair_matching(g: Graph) -> VertexSet:
    """Make `g.mate` a maximum matching again. Returns the left vertices that some such misses.

    Only where the graph has changed can a pair have broken.
    """
    left = right = EMPTY
    for v in members(g.changed[LP] & g.alive):
        if not is_pair(g, g.back[v], v):
            right |= only(v)
        if g.mate[v] == NONE or not is_pair(g, v, g.mate[v]):
            g.mate[v] = NONE
            left |= only(v)
    missed, g.unmatched, _ = match(g, left, right, EMPTY, g.mate, g.back)
    g.changed[LP] = g.unmatched | missed
    return missed


def is_pair(g: Graph, v: int, w: int) -> bool:
    return (g.mate[v] == w) & (g.back[w] == v) & has(g.alive, v) & has(N(g, v), w)


def match(
    g: Graph, left: VertexSet, free: VertexSet, dead: VertexSet, mate: list[int], back: list[int]
) -> tuple[VertexSet, VertexSet, VertexSet]:
    """Match as many of these left vertices as possible, to `free` and never through `dead`.

    Returns the left vertices that some maximum matching misses, the right ones that are still
    free, and `dead` with the neighbours of the first.
    """
    missed = EMPTY
    for v in members(left):
        w, visited, seen = augmenting_path(g, v, free, dead, back)
        spend(g, visited)
        if w == NONE:
            dead = seen
            for i in range(visited):
                missed |= only(g.left_met[i])
        else:
            free &= ~only(w)
        while w != NONE:
            u = g.reached_from[w]
            back[w] = u
            mate[u], w = w, mate[u]
    return missed, free, dead


def augmenting_path(
    g: Graph, v: int, free: VertexSet, seen: VertexSet, back: list[int]
) -> tuple[int, int, VertexSet]:
    """The free end of a shortest alternating path from v (see `g.reached_from`), or NONE.

    Also the number of left vertices that it met, which are in `g.left_met`, and the right ones.
    """
    g.left_met[0] = u = v
    head, tail = 0, 1
    while not g.adjacent[u] & free:
        for w in members(N(g, u) & ~seen):
            g.reached_from[w] = u
            g.left_met[tail] = back[w]
            tail += 1
        seen |= N(g, u)
        head += 1
        if head == tail:
            return NONE, tail, seen
        u = g.left_met[head]
    w = lowest(g.adjacent[u] & free)
    g.reached_from[w] = u
    return w, tail, seen
