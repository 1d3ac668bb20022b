"""`unconfined`: a vertex that some maximum independent set does without (Algorithm 1)."""

from collections.abc import Iterator

from mislab.engine.constraints import require
from mislab.engine.graph import N, drop
from mislab.engine.runtime.log import note_pairs, witness
from mislab.engine.runtime.pacing import each, spend
from mislab.engine.runtime.switches import REDUCTIONS
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, lowest, members, only, size
from mislab.engine.state import Graph

UNCONFINED = REDUCTIONS.index("unconfined")


def unconfined(g: Graph, v: int) -> bool:
    """Drop v if supposing that every maximum set holds it ends in a contradiction."""
    child = confine(g, v, g.search.longest_chain)
    if child == NONE:
        return False
    note_chain(g, v, child, g.chain_length)
    require(g, v, 1, N(g, v))
    drop(g, only(v))
    return True


def confine(g: Graph, v: int, longest: int) -> int:
    """Grow S from {v}. Returns a child of S with no neighbour outside N[S], or NONE."""
    closed, children = N(g, v) | only(v), N(g, v)  # N[S], and those with one neighbour in S
    start_chain(g, v)
    while True:
        g.reach[v] = closed
        child, extending = NONE, 0
        for u in members(children):
            outside = size(N(g, u) & ~closed)
            if outside == 0:
                return u
            if outside == 1:
                child, extending = u, extending + 1
        if child == NONE or g.chain_length >= 2 * longest:
            return end_chain(g, v, child)
        w = lowest(N(g, child) & ~closed)  # w joins S.
        extend_chain(g, v, child, w, extending, size(children))
        children = (children & ~N(g, w)) | (N(g, w) & ~closed)
        closed |= N(g, w) | only(w)


def start_chain(g: Graph, v: int) -> None:
    g.chain_length = 0
    g.obstacles[v] = EMPTY


def extend_chain(g: Graph, v: int, child: int, w: int, extending: int, work: int) -> None:
    """Where just one child extends S, its outside neighbour is all that confines v."""
    if extending == 1:
        g.obstacles[v] |= only(w)
    g.chain[g.chain_length], g.chain[g.chain_length + 1] = child, w
    g.chain_length += 2
    spend(g, work)


def end_chain(g: Graph, v: int, child: int) -> int:
    if child != NONE:
        g.undecided |= only(v)
    elif g.chain_length == 0:
        g.promising &= ~only(v)
    return NONE


def note_chain(g: Graph, v: int, child: int, length: int) -> None:
    witness(g, v=v, child=child)
    note_pairs(g, "chain", g.chain, length)


def stale_vertices(g: Graph, _: int) -> Iterator[int]:
    for v in each(g, stale(g)):
        if has(g.alive, v):
            yield v


def stale(g: Graph) -> VertexSet:
    """The vertices for which `confine` may end otherwise than last time.

    It gets anywhere only from a promising vertex, and from there it has looked only at the
    neighbourhoods of the vertices in its final N[S].
    """
    changed, found = g.changed[UNCONFINED], EMPTY
    for u in each(g, changed & g.alive):
        found |= near_dominators(g, u)
    for v in members(g.promising & g.alive & ~found):
        if g.reach[v] & changed:
            found |= only(v)
    g.promising |= found
    g.changed[UNCONFINED] = EMPTY
    return found


def near_dominators(g: Graph, u: int) -> VertexSet:
    """The neighbours v of u with at most one vertex in N(u) - N[v]."""
    miss_none = miss_one = N(g, u)
    for w in members(N(g, u)):
        closed = g.adjacent[w] | only(w)
        miss_one = (miss_one & closed) | miss_none
        miss_none &= closed
        if not miss_one:
            break
    return miss_one
