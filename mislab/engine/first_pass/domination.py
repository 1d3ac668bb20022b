"""`domination`: a vertex that can always be swapped for one of its neighbours."""

from mislab.engine.first_pass.changes import note, remove
from mislab.engine.first_pass.lists import N, is_edge
from mislab.engine.first_pass.state import DROPPED, Network

#: The test of a vertex gives up after looking up so many edges for each of its neighbours.
EFFORT = 8


def domination(net: Network, u: int) -> bool:
    """If N[u] ⊆ N[v] for a neighbour v of u, drop v."""
    last = net.budget - EFFORT * net.degree[u]
    for v in N(net, u):
        if net.degree[v] >= net.degree[u] and dominates(net, v, u):
            note(net, v)
            note(net, u)
            remove(net, v, DROPPED)
            return True
        if net.budget < last:
            break
    net.budget -= net.degree[u]
    return False


def dominates(net: Network, v: int, u: int) -> bool:
    for w in N(net, u):
        net.budget -= 1
        if w != v and not is_edge(net, w, v):
            return False
    return True
