"""`funnel`: a vertex whose neighbours are a clique but for one."""

from mislab.engine.graph import N, has_room, is_clique, non_adjacent_member
from mislab.engine.reductions.alternative import alternative
from mislab.engine.runtime.log import witness
from mislab.engine.sets import NONE, VertexSet, listed, lowest, members, only, size
from mislab.engine.state import Graph


def funnel(g: Graph, v: int) -> bool:
    """If N(v) - u is a clique for a neighbour u, some maximum set holds u or v."""
    if not may_be_clique_but(g, v, 1):
        return False
    for u in members(suspects(g, N(g, v))):
        clique = N(g, v) & ~only(u)
        if is_clique(g, clique):
            if not has_room(g, v, g.degree[u] * g.degree[v]):
                return False
            witness(g, u=u, v=v, clique=listed(clique))
            alternative(g, only(v), only(u))
            return True
    return False


def suspects(g: Graph, vertices: VertexSet) -> VertexSet:
    """The ends of a missing edge, one of which must go to leave a clique. In a clique, any may."""
    a = non_adjacent_member(g, vertices)
    if a == NONE:
        return vertices
    return only(a) | only(lowest(vertices & ~g.adjacent[a] & ~only(a)))


def may_be_clique_but(g: Graph, v: int, spare: int) -> bool:
    """A quick test: true if N(v) is a clique but for so many vertices, and seldom otherwise."""
    misfits, around = 0, N(g, v)
    for u in members(around):
        misfits += size(around & ~g.adjacent[u]) > spare + 1
        if misfits > spare:
            return False
    return True
