"""What `edge-cut` and `nested-dissection` share: two sides, and the rest as their separator."""

from mislab.engine.bitset import NONE, has, members, only, size
from mislab.engine.codes import Fallback, Field
from mislab.engine.jit import jitable
from mislab.engine.log import note, note_set
from mislab.engine.state import Graph


@jitable
def use_separator(g: Graph) -> bool:
    """If the sides still divide the graph, make the separator the candidates.

    A fold or an alternative may have added edges between the sides. Their ends join the separator,
    so that it always truly separates.
    """
    g.side_a &= g.alive
    g.side_b &= g.alive
    v = most_crossing(g)
    while v != NONE:
        g.side_a &= ~only(v)
        g.side_b &= ~only(v)
        v = most_crossing(g)
    separator = g.alive & ~g.side_a & ~g.side_b
    if not g.side_a or not g.side_b or not 0 < size(separator) <= g.search.max_separator:
        return False
    g.candidates = separator
    g.search.separator_size = max(g.search.separator_size, size(separator))
    return True


@jitable
def most_crossing(g: Graph) -> int:
    """The vertex with the most edges to the other side, or NONE if there is no such edge."""
    most, worst = 0, NONE
    for v in members(g.side_a | g.side_b):
        if has(g.side_a, v):
            crossing = size(g.adjacent[v] & g.side_b)
        else:
            crossing = size(g.adjacent[v] & g.side_a)
        if crossing > most:
            most, worst = crossing, v
    return worst


@jitable
def note_separator(g: Graph) -> None:
    note_set(g, Field.SIDES, g.side_a)
    note_set(g, Field.SIDES, g.side_b)
    note_set(g, Field.SEPARATOR, g.candidates)
    note(g, Field.SIZE, g.search.separator_size)


@jitable
def refuse(g: Graph, cause: Fallback, found: int, limit: int) -> None:
    """Give up a separator, because a size lies beyond its limit."""
    g.search.fallback = cause
    note(g, Field.FOUND_SIZE, found)
    note(g, Field.LIMIT, limit)
