"""`fold`: a vertex with two neighbours."""

from mislab.engine.first_pass.changes import defer, merge, note, take
from mislab.engine.first_pass.lists import is_edge, neighbour
from mislab.engine.first_pass.state import AGAINST_TEST, SparseGraph


def fold(g: SparseGraph, v: int) -> bool:
    """If v has just the neighbours a and b, some maximum set holds v, or else both of them."""
    if g.degree[v] != 2:
        return False
    a, b = neighbour(g, v, 0), neighbour(g, v, 1)
    if g.degree[a] < g.degree[b]:
        a, b = b, a
    for vertex in (v, a, b):
        note(g, vertex)
    if is_edge(g, b, a):
        take(g, v)
    else:
        g.taken += 1
        defer(g, v, AGAINST_TEST, a)
        merge(g, a, b)
    return True
