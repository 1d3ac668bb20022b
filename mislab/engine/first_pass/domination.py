"""`domination`: a vertex that can always be swapped for one of its neighbours."""

from mislab.engine.first_pass.changes import note, remove
from mislab.engine.first_pass.lists import N, is_edge
from mislab.engine.first_pass.state import DROPPED, SparseGraph

#: The test of a vertex gives up after looking up so many edges for each of its neighbours.
EFFORT = 8


def domination(g: SparseGraph, u: int) -> bool:
    """If N[u] ⊆ N[v] for a neighbour v of u, drop v."""
    last = g.budget - EFFORT * g.degree[u]
    for v in N(g, u):
        if g.degree[v] >= g.degree[u] and dominates(g, v, u):
            note(g, v)
            note(g, u)
            remove(g, v, DROPPED)
            return True
        if g.budget < last:
            break
    g.budget -= g.degree[u]
    return False


def dominates(g: SparseGraph, v: int, u: int) -> bool:
    for w in N(g, u):
        g.budget -= 1
        if w != v and not is_edge(g, w, v):
            return False
    return True
