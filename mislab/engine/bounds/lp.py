"""`lp`: the value of the LP relaxation, from a maximum matching of the double cover."""

from mislab.engine.runtime.log import note_matching
from mislab.engine.sets import size
from mislab.engine.state import Graph


def lp(g: Graph, to_beat: int) -> int:
    """Each matched pair lowers the best total of shares from n by a half."""
    n = size(g.alive)
    pairs = n - size(g.unmatched)
    if g.search.proving:
        note_matching(g, g.alive, g.mate)
    return (2 * n - pairs) // 2
