"""Decisions that folds and alternatives put off, and lifting a solution back through them."""

from mislab.engine.bitset import VertexSet, members, only, size
from mislab.engine.codes import Field
from mislab.engine.graph import remove_gone
from mislab.engine.jit import jitable
from mislab.engine.log import note_set
from mislab.engine.state import Graph, Search


@jitable
def defer(g: Graph, test: VertexSet, hit: VertexSet, miss: VertexSet) -> None:
    """Remove `hit` and `miss`. Later `hit` is taken if a vertex of `test` is, otherwise `miss`."""
    note_set(g, Field.TEST, test)
    note_set(g, Field.HIT, hit)
    note_set(g, Field.MISS, miss)
    g.test[g.deferrals] = test
    g.hit[g.deferrals] = hit
    g.miss[g.deferrals] = miss
    g.deferrals += 1
    g.search.taken += size(miss)
    g.gone = hit | miss
    remove_gone(g)


@jitable
def is_open(g: Graph, i: int) -> bool:
    return not g.miss[i] & (g.taken | g.dropped)


@jitable
def settle(g: Graph) -> None:
    """Decide the deferrals whose outcome no longer depends on the rest of the search."""
    for i in range(g.deferrals - 1, -1, -1):
        if g.test[i] & g.taken:
            g.taken |= g.hit[i]
            g.dropped |= g.miss[i]
        elif not g.test[i] & ~g.dropped:
            g.taken |= g.miss[i]
            g.dropped |= g.hit[i]


@jitable
def lift(s: Search) -> None:
    """Store the solution of this leaf as the best of the component that is being searched."""
    split = s.stack[s.scope]
    g = s.graphs[s.level]
    g.first = g.taken
    while g.level != split.level:
        decide(g, g.inherited_deferrals)
        parent = s.graphs[g.parent]
        parent.first = parent.taken
        for v in members(g.first):
            parent.first |= only(g.above[v])
        g = parent
    decide(g, split.deferrals)
    g.found[split.slot] = g.first & g.component[split.slot]


@jitable
def decide(g: Graph, oldest: int) -> None:
    """Add the outcome of the deferrals from the newest to `oldest` to the solution `g.first`."""
    for i in range(g.deferrals - 1, oldest - 1, -1):
        if g.test[i] & g.first:
            g.first |= g.hit[i]
        else:
            g.first |= g.miss[i]
