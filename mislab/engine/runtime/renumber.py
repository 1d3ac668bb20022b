"""Moves a shrunken graph down the ladder of graphs, so that its rows get short again.

The order of the vertices is kept, and so are the vertices that have left the graph but can still
decide a packing constraint. Renumbering changes the speed of a search, and nothing that it knows.
"""

from mislab.engine.deferrals import is_open
from mislab.engine.graph import N
from mislab.engine.runtime.stack import recount
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, members, only, size
from mislab.engine.state import Graph, Search


def renumbered(g: Graph) -> Graph:
    """The smallest graph of the ladder that has room, made current. No rule may apply to g."""
    s = g.search
    if not fits(s, g.level + 1, size(g.alive)):
        return g
    undecided, kept = select_kept(g)
    level = g.level
    while fits(s, level + 1, size(kept)):
        level += 1
    if level != g.level:
        s.level = level
        copy_graph(g, s.graphs[level], kept)
        copy_constraints(g, s.graphs[level], undecided, kept)
    return s.graphs[level]


def fits(s: Search, level: int, count: int) -> bool:
    return level < s.graph_count and count <= s.graphs[level].capacity


def select_kept(g: Graph) -> tuple[VertexSet, VertexSet]:
    """The vertices that are yet to be decided, and those to keep."""
    undecided = kept = g.alive
    for i in range(g.deferrals):
        if is_open(g, i):
            undecided |= g.hit[i] | g.miss[i]
    for i in range(g.constraints):
        if need(g, i, undecided) > 0:
            kept |= g.packed[i] & undecided
    for i in range(g.deferrals):
        if matters(g, i, kept):
            kept |= g.hit[i] | g.miss[i] | (g.test[i] & ~g.dropped)
    return undecided, kept


def need(g: Graph, i: int, undecided: VertexSet) -> int:
    return g.at_least[i] - size(g.packed[i] & ~undecided & ~g.dropped)


def matters(g: Graph, i: int, kept: VertexSet) -> bool:
    return is_open(g, i) and bool((g.hit[i] | g.miss[i]) & kept)


def copy_graph(g: Graph, small: Graph, kept: VertexSet) -> None:
    count = 0
    for v in members(kept):
        g.new_number[v] = count
        small.above[count], small.name[count] = v, g.name[v]
        count += 1  # noqa: SIM113 - enumerate is not compiled
    for v in members(g.alive):
        u = g.new_number[v]
        send(g, N(g, v), small, "adjacent", u)
        small.mate[u] = NONE
        if g.mate[v] != NONE and has(g.alive, g.mate[v]):
            small.mate[u] = g.new_number[g.mate[v]]
            small.back[small.mate[u]] = u
    send(g, g.alive, small, "arriving", 0)
    send(g, g.side_a & kept, small, "arriving", 1)
    send(g, g.side_b & kept, small, "arriving", 2)
    move_in(small, g.level)


def move_in(g: Graph, parent: int) -> None:
    g.alive, g.side_a, g.side_b = g.arriving[0], g.arriving[1], g.arriving[2]
    g.taken = g.dropped = EMPTY
    g.parent = parent
    g.slots = g.trail_size = g.constraints = g.deferrals = 0
    g.epoch += 1
    recount(g)


def copy_constraints(g: Graph, small: Graph, undecided: VertexSet, kept: VertexSet) -> None:
    """Copy the constraints that are not met for good, and the deferrals that they depend on."""
    for i in range(g.constraints):
        if need(g, i, undecided) > 0:
            j = small.constraints
            if j == small.constraint_room:
                g.search.grow()
            send(g, g.packed[i] & undecided, small, "packed", j)
            small.at_least[j], small.constraint_id[j] = need(g, i, undecided), g.constraint_id[i]
            small.constraints += 1
    for i in range(g.deferrals):
        if matters(g, i, kept):
            j = small.deferrals
            if j == small.deferral_room:
                g.search.grow()
            send(g, g.test[i] & kept, small, "test", j)
            send(g, g.hit[i] & kept, small, "hit", j)
            send(g, g.miss[i] & kept, small, "miss", j)
            small.deferrals += 1
    small.inherited_deferrals = small.deferrals


def send(g: Graph, vertices: VertexSet, small: Graph, field: str, i: int) -> None:
    """Put kept vertices, under their new numbers, into entry i of that list of `small`."""
    count = 0
    for v in members(vertices):
        g.search.parcel[count] = g.new_number[v]
        count += 1
    receive(small, field, i, count)


def receive(g: Graph, field: str, i: int, count: int) -> None:
    vertices = EMPTY
    for j in range(count):
        vertices |= only(g.search.parcel[j])
    getattr(g, field)[i] = vertices
