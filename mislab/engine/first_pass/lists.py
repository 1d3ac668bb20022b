"""The graph as adjacency lists. No question or change costs the length of a row that it spares.

So a vertex that leaves stays in its neighbours' rows for a while, and edges are looked up in the
sorted input or in a hash table.
"""

from collections.abc import Iterator

from mislab.engine.first_pass.state import ALIVE, Network

#: A row of at most this length is quicker to read than an edge is to look up.
SHORT_ROW = 16


def N(net: Network, v: int) -> Iterator[int]:
    for i in range(net.start[v], net.stop[v]):
        u = net.pool[i]
        if net.fate[u] == ALIVE:
            yield u


def vertices(net: Network) -> Iterator[int]:
    """Those that are alive, for a loop that looks at each one's row. It may pause."""
    for v in range(net.n):
        if net.fate[v] == ALIVE:
            spend(net, 1 + net.degree[v])
            yield v


def spend(net: Network, work: int) -> None:
    """Count work, and pause if the budget is used. Python may end the pass there."""
    net.budget -= work
    if net.budget <= 0:
        net.pause()


def neighbour(net: Network, v: int, index: int) -> int:
    """The neighbour of v with that index, from 0."""
    for u in N(net, v):
        if index == 0:
            return u
        index -= 1
    return v


def is_edge(net: Network, u: int, v: int) -> bool:
    """Whether these two, which are alive, are adjacent."""
    if net.stop[u] - net.start[u] <= SHORT_ROW:
        i = net.start[u]
        while i < net.stop[u] and net.pool[i] != v:
            i += 1
        return i < net.stop[u]
    return is_input_edge(net, min(u, v), max(u, v)) or is_added_edge(net, key_of(net, u, v))


def is_input_edge(net: Network, u: int, v: int) -> bool:
    low, high = net.first_edge[u], net.first_edge[u + 1]
    while low < high:
        middle = (low + high) >> 1
        if net.ends[2 * middle + 1] < v:
            low = middle + 1
        else:
            high = middle
    return low < net.first_edge[u + 1] and net.ends[2 * low + 1] == v


def is_added_edge(net: Network, key: int) -> bool:
    i = net.bucket[key % net.buckets]
    while i and net.added_key[i] != key:
        i = net.added_next[i]
    return i != 0


def key_of(net: Network, u: int, v: int) -> int:
    return min(u, v) * net.n + max(u, v)


def add_edge(net: Network, u: int, v: int) -> None:
    net.added += 1
    if net.added == net.added_room:
        net.grow()
    key = key_of(net, u, v)
    net.added_key[net.added] = key
    net.added_next[net.added] = net.bucket[key % net.buckets]
    net.bucket[key % net.buckets] = net.added
    append(net, u, v)
    append(net, v, u)


def append(net: Network, v: int, u: int) -> None:
    """A full row moves to the end of the pool, and gets twice the room."""
    if net.stop[v] == net.limit[v]:
        place = net.pool_size
        net.pool_size += 2 * net.degree[v] + 2
        if net.pool_size > net.pool_room:
            net.grow()
        move_row(net, v, place)
        net.limit[v] = net.pool_size
    net.pool[net.stop[v]] = u
    net.stop[v] += 1
    net.degree[v] += 1


def lose_neighbour(net: Network, v: int) -> None:
    """A neighbour of v has left. The row is cleaned once most of it is of no use."""
    net.degree[v] -= 1
    if net.stop[v] - net.start[v] > 2 * net.degree[v] + 4:
        move_row(net, v, net.start[v])


def move_row(net: Network, v: int, place: int) -> None:
    stop = place
    for u in N(net, v):
        net.pool[stop] = u
        stop += 1
    net.start[v], net.stop[v] = place, stop


def unmark_all(net: Network) -> None:
    """A mark is `stamp` or `stamp` + 1."""
    net.stamp += 2


def load_network(net: Network) -> None:
    """Fill the rows from the input's edges."""
    for i in range(net.m):
        spend(net, 1)
        net.first_edge[net.ends[2 * i] + 1] += 1
        net.degree[net.ends[2 * i + 1]] += 1
    for v in range(net.n):
        net.degree[v] += net.first_edge[v + 1]
        net.first_edge[v + 1] += net.first_edge[v]
        net.start[v] = net.stop[v] = net.pool_size
        net.pool_size += net.degree[v]
        net.limit[v] = net.pool_size
    for i in range(2 * net.m):
        spend(net, 1)
        v = net.ends[i]
        net.pool[net.stop[v]] = net.ends[i ^ 1]
        net.stop[v] += 1
