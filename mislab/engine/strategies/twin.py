"""`twin`: a vertex whose removal lets the twin rule apply."""

from mislab.engine.graph import N, common_neighbours
from mislab.engine.ranking import because
from mislab.engine.sets import EMPTY, VertexSet, listed, lowest, members, only
from mislab.engine.state import Graph


def almost_twins(g: Graph) -> VertexSet:
    """The w with N(u) = N(v) + w, where v has degree 3."""
    found = EMPTY
    for v in members(g.alive):
        if g.degree[v] == 3:
            for u in members(common_neighbours(g, N(g, v))):
                if g.degree[u] == 4:
                    w = lowest(N(g, u) & ~N(g, v))
                    found |= only(w)
                    because(g, w, u=u, v=v, shared=listed(N(g, v)))
    return found
