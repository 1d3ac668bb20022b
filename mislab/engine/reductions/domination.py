"""`domination`: a vertex that can always be swapped for one of its neighbours."""

from mislab.engine.constraints import require
from mislab.engine.graph import N, drop
from mislab.engine.runtime.log import witness
from mislab.engine.sets import lowest, members, only
from mislab.engine.state import Graph


def domination(g: Graph, u: int) -> bool:
    """If N[u] ⊆ N[v] for a neighbour v of u, drop v."""
    dominating = N(g, u)
    for w in members(N(g, u)):
        dominating &= g.adjacent[w] | only(w)
        if not dominating:
            break
    if not dominating:
        return False
    v = lowest(dominating)
    witness(g, v=v, u=u)
    require(g, v, 1, N(g, v))
    drop(g, only(v))
    return True
