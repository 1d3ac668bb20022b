"""`degree-one`: a vertex with at most one neighbour."""

from mislab.engine.first_pass.changes import note, take
from mislab.engine.first_pass.state import Network


def degree_one(net: Network, v: int) -> bool:
    """If v has at most one neighbour, take v."""
    if net.degree[v] > 1:
        return False
    note(net, v)
    take(net, v)
    return True
