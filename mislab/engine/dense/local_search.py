"""A local search, which gives the search a good set to beat."""

from mislab.engine.dense.state import Dense, spend
from mislab.engine.sets import EMPTY, NONE, VertexSet, members, only, size
from mislab.engine.strategies.random import MODULUS, MULTIPLIER


def improve_best(d: Dense, moves: int) -> None:
    """Each move adds a vertex, or else swaps one in for its neighbours."""
    current = d.best
    for v in range(d.order if moves else 0):
        d.tabu[v] = 0
    for move in range(moves):
        once = twice = EMPTY
        for u in members(current):
            twice |= once & d.adjacent[u]
            once |= d.adjacent[u]
        outside = d.everything & ~current
        v = draw(d, outside & ~once, move)
        v = draw(d, outside & ~twice, move) if v == NONE and move % 64 else v
        v = draw(d, outside, move) if v == NONE else v
        if v != NONE:
            for u in members(current & d.adjacent[v]):
                d.tabu[u] = move + 7
            current = current & ~d.adjacent[v] | only(v)
        if size(current) > size(d.best):
            d.best = current
        spend(d, size(current))


def draw(d: Dense, vertices: VertexSet, move: int) -> int:
    """One of the vertices that may come back, at random; or NONE."""
    chosen, highest = NONE, 0
    for v in members(vertices):
        d.random = d.random * MULTIPLIER % MODULUS
        if d.tabu[v] <= move and d.random > highest:
            chosen, highest = v, d.random
    return chosen
