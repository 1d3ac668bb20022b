"""`funnel` and `desk`: two sets A and B, of which some maximum independent set holds exactly one.

See Xiao and Nagamochi, "Confining sets and avoiding bottleneck cases", 2013, as cited by the paper.
"""

from mislab.engine.bitset import EMPTY, NONE, lowest, members, only, size
from mislab.engine.codes import Field
from mislab.engine.deferrals import defer
from mislab.engine.graph import N, drop, has_room, is_clique, join, stranger
from mislab.engine.jit import jitable
from mislab.engine.log import note_set, note_vertex
from mislab.engine.state import Graph


@jitable
def funnel(g: Graph, v: int) -> bool:
    """If the neighbours of v other than u form a clique, {v} and {u} are alternatives."""
    u = funnel_partner(g, v)
    if u == NONE or not has_room(g, v, g.degree[u] * g.degree[v]):
        return False
    note_vertex(g, Field.U, u)
    note_vertex(g, Field.V, v)
    note_set(g, Field.CLIQUE, N(g, v) & ~only(u))
    g.first = only(v)
    g.second = only(u)
    alternative(g)
    return True


@jitable
def funnel_partner(g: Graph, v: int) -> int:
    """A neighbour u of v for which N(v) - u is a clique, or NONE."""
    if not may_be_clique_but(g, v, 1):
        return NONE
    g.third = N(g, v)
    a = stranger(g, g.third)
    if a == NONE:
        return lowest(g.third)
    # One end of any missing edge must be u.
    b = lowest(g.third & ~g.adjacent[a] & ~only(a))
    for u in (a, b):
        g.third = N(g, v) & ~only(u)
        if is_clique(g, g.third):
            return u
    return NONE


@jitable
def may_be_clique_but(g: Graph, v: int, spare: int) -> bool:
    """A quick test: true if N(v) is a clique but for so many vertices, and seldom otherwise."""
    misfits = 0
    for u in members(N(g, v)):
        misfits += size(N(g, v) & ~g.adjacent[u]) > spare + 1
        if misfits > spare:
            return False
    return True


@jitable
def desk(g: Graph, a1: int) -> bool:
    """The opposite corners of a chordless 4-cycle with few neighbours are alternatives."""
    for b1 in members(N(g, a1)):
        if not 3 <= g.degree[b1] <= 4:
            continue
        for b2 in members(N(g, a1) & ~g.adjacent[b1]):
            if b2 <= b1 or not 3 <= g.degree[b2] <= 4:
                continue
            for a2 in members(N(g, b1) & g.adjacent[b2] & ~g.adjacent[a1]):
                if a2 != a1 and is_desk(g, a1, a2, b1, b2) and has_room(g, a1, 4):
                    note_set(g, Field.SET_A, g.first)
                    note_set(g, Field.SET_B, g.second)
                    alternative(g)
                    return True
    return False


@jitable
def is_desk(g: Graph, a1: int, a2: int, b1: int, b2: int) -> bool:
    """Test a chordless cycle a1 b1 a2 b2, leaving A in `g.first` and B in `g.second`."""
    g.first = only(a1) | only(a2)
    g.second = only(b1) | only(b2)
    off_a = (N(g, a1) | N(g, a2)) & ~g.second
    off_b = (N(g, b1) | N(g, b2)) & ~g.first
    return g.degree[a2] >= 3 and size(off_a) <= 2 and size(off_b) <= 2 and not off_a & off_b


@jitable
def alternative(g: Graph) -> None:
    """The alternative reduction of A = `g.first` and B = `g.second`."""
    g.frontier = EMPTY
    for a in members(g.first):
        g.frontier |= N(g, a) & ~g.second
    g.fringe = EMPTY
    for b in members(g.second):
        g.fringe |= N(g, b) & ~g.first
    g.third = g.frontier & g.fringe
    for w in members(g.third):
        drop(g, w)
    g.frontier &= g.alive
    g.fringe &= g.alive
    defer(g, g.frontier, g.second, g.first)
    join(g, g.frontier, g.fringe)
