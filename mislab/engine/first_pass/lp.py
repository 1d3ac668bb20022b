"""`lp`: vertices that have the value 1 in a half-integral optimum of the LP relaxation.

Such vertices form a crown: an independent set whose neighbours can all be matched into it.
"""

from mislab.engine.first_pass.changes import end_reduction, note, take
from mislab.engine.first_pass.lists import N, spend, unmark_all, vertices
from mislab.engine.first_pass.matching import match
from mislab.engine.first_pass.state import ALIVE, LP, SparseGraph
from mislab.engine.sets import NONE


def lp(g: SparseGraph) -> bool:
    """Take the crowns that a maximum matching of the double cover shows."""
    before, missed = g.alive, match(g)
    if missed > 0:
        take_crown(g, g.reached, 0, missed)
    if missed != NONE:
        take_tight_crowns(g)
        g.is_matched = 1
    return g.alive < before


def take_crown(g: SparseGraph, crown: list[int], start: int, stop: int) -> None:
    """Take crown[start:stop]. Their mates are all of their neighbours."""
    before = g.alive
    for i in range(start, stop):
        note(g, crown[i])
        note(g, g.mate[crown[i]])
        take(g, crown[i])
        if not g.recording:  # A part of a crown is safe to take, but has no witness.
            spend(g, 1)
    end_reduction(g, LP, before)


def take_tight_crowns(g: SparseGraph) -> None:
    """With a perfect matching: the crowns that are just as large as their neighbourhoods.

    Let v point to the vertices that its neighbours are matched to. Such a crown is a strongly
    connected component that points to no other, and holds no edge (Iwata, Oka and Yoshida).
    """
    start, count = 0, order_strong_components(g)
    for stop in range(1, count + 1):
        if stop == count or g.low_link[g.by_component[stop]] != g.low_link[g.by_component[start]]:
            if is_crown(g, start, stop):
                take_crown(g, g.by_component, start, stop)
            start = stop


def is_crown(g: SparseGraph, start: int, stop: int) -> bool:
    for i in range(start, stop):
        v = g.by_component[i]
        spend(g, 1 + g.degree[v])
        if g.fate[v] != ALIVE:
            return False
        for w in N(g, v):
            if g.low_link[w] == g.low_link[v] or g.low_link[g.back[w]] != g.low_link[v]:
                return False
    return True


def order_strong_components(g: SparseGraph) -> int:
    """Tarjan's algorithm. Fills `g.by_component`, each component after those that it points to.

    A finished component's vertices get the same `low_link`, above those of all open vertices.
    """
    unmark_all(g)
    time = opened = listed = 0
    for root in vertices(g):
        v = root if g.mark[root] < g.stamp else NONE
        g.tree_parent[root] = NONE
        while v != NONE:
            spend(g, 2)
            if g.mark[v] < g.stamp:
                g.mark[v], g.row_read[v], g.open_vertices[opened] = g.stamp, 0, v
                g.visit_time[v] = g.low_link[v] = time
                time, opened = time + 1, opened + 1
            u = next_unseen(g, v)
            if u != NONE:
                g.tree_parent[u], v = v, u
                continue
            is_root = g.low_link[v] == g.visit_time[v]
            while is_root and g.low_link[v] < g.n:
                opened -= 1
                g.by_component[listed] = g.open_vertices[opened]
                g.low_link[g.open_vertices[opened]] = g.n + v
                listed += 1
            u, v = v, g.tree_parent[v]
            if v != NONE:
                g.low_link[v] = min(g.low_link[v], g.low_link[u])
    return listed


def next_unseen(g: SparseGraph, v: int) -> int:
    """Read on in v's row, up to a vertex that v points to and that has not been seen."""
    for i in range(g.start[v] + g.row_read[v], g.stop[v]):
        g.row_read[v] += 1
        g.budget -= 1
        if g.fate[g.pool[i]] == ALIVE:
            u = g.back[g.pool[i]]
            if g.mark[u] < g.stamp:
                return u
            g.low_link[v] = min(g.low_link[v], g.low_link[u])
    return NONE
