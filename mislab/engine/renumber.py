"""Moves a shrunken graph down the ladder of graphs, so that its rows get short again.

The order of the vertices is kept, and so are the vertices that have left the graph but can still
decide a packing constraint. Renumbering changes the speed of a search, and nothing that it knows.
"""

from mislab.engine.bitset import EMPTY, NONE, WORD_BITS, VertexSet, has, members, only, size
from mislab.engine.codes import REDUCTION_COUNT, Rule
from mislab.engine.deferrals import is_open
from mislab.engine.jit import jitable
from mislab.engine.state import Graph, Search


@jitable
def renumber(s: Search) -> None:
    """Go on in the smallest graph of the ladder that has room. No rule may apply at this time."""
    g = s.graphs[s.level]
    if not fits(s, s.level + 1, size(g.alive)):
        return
    select_kept(g)
    while fits(s, s.level + 1, size(g.second)):
        s.level += 1
    if s.level != g.level:
        copy_graph(g, s.graphs[s.level])
        copy_constraints(g, s.graphs[s.level])


@jitable
def fits(s: Search, level: int, count: int) -> bool:
    return level < s.graph_count and count <= s.graphs[level].words * WORD_BITS


@jitable
def select_kept(g: Graph) -> None:
    """Set `g.first` to the vertices that are yet to be decided, and `g.second` to those to keep."""
    g.first = g.alive
    for i in range(g.deferrals):
        if is_open(g, i):
            g.first |= g.hit[i] | g.miss[i]
    g.second = g.alive
    for i in range(g.constraints):
        if undecided_need(g, i) > 0:
            g.second |= g.packed[i] & g.first
    for i in range(g.deferrals):
        if matters(g, i):
            g.second |= g.hit[i] | g.miss[i] | (g.test[i] & ~g.dropped)


@jitable
def undecided_need(g: Graph, i: int) -> int:
    return g.at_least[i] - size(g.packed[i] & ~g.first & ~g.dropped)


@jitable
def matters(g: Graph, i: int) -> bool:
    return is_open(g, i) and bool((g.hit[i] | g.miss[i]) & g.second)


@jitable
def translate(g: Graph, vertices: VertexSet, small: Graph) -> VertexSet:
    """The kept ones among these vertices, as `small` numbers them. Valid until the next call."""
    small.third = EMPTY
    for v in members(vertices & g.second):
        small.third |= only(g.place[v])
    return small.third


@jitable
def copy_graph(g: Graph, small: Graph) -> None:
    count = 0
    for v in members(g.second):
        g.place[v] = count
        small.above[count] = v
        small.name[count] = g.name[v]
        count += 1  # noqa: SIM113 - Numba's enumerate counts references
    for v in members(g.alive):
        u = g.place[v]
        g.third = g.adjacent[v] & g.alive
        small.adjacent[u] = translate(g, g.third, small)
        small.degree[u] = g.degree[v]
        small.mate[u] = NONE
        if g.mate[v] != NONE and has(g.alive, g.mate[v]):
            small.mate[u] = g.place[g.mate[v]]
            small.back[small.mate[u]] = u
    small.alive = translate(g, g.alive, small)
    small.side_a = translate(g, g.side_a, small)
    small.side_b = translate(g, g.side_b, small)
    small.taken = EMPTY
    small.dropped = EMPTY
    for rule in range(REDUCTION_COUNT):
        small.changed[rule] = EMPTY
    small.changed[Rule.UNCONFINED] = small.alive
    small.changed[Rule.LP] = small.alive
    small.parent = g.level
    small.slots = 0
    small.epoch += 1
    small.trail_size = 0


@jitable
def copy_constraints(g: Graph, small: Graph) -> None:
    """Copy the constraints that are not met for good, and the deferrals that they depend on."""
    count = 0
    for i in range(g.constraints):
        if undecided_need(g, i) > 0:
            g.third = g.packed[i] & g.first
            small.packed[count] = translate(g, g.third, small)
            small.at_least[count] = undecided_need(g, i)
            small.constraint_id[count] = g.constraint_id[i]
            count += 1
    small.constraints = count
    count = 0
    for i in range(g.deferrals):
        if matters(g, i):
            small.test[count] = translate(g, g.test[i], small)
            small.hit[count] = translate(g, g.hit[i], small)
            small.miss[count] = translate(g, g.miss[i], small)
            count += 1
    small.deferrals = small.inherited_deferrals = count
