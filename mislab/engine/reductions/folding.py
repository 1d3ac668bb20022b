"""The rules for vertices of low degree: `degree-one`, `fold` and `twin`."""

from mislab.engine.bitset import EMPTY, NONE, lowest, members, only, size
from mislab.engine.codes import Field
from mislab.engine.deferrals import defer
from mislab.engine.graph import N, has_room, join, take
from mislab.engine.jit import jitable
from mislab.engine.log import note_set, note_vertex
from mislab.engine.state import Graph


@jitable
def degree_one(g: Graph, v: int) -> bool:
    """A vertex with at most one neighbour is taken."""
    note_vertex(g, Field.V, v)
    take(g, v)
    return True


@jitable
def fold(g: Graph, v: int) -> bool:
    """A vertex with two neighbours a and b is taken, or else both of them are."""
    if not has_room(g, v, size(g.alive)):
        return False
    a = lowest(N(g, v))
    note_vertex(g, Field.V, v)
    note_vertex(g, Field.A, a)
    note_vertex(g, Field.B, lowest(N(g, v) & ~only(a)))
    g.first = only(v)
    take_or_merge(g, v)
    return True


@jitable
def twin(g: Graph, v: int) -> bool:
    """Two vertices with the same three neighbours are taken, or else all three of those are."""
    u = partner(g, v)
    if u == NONE or not has_room(g, v, size(g.alive)):
        return False
    note_vertex(g, Field.U, u)
    note_vertex(g, Field.V, v)
    note_set(g, Field.SHARED, N(g, v))
    g.first = only(u) | only(v)
    take_or_merge(g, v)
    return True


@jitable
def partner(g: Graph, v: int) -> int:
    """A twin of v, or NONE."""
    find_sharers(g, v)
    for u in members(g.first):
        if g.degree[u] == 3:
            return u
    return NONE


@jitable
def find_sharers(g: Graph, v: int) -> None:
    """Set `g.first` to the other vertices that are adjacent to all of N(v)."""
    g.first = g.alive & ~only(v)
    for w in members(N(g, v)):
        g.first &= g.adjacent[w]


@jitable
def take_or_merge(g: Graph, v: int) -> None:
    """Reduce `g.first`: vertices that all have the neighbours N(v), one more than their number.

    If two of those neighbours are adjacent, `g.first` is taken. Otherwise the neighbours merge into
    the first of them, which stands for all of them if it is taken, and for `g.first` if not.
    """
    g.third = EMPTY
    for w in members(N(g, v)):
        g.third |= N(g, w)
    if g.third & N(g, v):
        for u in members(g.first):
            take(g, u)
        return
    merged = lowest(N(g, v))
    g.third &= ~g.first
    g.second = N(g, v) & ~only(merged)
    g.frontier = only(merged)
    g.fringe = EMPTY
    for w in members(g.second):
        g.fringe |= g.adjacent[w] & g.third
    defer(g, g.frontier, g.second, g.first)
    join(g, g.frontier, g.fringe)
