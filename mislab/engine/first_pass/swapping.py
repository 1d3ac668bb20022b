"""Improves a set by swaps, which keep its size but may make room for another vertex.

For each vertex, `count` is the number of its neighbours in the set, and `low` their exclusive or.
"""

from mislab.engine.first_pass.lists import N, spend, vertices
from mislab.engine.first_pass.state import Network
from mislab.engine.strategies.random import MODULUS, MULTIPLIER

#: Each vertex gets so many turns, unless `effort` runs out before.
ROUNDS = 60


def swap_around(net: Network) -> None:
    """Make `chosen` maximal, and larger with luck. It is independent at every pause."""
    for v in vertices(net):
        net.count[v] = net.low[v] = 0
    for v in vertices(net):
        if net.chosen[v]:
            flip(net, v, 1)
    for v in vertices(net):
        add_if_free(net, v)
    coin = 1
    for _ in range(ROUNDS):
        for v in vertices(net):
            net.effort -= 1
            if net.effort < 0:
                return
            coin = coin * MULTIPLIER % MODULUS
            if net.count[v] == 1 and coin & 64:
                swap(net, v, net.low[v])


def swap(net: Network, v: int, u: int) -> None:
    """Put v in the place of u, its only neighbour in the set."""
    spend(net, net.degree[u])
    flip(net, u, -1)
    flip(net, v, 1)
    for w in N(net, u):
        add_if_free(net, w)


def add_if_free(net: Network, v: int) -> None:
    if net.count[v] == 0 and not net.chosen[v]:
        flip(net, v, 1)


def flip(net: Network, v: int, change: int) -> None:
    net.chosen[v] = int(change > 0)
    net.effort -= net.degree[v]
    for u in N(net, v):
        net.count[u] += change
        net.low[u] ^= v
