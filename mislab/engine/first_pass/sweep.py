"""A first set and bound, from one sweep over the input's sorted edges. It needs no rows."""

from mislab.engine.first_pass.state import Network


def sweep_edges(net: Network) -> None:
    """Choose each vertex that no earlier one rules out, and cover the graph with edges.

    The larger end of an edge of the cover is no leader. `count` flags the ends of such edges.
    """
    for v in range(net.n):
        net.chosen[v], net.is_leader[v], net.count[v] = 1, 1, 0
    for i in range(net.m):
        u, v = net.ends[2 * i], net.ends[2 * i + 1]
        if net.chosen[u]:
            net.chosen[v] = 0
        if not net.count[u] and not net.count[v]:
            net.count[u], net.count[v], net.is_leader[v] = 1, 1, 0
