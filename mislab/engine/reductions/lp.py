"""`lp`: take vertices that have the value 1 in a half-integral optimum of the LP relaxation.

Such vertices form a crown: an independent set whose neighbours can all be matched into it.
"""

from mislab.engine.bitset import EMPTY, lowest, members, only
from mislab.engine.codes import Field
from mislab.engine.graph import N, take
from mislab.engine.jit import jitable
from mislab.engine.log import begin, put
from mislab.engine.matching import repair_matching
from mislab.engine.state import Graph


@jitable
def lp(g: Graph) -> bool:
    repair_matching(g)
    if not g.reached and not find_tight_crown(g):
        return False
    s = g.search
    if s.recording:
        g.fringe = EMPTY
        for v in members(g.reached):
            g.fringe |= N(g, v)
        begin(s, Field.MATCHING)
        for w in members(g.fringe):
            put(s, g.name[w])
            put(s, g.name[g.back[w]])
    for v in members(g.reached):
        take(g, v)
    return True


@jitable
def find_tight_crown(g: Graph) -> bool:
    """With a perfect matching, look for a crown as large as its neighbourhood: `g.reached`.

    Follow alternating paths from a vertex. The left vertices reached, F, have just as many
    neighbours, so F - N(F) is such a crown unless it is empty. There is none in a component
    exactly if one vertex reaches all of it and all of it reaches that vertex.
    """
    g.todo = g.alive
    while g.todo:
        v = lowest(g.todo)
        if crown_from(g, v):
            return True
        g.first = g.seen
        alternate(g, g.mate[v], g.mate)
        if g.first & ~g.seen:
            return crown_from(g, lowest(g.first & ~g.seen))
        g.todo &= ~g.first
    return False


@jitable
def crown_from(g: Graph, v: int) -> bool:
    alternate(g, v, g.back)
    g.reached = EMPTY
    if g.todo & ~g.seen:
        for w in members(g.seen):
            g.reached |= only(g.back[w])
        g.reached &= ~g.seen
    return bool(g.reached)


@jitable
def alternate(g: Graph, v: int, matched_to: list[int]) -> None:
    """Set `g.seen` to the vertices on the other side that alternating paths from v reach."""
    g.seen = N(g, v)
    g.frontier = g.seen
    while g.frontier and g.todo & ~g.seen:
        g.fringe = EMPTY
        for w in members(g.frontier):
            g.fringe |= g.adjacent[matched_to[w]]
        g.frontier = g.fringe & g.alive & ~g.seen
        g.seen |= g.frontier
