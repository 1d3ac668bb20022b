"""Covers by cliques that take more time than the one in `greedy`, and often have fewer cliques.

A cover gives each vertex its `leader`: the vertex with which its clique was started. These
functions are for a graph that has not been reduced.
"""

from mislab.engine.first_pass.greedy import empty_stacks, leave, lowest, push
from mislab.engine.first_pass.lists import N, is_edge, spend, unmark_all, vertices
from mislab.engine.first_pass.state import SparseGraph
from mislab.engine.sets import NONE

#: Looking up an edge takes about as long as reading so many entries of a row.
LOOK_UP = 16


def cover_largest_first(g: SparseGraph) -> None:
    """Grow a clique from each vertex, keep the largest, and so on. Then pair the vertices left.

    A vertex waits in the stack for the size of its clique, which is grown again at its turn.
    """
    for v in vertices(g):
        g.leader[v] = g.top[v + 1] = NONE
    for v in range(g.n - 1, -1, -1):
        wait(g, v, grow_clique(g, v))
    for size in range(g.n, 2, -1):
        while g.top[size] != NONE:
            v = g.top[size]
            g.top[size] = g.next_waiting[v]
            if g.leader[v] != NONE:
                continue
            found = grow_clique(g, v)
            if found < size:
                wait(g, v, found)
            else:
                for i in range(found):
                    g.leader[g.clique[i]] = v
    pair_the_rest(g)


def wait(g: SparseGraph, v: int, size: int) -> None:
    g.next_waiting[v], g.top[size] = g.top[size], v


def grow_clique(g: SparseGraph, v: int) -> int:
    """Put a clique of v and other uncovered vertices at the start of `clique`, and give its size.

    The candidates, which are adjacent to all its members, follow it in that list up to `stop`.
    """
    spend(g, 1 + g.degree[v])
    g.clique[0], size, stop = v, 1, 1
    for u in N(g, v):
        if g.leader[u] == NONE:
            g.clique[stop] = u
            stop += 1
    while size < stop:
        best = best_candidate(g, size, stop)
        kept = size
        for i in range(size, stop):
            if is_edge(g, best, g.clique[i]):
                g.clique[kept] = g.clique[i]
                kept += 1
        g.clique[kept] = g.clique[size]
        g.clique[size] = best
        size, stop = size + 1, kept + 1
    return size


def best_candidate(g: SparseGraph, start: int, stop: int) -> int:
    """The one with the most neighbours among the others."""
    unmark_all(g)
    for i in range(start, stop):
        g.mark[g.clique[i]] = g.stamp
    best, most = NONE, -1
    for i in range(start, stop):
        v, count = g.clique[i], 0
        spend(g, min(g.degree[v], LOOK_UP * (stop - start)))
        if g.degree[v] <= LOOK_UP * (stop - start):
            for u in N(g, v):
                count += g.mark[u] == g.stamp
        else:
            for j in range(start, stop):
                count += is_edge(g, v, g.clique[j])
        if count > most:
            best, most = v, count
    return best


def pair_the_rest(g: SparseGraph) -> None:
    """Again and again, pair a vertex of least degree with its neighbour of least degree."""
    empty_stacks(g)
    for v in vertices(g):
        g.degree_left[v] = NONE
        if g.leader[v] == NONE:
            g.degree_left[v] = 0
            for u in N(g, v):
                g.degree_left[v] += g.leader[u] == NONE
            push(g, v)
    v = lowest(g)
    while v != NONE:
        partner = v
        for u in N(g, v):
            if g.leader[u] == NONE and (partner == v or g.degree_left[u] < g.degree_left[partner]):
                partner = u
        g.leader[v] = g.leader[partner] = v
        g.degree_left[v] = g.degree_left[partner] = NONE
        leave(g, v)
        leave(g, partner)
        v = lowest(g)


def cover_in_order(g: SparseGraph) -> None:
    """Each vertex in turn joins the oldest clique that it fits, or starts a new one."""
    for v in vertices(g):
        g.leader[v], g.members_seen[v] = NONE, 0
    for v in vertices(g):
        leader, g.clique_size[v] = v, 0
        for u in N(g, v):
            other = g.leader[u]
            if other != NONE:
                g.members_seen[other] += 1
                if g.members_seen[other] == g.clique_size[other]:
                    leader = min(leader, other)
        for u in N(g, v):
            if g.leader[u] != NONE:
                g.members_seen[g.leader[u]] = 0
        g.leader[v] = leader
        g.clique_size[leader] += 1
