"""What `edge-cut` and `nested-dissection` share: two sides, and the rest as their separator."""

from mislab.engine.runtime.log import note_group, note_numbers, witness
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import parameter, plan_fallback
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, listed, members, only, size
from mislab.engine.state import Graph


def usable_separator(g: Graph) -> VertexSet:
    """What lies between the two sides, if they still divide the graph. It is noted as the witness.

    A fold or an alternative may have added edges between the sides. Their ends join the separator,
    so that it always truly separates.
    """
    s = g.search
    g.side_a &= g.alive
    g.side_b &= g.alive
    v = most_crossing(g)
    while v != NONE:
        g.side_a &= ~only(v)
        g.side_b &= ~only(v)
        v = most_crossing(g)
    separator = g.alive & ~g.side_a & ~g.side_b
    if not g.side_a or not g.side_b or not 0 < size(separator) <= parameter(g, "max_separator"):
        return EMPTY
    s.separator_size = max(s.separator_size, size(separator))
    note_group(g, "witness", "sides", g.side_a)
    note_group(g, "witness", "sides", g.side_b)
    witness(g, separator=listed(separator))
    note_numbers(g, "witness", size=s.separator_size)
    return separator


def most_crossing(g: Graph) -> int:
    """The vertex with the most edges to the other side, or NONE if there is no such edge."""
    most, worst = 0, NONE
    for v in members(g.side_a | g.side_b):
        spend(g, 1)
        crossing = size(g.adjacent[v] & (g.side_b if has(g.side_a, v) else g.side_a))
        if crossing > most:
            most, worst = crossing, v
    return worst


def refuse(g: Graph, cause: str, found: int, limit: int) -> None:
    """Give up a separator, because a size lies beyond its limit."""
    plan_fallback(g, cause)
    note_numbers(g, "fallback", size=found, limit=limit)
