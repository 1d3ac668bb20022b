"""`edge-cut`: a separator made from a minimum cut between two vertices of highest degree."""

from mislab.engine.bitset import EMPTY, NONE, has, members, only, size
from mislab.engine.codes import Fallback, Field
from mislab.engine.graph import N
from mislab.engine.jit import jitable
from mislab.engine.log import note
from mislab.engine.matching import match
from mislab.engine.state import Graph
from mislab.engine.strategies.degree import highest_degree
from mislab.engine.strategies.separator import refuse, use_separator

MILLION = 1_000_000


@jitable
def find_cut_separator(g: Graph) -> None:
    """Go on with the separator that came down this path of the tree, or look for a new one."""
    s = g.search
    if use_separator(g):
        return
    if s.wait > 0:
        s.fallback = Fallback.WAITING
        note(g, Field.LEVELS, s.wait)
        s.wait -= 1
    elif size(g.alive) > 2 and cut_anew(g) and use_separator(g):
        return
    else:
        s.wait = s.retry_after
    g.side_a = EMPTY
    g.side_b = EMPTY


@jitable
def cut_anew(g: Graph) -> bool:
    s = g.search
    n = size(g.alive)
    source = highest_degree(g, g.alive)
    g.todo = g.alive & ~only(source)
    minimum_cut(g, source, highest_degree(g, g.todo))
    needed = max(1, (n * s.min_side + MILLION - 1) // MILLION)
    smaller = min(size(g.seen), n - size(g.seen))
    if smaller >= needed:
        cover_cut(g)
        s.separator_size = n - size(g.side_a) - size(g.side_b)
        if s.separator_size > s.max_separator:
            refuse(g, Fallback.TOO_LARGE, s.separator_size, s.max_separator)
            return False
        if g.side_a and g.side_b:
            return True
        smaller = 0  # The separator has swallowed a whole side.
    refuse(g, Fallback.LOPSIDED, smaller, needed)
    return False


@jitable
def minimum_cut(g: Graph, source: int, sink: int) -> None:
    """Set `g.seen` to the source's side of a minimum cut. `g.rows[u]` is where u's flow goes."""
    for v in members(g.alive):
        g.rows[v] = EMPTY
    while find_path(g, source, sink):
        v = sink
        while v != source:
            u = g.origin[v]
            if has(g.rows[v], u):
                g.rows[v] &= ~only(u)
            else:
                g.rows[u] |= only(v)
            v = u


@jitable
def find_path(g: Graph, source: int, sink: int) -> bool:
    """A breadth-first search along edges that can carry more flow."""
    g.seen = only(source)
    g.queue[0] = source
    head, tail = 0, 1
    while head < tail and not has(g.seen, sink):
        u = g.queue[head]
        head += 1
        g.fringe = N(g, u) & ~g.rows[u] & ~g.seen
        g.seen |= g.fringe
        for v in members(g.fringe):
            g.origin[v] = u
            g.queue[tail] = v
            tail += 1
    return has(g.seen, sink)


@jitable
def cover_cut(g: Graph) -> None:
    """Set the sides to those of the cut, less a minimum vertex cover of its edges (König)."""
    g.todo = g.seen
    g.dead = g.seen
    g.free = g.alive & ~g.seen
    for v in members(g.todo):
        g.cut_mate[v] = NONE
    match(g, g.todo, g.cut_mate, g.cut_back)
    g.side_a = g.reached
    g.side_b = g.alive & ~g.dead
