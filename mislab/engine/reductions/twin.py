"""`twin`: two vertices with the same three neighbours."""

from mislab.engine.graph import N, common_neighbours, has_room
from mislab.engine.reductions.merging import take_or_merge
from mislab.engine.runtime.log import witness
from mislab.engine.sets import listed, members, only, size
from mislab.engine.state import Graph


def twin(g: Graph, v: int) -> bool:
    """If N(u) = N(v) has three vertices, some maximum set holds u and v, or else all three."""
    if g.degree[v] != 3:
        return False
    for u in members(common_neighbours(g, N(g, v)) & ~only(v)):
        if g.degree[u] == 3 and has_room(g, v, size(g.alive)):
            witness(g, u=u, v=v, shared=listed(N(g, v)))
            take_or_merge(g, only(u) | only(v), N(g, v))
            return True
    return False
