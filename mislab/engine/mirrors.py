"""`mirrors`: vertices that the child which drops v may drop as well."""

from mislab.engine.graph import N, is_clique, neighbours
from mislab.engine.runtime.pacing import each
from mislab.engine.sets import EMPTY, VertexSet, only
from mislab.engine.state import Graph


def mirrors(g: Graph, v: int) -> VertexSet:
    """The w at distance two from v for which N(v) - N(w) is a clique, or empty."""
    found = EMPTY
    for w in each(g, neighbours(g, N(g, v)) & ~N(g, v) & ~only(v)):
        if is_clique(g, N(g, v) & ~N(g, w)):
            found |= only(w)
    return found
