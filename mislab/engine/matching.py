"""Maximum matchings of the bipartite double cover: a left and a right copy of each vertex.

The matching is kept from node to node and only repaired. It gives the `lp` rule and two bounds.
"""

from mislab.engine.bitset import EMPTY, NONE, VertexSet, has, lowest, members, only
from mislab.engine.codes import Rule
from mislab.engine.graph import N
from mislab.engine.jit import jitable
from mislab.engine.state import Graph


@jitable
def repair_matching(g: Graph) -> None:
    """Make `g.mate` a maximum matching again. `g.reached` and `g.dead` are as `match` leaves them.

    Only where the graph has changed can a pair have broken.
    """
    g.free = EMPTY
    g.todo = EMPTY
    for v in members(g.changed[Rule.LP] & g.alive):
        if not is_pair(g, g.back[v], v):
            g.free |= only(v)
        if g.mate[v] == NONE or not is_pair(g, v, g.mate[v]):
            g.mate[v] = NONE
            g.todo |= only(v)
    g.dead = EMPTY
    match(g, g.todo, g.mate, g.back)
    g.changed[Rule.LP] = g.free | g.reached


@jitable
def is_pair(g: Graph, v: int, w: int) -> bool:
    return (g.mate[v] == w) & (g.back[w] == v) & has(g.alive, v) & has(N(g, v), w)


@jitable
def match(g: Graph, unmatched: VertexSet, mate: list[int], back: list[int]) -> None:
    """Match as many of these left vertices as possible, to `g.free` and never through `g.dead`.

    Afterwards `g.reached` holds the left vertices that some maximum matching misses, and their
    neighbours have joined `g.dead`.
    """
    g.reached = EMPTY
    for v in members(unmatched):
        w = augmenting_path(g, v, back)
        if w != NONE:
            g.free &= ~only(w)
        while w != NONE:
            u = g.origin[w]
            back[w] = u
            mate[u], w = w, mate[u]


@jitable
def augmenting_path(g: Graph, v: int, back: list[int]) -> int:
    """The free end of a shortest alternating path from v, to be followed by `g.origin`; or NONE."""
    g.seen = g.dead
    g.queue[0] = u = v
    head, tail = 0, 1
    while not g.adjacent[u] & g.free:
        for w in members(N(g, u) & ~g.seen):
            g.origin[w] = u
            g.queue[tail] = back[w]
            tail += 1
        g.seen |= N(g, u)
        head += 1
        if head == tail:
            g.dead = g.seen
            for i in range(tail):
                g.reached |= only(g.queue[i])
            return NONE
        u = g.queue[head]
    w = lowest(g.adjacent[u] & g.free)
    g.origin[w] = u
    return w
