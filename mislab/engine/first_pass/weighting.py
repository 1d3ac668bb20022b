"""A local search with weights on the edges, after NuMVC by Cai, Su, Luo and Sattar (JAIR 2013).

It keeps a set with one vertex more than the best independent set so far. An edge within that set
is a conflict. Each move adds the vertex whose conflicts would weigh least, and removes an end of a
random conflict. Then the conflicts that remain get heavier, so that the search does not stay there.
"""

from mislab.engine.first_pass.lists import spend, vertices
from mislab.engine.first_pass.state import SparseGraph
from mislab.engine.sets import NONE
from mislab.engine.strategies.random import MODULUS, MULTIPLIER


def search_with_weights(g: SparseGraph) -> None:
    """Improve `chosen`, which is independent at every pause. It ends if no vertex can come in."""
    prepare(g)
    move, coin = 0, 1
    while g.winner[1] != NONE:
        move += 1
        put_in(g, g.winner[1], move)
        if g.conflict_count == 0:
            keep(g)
        elif g.size > g.chosen_size + 1:
            coin = coin * MULTIPLIER % MODULUS
            take_out(g, worse_end(g, g.conflicts[coin % g.conflict_count]), move)
            if g.conflict_count == 0:
                keep(g)
            raise_weights(g)


def prepare(g: SparseGraph) -> None:
    """The graph is not reduced, so each row has its edges in the order of `ends`."""
    for v in vertices(g):
        g.row_read[v] = 0
    for i in range(2 * g.m):
        spend(g, 1)
        v = g.ends[i]
        g.edge_at[g.start[v] + g.row_read[v]], g.weight[i >> 1] = i >> 1, 1
        g.row_read[v] += 1
    for i in range(2 * g.n):
        g.winner[i] = NONE
    g.resting = NONE
    for v in vertices(g):
        replay(g, v)
    for v in vertices(g):
        if g.chosen[v]:
            put_in(g, v, 0)


def keep(g: SparseGraph) -> None:
    for v in range(g.n):
        g.chosen[v] = g.is_in[v]
    g.chosen_size = g.size
    spend(g, g.n // 8)


def put_in(g: SparseGraph, v: int, move: int) -> None:
    g.is_in[v], g.moved_at[v], g.may_leave[v] = 1, move, 0
    g.size += 1
    replay(g, v)
    tell_neighbours(g, v, 1)


def take_out(g: SparseGraph, v: int, move: int) -> None:
    """v rests until the next vertex is taken out, so that it does not come back at once."""
    rested = g.resting
    g.is_in[v], g.moved_at[v], g.resting = 0, move, v
    g.size -= 1
    if rested != NONE:
        replay(g, rested)
    tell_neighbours(g, v, -1)


def tell_neighbours(g: SparseGraph, v: int, change: int) -> None:
    for i in range(g.start[v], g.stop[v]):
        u, edge = g.pool[i], g.edge_at[i]
        g.cost[u] += change * g.weight[edge]
        g.may_leave[u] = 1
        if not g.is_in[u]:
            replay(g, u)
        elif change > 0:
            g.conflicts[g.conflict_count], g.conflict_place[edge] = edge, g.conflict_count
            g.conflict_count += 1
        else:
            g.conflict_count -= 1
            last, place = g.conflicts[g.conflict_count], g.conflict_place[edge]
            g.conflicts[place], g.conflict_place[last] = last, place
    spend(g, 8 * (1 + g.degree[v]))


def worse_end(g: SparseGraph, edge: int) -> int:
    """Of the ends that may leave, the one with the higher cost, or else the older one."""
    u, v = g.ends[2 * edge], g.ends[2 * edge + 1]
    if g.may_leave[u] != g.may_leave[v]:
        return u if g.may_leave[u] else v
    if g.cost[u] != g.cost[v]:
        return u if g.cost[u] > g.cost[v] else v
    return u if g.moved_at[u] <= g.moved_at[v] else v


def raise_weights(g: SparseGraph) -> None:
    for i in range(g.conflict_count):
        edge = g.conflicts[i]
        g.weight[edge] += 1
        g.cost[g.ends[2 * edge]] += 1
        g.cost[g.ends[2 * edge + 1]] += 1
    spend(g, g.conflict_count)


def replay(g: SparseGraph, v: int) -> None:
    """Repeat the matches of v in the tournament of the vertices that may be put in."""
    i = g.n + v
    g.winner[i] = NONE if g.is_in[v] or v == g.resting else v
    while i > 1:
        i >>= 1
        best = cheaper(g, g.winner[2 * i], g.winner[2 * i + 1])
        if best == g.winner[i] and best != v:
            return
        g.winner[i] = best


def cheaper(g: SparseGraph, u: int, v: int) -> int:
    """The one with the lower cost, or else the older one. Either may be NONE."""
    if u == NONE or v == NONE:
        return max(u, v)
    if g.cost[u] != g.cost[v]:
        return u if g.cost[u] < g.cost[v] else v
    return u if g.moved_at[u] <= g.moved_at[v] else v
