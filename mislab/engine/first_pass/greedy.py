"""A set and a bound for what is alive, in linear time. Neither changes the graph.

Both keep going to a vertex with the fewest neighbours left. That number is its `degree_left`,
which is NONE once the vertex is used up.
"""

from mislab.engine.first_pass.lists import N, spend, vertices
from mislab.engine.first_pass.state import SparseGraph
from mislab.engine.sets import NONE


def greedy_set(g: SparseGraph) -> None:
    """Take a vertex of least degree, remove it with its neighbours, and so on."""
    v = first_lowest(g, g.chosen)
    while v != NONE:
        g.chosen[v], g.degree_left[v], size = 1, NONE, 0
        for u in N(g, v):
            if g.degree_left[u] != NONE:
                g.degree_left[u], g.leaving[size] = NONE, u
                size += 1
        for i in range(size):
            leave(g, g.leaving[i])
        v = lowest(g)


def greedy_cover(g: SparseGraph) -> None:
    """Cover the vertices with cliques. An independent set has at most one vertex of each."""
    leader = first_lowest(g, g.is_leader)
    while leader != NONE:
        g.is_leader[leader] = 1
        v, size = leader, 0
        while v != NONE:
            g.degree_left[v] = NONE
            leave(g, v)
            size += 1
            v = next_member(g, leader, v, size)
        leader = lowest(g)


def next_member(g: SparseGraph, leader: int, last: int, size: int) -> int:
    """Of the vertices next to the whole clique, whose newest member is `last`, the lowest."""
    for u in N(g, last):
        g.members_seen[u] = 1 if size == 1 else g.members_seen[u] + 1
    spend(g, g.degree[leader])
    best = NONE
    for u in N(g, leader):
        fits = g.degree_left[u] != NONE and g.members_seen[u] == size
        if fits and (best == NONE or g.degree_left[u] < g.degree_left[best]):
            best = u
    return best


def first_lowest(g: SparseGraph, flags: list[int]) -> int:
    """Start anew, with these flags cleared."""
    empty_stacks(g)
    for v in vertices(g):
        flags[v], g.degree_left[v] = 0, g.degree[v]
        push(g, v)
    return lowest(g)


def empty_stacks(g: SparseGraph) -> None:
    g.entries = g.lowest_degree = 0
    for degree in range(g.n):
        g.top[degree] = 0


def leave(g: SparseGraph, v: int) -> None:
    spend(g, 1 + g.degree[v])
    for u in N(g, v):
        if g.degree_left[u] != NONE:
            g.degree_left[u] -= 1
            push(g, u)


def push(g: SparseGraph, v: int) -> None:
    """Put v on the stack for its count. Its older entries stay where they are."""
    g.entries += 1
    g.entry[g.entries], g.below[g.entries] = v, g.top[g.degree_left[v]]
    g.top[g.degree_left[v]] = g.entries
    g.lowest_degree = min(g.lowest_degree, g.degree_left[v])


def lowest(g: SparseGraph) -> int:
    while g.lowest_degree < g.n:
        i = g.top[g.lowest_degree]
        if i == 0:
            g.lowest_degree += 1
            continue
        spend(g, 1)
        g.top[g.lowest_degree] = g.below[i]
        if g.degree_left[g.entry[i]] != NONE:
            return g.entry[i]
    return NONE
