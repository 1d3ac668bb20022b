"""`fold`: a vertex with two neighbours."""

from mislab.engine.graph import N, has_room
from mislab.engine.reductions.merging import take_or_merge
from mislab.engine.runtime.log import witness
from mislab.engine.sets import lowest, only, size
from mislab.engine.state import Graph


def fold(g: Graph, v: int) -> bool:
    """If v has just the neighbours a and b, some maximum set holds v, or else both of them."""
    if g.degree[v] != 2 or not has_room(g, v, size(g.alive)):
        return False
    a = lowest(N(g, v))
    b = lowest(N(g, v) & ~only(a))
    witness(g, v=v, a=a, b=b)
    take_or_merge(g, only(v), only(a) | only(b))
    return True
