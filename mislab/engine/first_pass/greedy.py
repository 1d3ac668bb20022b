"""A set and a bound for what is alive, in linear time. Neither changes the network.

Both keep going to a vertex with the fewest neighbours left. That number is its `count`, which is
NONE once it is used up.
"""

from mislab.engine.first_pass.lists import N, spend, vertices
from mislab.engine.first_pass.state import Network
from mislab.engine.sets import NONE


def greedy_set(net: Network) -> None:
    """Take a vertex of least degree, remove it with its neighbours, and so on."""
    v = first_lowest(net, net.chosen)
    while v != NONE:
        net.chosen[v], net.count[v], size = 1, NONE, 0
        for u in N(net, v):
            if net.count[u] != NONE:
                net.count[u], net.queue[size] = NONE, u
                size += 1
        for i in range(size):
            leave(net, net.queue[i])
        v = lowest(net)


def greedy_cover(net: Network) -> None:
    """Cover the vertices with cliques. An independent set has at most one vertex of each."""
    leader = first_lowest(net, net.is_leader)
    while leader != NONE:
        net.is_leader[leader] = 1
        v, size = leader, 0
        while v != NONE:
            net.count[v] = NONE
            leave(net, v)
            size += 1
            v = next_member(net, leader, v, size)
        leader = lowest(net)


def next_member(net: Network, leader: int, last: int, size: int) -> int:
    """Of the vertices next to the whole clique, whose newest member is `last`, the lowest.

    `low` counts the members that a neighbour of the leader is next to.
    """
    for u in N(net, last):
        net.low[u] = 1 if size == 1 else net.low[u] + 1
    spend(net, net.degree[leader])
    best = NONE
    for u in N(net, leader):
        fits = net.count[u] != NONE and net.low[u] == size
        if fits and (best == NONE or net.count[u] < net.count[best]):
            best = u
    return best


def first_lowest(net: Network, flags: list[int]) -> int:
    """Start anew, with these flags cleared."""
    net.entries = net.lowest_degree = 0
    for degree in range(net.n):
        net.top[degree] = 0
    for v in vertices(net):
        flags[v], net.count[v] = 0, net.degree[v]
        push(net, v)
    return lowest(net)


def leave(net: Network, v: int) -> None:
    spend(net, 1 + net.degree[v])
    for u in N(net, v):
        if net.count[u] != NONE:
            net.count[u] -= 1
            push(net, u)


def push(net: Network, v: int) -> None:
    """Put v on the stack for its count. Its older entries stay where they are."""
    net.entries += 1
    net.entry[net.entries], net.below[net.entries] = v, net.top[net.count[v]]
    net.top[net.count[v]] = net.entries
    net.lowest_degree = min(net.lowest_degree, net.count[v])


def lowest(net: Network) -> int:
    while net.lowest_degree < net.n:
        i = net.top[net.lowest_degree]
        if i == 0:
            net.lowest_degree += 1
            continue
        spend(net, 1)
        net.top[net.lowest_degree] = net.below[i]
        if net.count[net.entry[i]] != NONE:
            return net.entry[i]
    return NONE
