"""Improves a set by swaps, which keep its size but may make room for another vertex."""

from mislab.engine.first_pass.lists import N, spend, vertices
from mislab.engine.first_pass.state import SparseGraph
from mislab.engine.strategies.random import MODULUS, MULTIPLIER

#: Each vertex gets so many turns, unless `effort` runs out before.
ROUNDS = 60


def swap_around(g: SparseGraph) -> None:
    """Make `chosen` maximal, and larger with luck. It is independent at every pause."""
    for v in vertices(g):
        g.chosen_around[v] = g.chosen_xor[v] = 0
    for v in vertices(g):
        if g.chosen[v]:
            flip(g, v, 1)
    for v in vertices(g):
        add_if_free(g, v)
    coin = 1
    for _ in range(ROUNDS):
        for v in vertices(g):
            g.effort -= 1
            if g.effort < 0:
                return
            coin = coin * MULTIPLIER % MODULUS
            if g.chosen_around[v] == 1 and coin & 64:
                swap(g, v, g.chosen_xor[v])


def swap(g: SparseGraph, v: int, u: int) -> None:
    """Put v in the place of u, its only neighbour in the set."""
    spend(g, g.degree[u])
    flip(g, u, -1)
    flip(g, v, 1)
    for w in N(g, u):
        add_if_free(g, w)


def add_if_free(g: SparseGraph, v: int) -> None:
    if g.chosen_around[v] == 0 and not g.chosen[v]:
        flip(g, v, 1)


def flip(g: SparseGraph, v: int, change: int) -> None:
    g.chosen[v] = int(change > 0)
    g.effort -= g.degree[v]
    for u in N(g, v):
        g.chosen_around[u] += change
        g.chosen_xor[u] ^= v
