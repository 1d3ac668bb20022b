"""The graph as adjacency lists. No question or change costs the length of a row that it spares.

So a vertex that leaves stays in its neighbours' rows for a while, and edges are looked up in the
sorted input or in a hash table.
"""

from collections.abc import Iterator

from mislab.engine.first_pass.state import ALIVE, SparseGraph

#: A row of at most this length is quicker to read than an edge is to look up.
SHORT_ROW = 16


def N(g: SparseGraph, v: int) -> Iterator[int]:
    for i in range(g.start[v], g.stop[v]):
        u = g.pool[i]
        if g.fate[u] == ALIVE:
            yield u


def vertices(g: SparseGraph) -> Iterator[int]:
    """Those that are alive, for a loop that looks at each one's row. It may pause."""
    for v in range(g.n):
        if g.fate[v] == ALIVE:
            spend(g, 1 + g.degree[v])
            yield v


def spend(g: SparseGraph, work: int) -> None:
    """Count work, and pause if the budget is used. Python may end the pass there."""
    g.budget -= work
    if g.budget <= 0:
        g.pause()


def neighbour(g: SparseGraph, v: int, index: int) -> int:
    """The neighbour of v with that index, from 0."""
    for u in N(g, v):
        if index == 0:
            return u
        index -= 1
    return v


def is_edge(g: SparseGraph, u: int, v: int) -> bool:
    """Whether these two, which are alive, are adjacent."""
    if g.stop[u] - g.start[u] <= SHORT_ROW:
        i = g.start[u]
        while i < g.stop[u] and g.pool[i] != v:
            i += 1
        return i < g.stop[u]
    return is_input_edge(g, min(u, v), max(u, v)) or is_added_edge(g, key_of(g, u, v))


def is_input_edge(g: SparseGraph, u: int, v: int) -> bool:
    low, high = g.first_edge[u], g.first_edge[u + 1]
    while low < high:
        middle = (low + high) >> 1
        if g.ends[2 * middle + 1] < v:
            low = middle + 1
        else:
            high = middle
    return low < g.first_edge[u + 1] and g.ends[2 * low + 1] == v


def is_added_edge(g: SparseGraph, key: int) -> bool:
    i = g.bucket[key % g.buckets]
    while i and g.added_key[i] != key:
        i = g.added_next[i]
    return i != 0


def key_of(g: SparseGraph, u: int, v: int) -> int:
    return min(u, v) * g.n + max(u, v)


def add_edge(g: SparseGraph, u: int, v: int) -> None:
    g.added += 1
    if g.added == g.added_room:
        g.grow()
    key = key_of(g, u, v)
    g.added_key[g.added] = key
    g.added_next[g.added] = g.bucket[key % g.buckets]
    g.bucket[key % g.buckets] = g.added
    append(g, u, v)
    append(g, v, u)


def append(g: SparseGraph, v: int, u: int) -> None:
    """A full row moves to the end of the pool, and gets twice the room."""
    if g.stop[v] == g.limit[v]:
        place = g.pool_size
        g.pool_size += 2 * g.degree[v] + 2
        if g.pool_size > g.pool_room:
            g.grow()
        move_row(g, v, place)
        g.limit[v] = g.pool_size
    g.pool[g.stop[v]] = u
    g.stop[v] += 1
    g.degree[v] += 1


def lose_neighbour(g: SparseGraph, v: int) -> None:
    """A neighbour of v has left. The row is cleaned once most of it is of no use."""
    g.degree[v] -= 1
    if g.stop[v] - g.start[v] > 2 * g.degree[v] + 4:
        move_row(g, v, g.start[v])


def move_row(g: SparseGraph, v: int, place: int) -> None:
    stop = place
    for u in N(g, v):
        g.pool[stop] = u
        stop += 1
    g.start[v], g.stop[v] = place, stop


def unmark_all(g: SparseGraph) -> None:
    """A mark is `stamp` or `stamp` + 1."""
    g.stamp += 2


def load_rows(g: SparseGraph) -> None:
    """Fill the rows from the input's edges."""
    for i in range(g.m):
        spend(g, 1)
        g.first_edge[g.ends[2 * i] + 1] += 1
        g.degree[g.ends[2 * i + 1]] += 1
    for v in range(g.n):
        g.degree[v] += g.first_edge[v + 1]
        g.first_edge[v + 1] += g.first_edge[v]
        g.start[v] = g.stop[v] = g.pool_size
        g.pool_size += g.degree[v]
        g.limit[v] = g.pool_size
    for i in range(2 * g.m):
        spend(g, 1)
        v = g.ends[i]
        g.pool[g.stop[v]] = g.ends[i ^ 1]
        g.stop[v] += 1
