"""`edge-cut`: a separator made from a minimum cut between two vertices of highest degree."""

from mislab.engine.graph import N
from mislab.engine.matching import match
from mislab.engine.ranking import best_rated
from mislab.engine.runtime.log import note_numbers
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import MILLION, parameter, plan_fallback
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, lowest, members, only, size
from mislab.engine.state import Graph
from mislab.engine.strategies.separator import refuse, usable_separator


def edge_cut(g: Graph) -> VertexSet:
    """Go on with the separator that came down this path of the tree, or look for a new one."""
    s = g.search
    separator = usable_separator(g)
    if not separator and s.wait > 0:
        plan_fallback(g, "waiting")
        note_numbers(g, "fallback", levels=s.wait)
        s.wait -= 1
    elif not separator:
        if size(g.alive) > 2 and cut_anew(g):
            separator = usable_separator(g)
        s.wait = 0 if separator else parameter(g, "retry_after")
    if not separator:
        g.side_a = g.side_b = EMPTY
    return separator


def cut_anew(g: Graph) -> bool:
    """Set the sides from a minimum cut. False if it is lopsided, or its separator too large."""
    s, n = g.search, size(g.alive)
    source = lowest(best_rated(g, g.alive))
    sink = lowest(best_rated(g, g.alive & ~only(source)))
    near = minimum_cut(g, only(source), only(sink), n)
    needed = max(1, (n * parameter(g, "min_side") + MILLION - 1) // MILLION)
    smaller = min(size(near), n - size(near))
    if smaller >= needed:
        cover_cut(g, near)
        if s.separator_size > parameter(g, "max_separator"):
            refuse(g, "too-large", s.separator_size, parameter(g, "max_separator"))
            return False
        if g.side_a and g.side_b:
            return True
        smaller = 0  # The separator has swallowed a whole side.
    refuse(g, "lopsided", smaller, needed)
    return False


def minimum_cut(g: Graph, sources: VertexSet, sinks: VertexSet, most: int) -> VertexSet:
    """The sources' side of a minimum cut, unless it has more than `most` edges."""
    for v in members(g.alive):
        g.flow[v] = EMPTY
    for _ in range(most + 1):
        seen = find_path(g, sources, sinks)
        v = lowest(seen & sinks)
        if v == NONE:
            return seen
        while not has(sources, v):
            u = g.path_parent[v]
            if has(g.flow[v], u):
                g.flow[v] &= ~only(u)
            else:
                g.flow[u] |= only(v)
            v = u
    return EMPTY


def find_path(g: Graph, sources: VertexSet, sinks: VertexSet) -> VertexSet:
    """What a breadth-first search reaches along edges that can carry more flow, up to a sink."""
    seen, head, tail = sources, 0, 0
    for v in members(sources):
        g.path_queue[tail] = v
        tail += 1
    while head < tail and not seen & sinks:
        u = g.path_queue[head]
        head += 1
        fringe = N(g, u) & ~g.flow[u] & ~seen
        seen |= fringe
        for v in members(fringe):
            g.path_parent[v], g.path_queue[tail] = u, v
            tail += 1
    spend(g, tail)
    return seen


def cover_cut(g: Graph, near: VertexSet) -> None:
    """Set the sides to those of the cut, less a minimum vertex cover of its edges (König)."""
    for v in members(near):
        g.cut_mate[v] = NONE
    g.side_a, _, dead = match(g, near, g.alive & ~near, near, g.cut_mate, g.cut_back)
    g.side_b = g.alive & ~dead
    g.search.separator_size = size(g.alive & ~g.side_a & ~g.side_b)
