"""A first set and bound, from one sweep over the input's sorted edges. It needs no rows."""

from mislab.engine.first_pass.state import SparseGraph


def sweep_edges(g: SparseGraph) -> None:
    """Choose each vertex that no earlier one rules out, and cover the graph with edges.

    The larger end of an edge of the cover is no leader.
    """
    for v in range(g.n):
        g.chosen[v], g.is_leader[v], g.is_covered[v] = 1, 1, 0
    for i in range(g.m):
        u, v = g.ends[2 * i], g.ends[2 * i + 1]
        if g.chosen[u]:
            g.chosen[v] = 0
        if not g.is_covered[u] and not g.is_covered[v]:
            g.is_covered[u], g.is_covered[v], g.is_leader[v] = 1, 1, 0
