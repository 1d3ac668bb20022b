"""`degree-one`: a vertex with at most one neighbour."""

from mislab.engine.first_pass.changes import note, take
from mislab.engine.first_pass.state import SparseGraph


def degree_one(g: SparseGraph, v: int) -> bool:
    """If v has at most one neighbour, take v."""
    if g.degree[v] > 1:
        return False
    note(g, v)
    take(g, v)
    return True
