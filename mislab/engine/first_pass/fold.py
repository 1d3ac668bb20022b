"""`fold`: a vertex with two neighbours."""

from mislab.engine.first_pass.changes import defer, merge, note, take
from mislab.engine.first_pass.lists import is_edge, neighbour
from mislab.engine.first_pass.state import AGAINST_TEST, Network


def fold(net: Network, v: int) -> bool:
    """If v has just the neighbours a and b, some maximum set holds v, or else both of them."""
    if net.degree[v] != 2:
        return False
    a, b = neighbour(net, v, 0), neighbour(net, v, 1)
    if net.degree[a] < net.degree[b]:
        a, b = b, a
    for vertex in (v, a, b):
        note(net, vertex)
    if is_edge(net, b, a):
        take(net, v)
    else:
        net.taken += 1
        defer(net, v, AGAINST_TEST, a)
        merge(net, a, b)
    return True
