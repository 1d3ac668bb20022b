"""`lp`: vertices that have the value 1 in a half-integral optimum of the LP relaxation.

Such vertices form a crown: an independent set whose neighbours can all be matched into it.
"""

from mislab.engine.graph import N, neighbours, take
from mislab.engine.matching import repair_matching
from mislab.engine.runtime.log import note_matching
from mislab.engine.runtime.pacing import each
from mislab.engine.sets import EMPTY, VertexSet, lowest, members, only
from mislab.engine.state import Graph


def lp(g: Graph) -> bool:
    """Take a crown, found from a maximum matching of the double cover."""
    crown = repair_matching(g)  # The vertices that some maximum matching misses
    if not crown:
        crown = tight_crown(g)
    if not crown:
        return False
    note_matching(g, neighbours(g, crown), g.back)
    for v in each(g, crown):
        take(g, v)
    return True


def tight_crown(g: Graph) -> VertexSet:
    """With a perfect matching: a crown that is just as large as its neighbourhood, if any is.

    Follow alternating paths from a vertex. The left vertices reached, F, have just as many
    neighbours, so F - N(F) is such a crown unless it is empty. There is none in a component
    exactly if one vertex reaches all of it and all of it reaches that vertex.
    """
    left = g.alive
    while left:
        v = lowest(left)
        ahead = alternate(g, v, g.back, left)
        crown = crown_of(g, ahead, left)
        if crown:
            return crown
        one_way = ahead & ~alternate(g, g.mate[v], g.mate, left)
        if one_way:
            return crown_of(g, alternate(g, lowest(one_way), g.back, left), left)
        left &= ~ahead
    return EMPTY


def crown_of(g: Graph, reached: VertexSet, left: VertexSet) -> VertexSet:
    crown = EMPTY
    if left & ~reached:
        for w in members(reached):
            crown |= only(g.back[w])
    return crown & ~reached


def alternate(g: Graph, v: int, matched_to: list[int], left: VertexSet) -> VertexSet:
    """The vertices on the other side that alternating paths from v reach."""
    seen = frontier = N(g, v)
    while frontier and left & ~seen:
        fringe = EMPTY
        for w in members(frontier):
            fringe |= g.adjacent[matched_to[w]]
        frontier = fringe & g.alive & ~seen
        seen |= frontier
    return seen
