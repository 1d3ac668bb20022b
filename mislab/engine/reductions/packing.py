"""`packing`: what follows from one constraint that still needs `needed` of its members."""

from mislab.engine.bitset import EMPTY, NONE, lowest, members, size
from mislab.engine.codes import Field
from mislab.engine.constraints import note_constraint, require, require_outside
from mislab.engine.graph import drop, take
from mislab.engine.jit import jitable
from mislab.engine.log import note_vertex, put
from mislab.engine.state import Graph


@jitable
def is_broken(g: Graph, i: int, needed: int) -> bool:
    """Whether too few members are left, or all are needed and two of them are adjacent."""
    present = g.packed[i] & g.alive
    if size(present) < needed:
        note_constraint(g, i)
        return True
    if size(present) == needed:
        for v in members(present):
            if g.adjacent[v] & present:
                note_constraint(g, i)
                note_vertex(g, Field.EDGE, v)
                put(g.search, g.name[lowest(g.adjacent[v] & present)])
                return True
    return False


@jitable
def packing(g: Graph, i: int, needed: int) -> bool:
    """Take the members if all are needed, or drop a vertex that is adjacent to too many."""
    g.open_members = g.packed[i] & g.alive
    if size(g.open_members) == needed:
        note_constraint(g, i)
        take_members(g)
        return True
    u = blocker(g, needed)
    if u == NONE:
        return False
    note_constraint(g, i)
    note_vertex(g, Field.U, u)
    require(g, u, 2)
    drop(g, u)
    return True


@jitable
def blocker(g: Graph, needed: int) -> int:
    """A vertex that leaves fewer than `needed` of the members free, or NONE. `needed` is 1 or 2."""
    # The vertices that are adjacent to all members so far, and to all but at most needed - 1.
    g.first = g.alive
    g.second = g.alive
    for v in members(g.open_members):
        g.second &= g.adjacent[v]
        if needed == 2:
            g.second |= g.first
            g.first &= g.adjacent[v]
        if not g.second:
            return NONE
    return lowest(g.second)


@jitable
def take_members(g: Graph) -> None:
    # The vertices with at least one neighbour among the members, and with at least two.
    g.first = EMPTY
    g.second = EMPTY
    for v in members(g.open_members):
        g.second |= g.first & g.adjacent[v]
        g.first |= g.adjacent[v]
    g.third = g.first | g.open_members
    for u in members(g.first & ~g.second & g.alive):
        require_outside(g, u, 1, g.third)
    for v in members(g.open_members):
        take(g, v)
