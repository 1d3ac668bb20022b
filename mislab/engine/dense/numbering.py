"""The order of the vertices, on which the size of this search depends more than on all else."""

from mislab.engine.dense.state import Dense, spend
from mislab.engine.sets import EMPTY, NONE, members, only, size


def load_in_order(d: Dense) -> None:
    for v in range(d.order):
        d.everything |= only(v)
        d.position[v] = v
    fill_rows(d)
    renumber(d)
    fill_rows(d)


def fill_rows(d: Dense) -> None:
    for v in range(d.order):
        d.adjacent[v] = EMPTY
    for i in range(0, d.end_count, 2):
        u, v = d.position[d.ends[i]], d.position[d.ends[i + 1]]
        d.adjacent[u] |= only(v)
        d.adjacent[v] |= only(u)
        spend(d, 0)


def renumber(d: Dense) -> None:
    """Put last, again and again, a vertex with many neighbours that are not each other's.

    Covers start from the first vertices, so the last are those that are branched on.
    """
    left = d.everything
    for v in members(left):
        d.degree[v] = size(d.adjacent[v])
        for u in members(d.adjacent[v]):
            d.shared[v] += size(d.adjacent[u] & d.adjacent[v])
        spend(d, d.degree[v])
    for place in range(d.order - 1, -1, -1):
        v, most = NONE, -1
        for u in members(left):
            spread = (d.degree[u] * d.degree[u] - d.shared[u]) * 1024 // max(1, d.degree[u])
            if spread > most:
                v, most = u, spread
        d.position[v] = place
        left &= ~only(v)
        for u in members(d.adjacent[v] & left):
            d.degree[u] -= 1
            d.shared[u] -= 2 * size(d.adjacent[u] & d.adjacent[v] & left)
        spend(d, place)
