"""`degree-one`: a vertex with at most one neighbour."""

from mislab.engine.graph import take
from mislab.engine.runtime.log import witness
from mislab.engine.state import Graph


def degree_one(g: Graph, v: int) -> bool:
    """If v has at most one neighbour, take v."""
    if g.degree[v] > 1:
        return False
    witness(g, v=v)
    take(g, v)
    return True
