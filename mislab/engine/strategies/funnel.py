"""`funnel`: a vertex whose removal lets the funnel rule apply."""

from mislab.engine.graph import N, is_clique
from mislab.engine.ranking import because, could_add
from mislab.engine.reductions.funnel import may_be_clique_but, suspects
from mislab.engine.runtime.pacing import each
from mislab.engine.runtime.switches import is_on
from mislab.engine.sets import EMPTY, NONE, VertexSet, listed, members, only
from mislab.engine.state import Graph


def almost_funnels(g: Graph) -> VertexSet:
    """The w for which N(v) - u - w is a clique, though N(v) - u is not."""
    found = EMPTY
    for v in each(g, g.alive):
        if not could_add(g, found, N(g, v)) or not may_be_clique_but(g, v, 2):
            continue
        if any_two_will_do(g, v):
            found |= N(g, v)
        elif not is_clique(g, N(g, v)):
            for x in members(suspects(g, N(g, v))):
                for y in each(g, suspects(g, N(g, v) & ~only(x))):
                    clique = N(g, v) & ~only(x) & ~only(y)
                    if is_clique(g, clique):
                        for u, w in ((x, y), (y, x)):
                            if clique & ~N(g, w):
                                found |= only(w)
                                because(g, w, u=u, v=v, clique=listed(clique))
    return found


def any_two_will_do(g: Graph, v: int) -> bool:
    """A v of degree 3 that the rule has left has no edge among its neighbours."""
    return g.degree[v] == 3 and is_on(g, "funnel") and g.search.explaining == NONE
