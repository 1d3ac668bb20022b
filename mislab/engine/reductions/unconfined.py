"""`domination` and `unconfined`: vertices that some maximum independent set does without."""

from mislab.engine.bitset import EMPTY, NONE, lowest, members, only, size
from mislab.engine.codes import Field, Rule
from mislab.engine.constraints import require
from mislab.engine.graph import N, drop
from mislab.engine.jit import jitable
from mislab.engine.log import begin, note_vertex, put
from mislab.engine.state import Graph


@jitable
def domination(g: Graph, u: int) -> bool:
    """Drop a neighbour v of u with N[u] ⊆ N[v]."""
    g.first = N(g, u)
    for w in members(N(g, u)):
        g.first &= g.adjacent[w] | only(w)
        if not g.first:
            return False
    v = lowest(g.first)
    if v == NONE:
        return False
    note_vertex(g, Field.V, v)
    note_vertex(g, Field.U, u)
    require(g, v, 1)
    drop(g, v)
    return True


@jitable
def unconfined(g: Graph, v: int) -> bool:
    """Drop v if assuming that every maximum independent set holds it leads to a contradiction."""
    if confine(g, v, NONE) == NONE:
        return False
    note_confinement(g, v, NONE)
    require(g, v, 1)
    drop(g, v)
    return True


@jitable
def confine(g: Graph, v: int, stop_at: int) -> int:
    """The paper's Algorithm 1. Returns the child that shows v to be unconfined, or NONE.

    A child of S has exactly one neighbour in S. It extends S by w if w is its only neighbour
    outside N[S]. Where just one child extends S, that w is all that confines v: it goes into
    `g.obstacles[v]`, and if it is `stop_at`, the search ends there and returns that child.
    The children and vertices that extended S are left in `g.queue`, up to a NONE.
    """
    g.reach[v] = N(g, v) | only(v)
    g.obstacles[v] = EMPTY
    g.frontier = N(g, v)
    length = 0
    while True:
        g.queue[length] = NONE
        child, extending = NONE, 0
        for u in members(g.frontier):
            outside = size(N(g, u) & ~g.reach[v])
            if outside == 0:
                return u
            child = u if outside == 1 else child
            extending += outside == 1
        if extending == 0:
            if length == 0:
                g.promising &= ~only(v)
            return NONE
        w = lowest(N(g, child) & ~g.reach[v])
        if extending == 1:
            if w == stop_at:
                return child
            g.obstacles[v] |= only(w)
        g.queue[length], g.queue[length + 1] = child, w
        length += 2
        g.frontier = (g.frontier & ~g.adjacent[w]) | (N(g, w) & ~g.reach[v])
        g.reach[v] |= N(g, w) | only(w)


@jitable
def note_confinement(g: Graph, v: int, stop_at: int) -> None:
    s = g.search
    if s.recording:
        note_vertex(g, Field.V, v)
        note_vertex(g, Field.CHILD, confine(g, v, stop_at))
        begin(s, Field.CHAIN)
        i = 0
        while g.queue[i] != NONE:
            put(s, g.name[g.queue[i]])
            i += 1


@jitable
def select_stale(g: Graph) -> None:
    """Set `g.todo` to the vertices for which `confine` may now end differently.

    It gets anywhere only from a promising vertex, and from there it has looked only at the
    neighbourhoods of the vertices in its final N[S].
    """
    changed = g.changed[Rule.UNCONFINED]
    g.todo = EMPTY
    for u in members(changed & g.alive):
        find_near_dominators(g, u)
        g.todo |= g.second
    for v in members(g.promising & g.alive & ~g.todo):
        if g.reach[v] & changed:
            g.todo |= only(v)
    g.promising |= g.todo
    g.changed[Rule.UNCONFINED] = EMPTY


@jitable
def find_near_dominators(g: Graph, u: int) -> None:
    """Set `g.second` to the neighbours v of u with at most one vertex in N(u) - N[v]."""
    g.first = N(g, u)
    g.second = N(g, u)
    for w in members(N(g, u)):
        g.second = (g.second & (g.adjacent[w] | only(w))) | g.first
        g.first &= g.adjacent[w] | only(w)
        if not g.second:
            return
