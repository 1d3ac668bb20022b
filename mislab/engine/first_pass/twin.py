"""`twin`: two vertices with the same three neighbours."""

from mislab.engine.first_pass.changes import defer, merge, note, take
from mislab.engine.first_pass.lists import N, is_edge, neighbour
from mislab.engine.first_pass.state import AGAINST_TEST, SparseGraph
from mislab.engine.sets import NONE

#: A twin is looked for among so many neighbours of a neighbour, which may be a hub.
MOST_TRIED = 64


def twin(g: SparseGraph, v: int) -> bool:
    """If N(u) = N(v) has three vertices, some maximum set holds u and v, or else all three."""
    if g.degree[v] != 3:
        return False
    a, b, c = neighbour(g, v, 0), neighbour(g, v, 1), neighbour(g, v, 2)
    if g.degree[a] < g.degree[b]:
        a, b = b, a
    if g.degree[a] < g.degree[c]:
        a, c = c, a
    if g.degree[b] < g.degree[c]:
        b, c = c, b
    u = twin_of(g, v, a, b, c)
    if u == NONE:
        return False
    for vertex in (u, v, a, b, c):
        note(g, vertex)
    if is_edge(g, b, a) or is_edge(g, c, a) or is_edge(g, c, b):
        take(g, u)
        take(g, v)
    else:
        g.taken += 2
        defer(g, u, AGAINST_TEST, a)
        defer(g, v, AGAINST_TEST, a)
        merge(g, a, b)
        merge(g, a, c)
    return True


def twin_of(g: SparseGraph, v: int, a: int, b: int, c: int) -> int:
    tried = 0
    for u in N(g, c):
        if u != v and g.degree[u] == 3 and is_edge(g, u, a) and is_edge(g, u, b):
            return u
        tried += 1
        if tried == MOST_TRIED:
            break
    g.budget -= tried
    return NONE
