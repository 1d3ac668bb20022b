"""`twin`: two vertices with the same three neighbours."""

from mislab.engine.first_pass.changes import defer, merge, note, take
from mislab.engine.first_pass.lists import N, is_edge, neighbour
from mislab.engine.first_pass.state import AGAINST_TEST, Network
from mislab.engine.sets import NONE

#: A twin is looked for among so many neighbours of a neighbour, which may be a hub.
MOST_TRIED = 64


def twin(net: Network, v: int) -> bool:
    """If N(u) = N(v) has three vertices, some maximum set holds u and v, or else all three."""
    if net.degree[v] != 3:
        return False
    a, b, c = neighbour(net, v, 0), neighbour(net, v, 1), neighbour(net, v, 2)
    if net.degree[a] < net.degree[b]:
        a, b = b, a
    if net.degree[a] < net.degree[c]:
        a, c = c, a
    if net.degree[b] < net.degree[c]:
        b, c = c, b
    u = twin_of(net, v, a, b, c)
    if u == NONE:
        return False
    for vertex in (u, v, a, b, c):
        note(net, vertex)
    if is_edge(net, b, a) or is_edge(net, c, a) or is_edge(net, c, b):
        take(net, u)
        take(net, v)
    else:
        net.taken += 2
        defer(net, u, AGAINST_TEST, a)
        defer(net, v, AGAINST_TEST, a)
        merge(net, a, b)
        merge(net, a, c)
    return True


def twin_of(net: Network, v: int, a: int, b: int, c: int) -> int:
    tried = 0
    for u in N(net, c):
        if u != v and net.degree[u] == 3 and is_edge(net, u, a) and is_edge(net, u, b):
            return u
        tried += 1
        if tried == MOST_TRIED:
            break
    net.budget -= tried
    return NONE
