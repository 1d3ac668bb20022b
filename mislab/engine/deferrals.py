"""Decisions that folds and alternatives put off, and lifting a solution back through them."""

from mislab.compiler.fields import cold
from mislab.engine.graph import remove
from mislab.engine.runtime.log import note
from mislab.engine.sets import VertexSet, listed, members, only, size
from mislab.engine.state import Graph, Node


def defer(g: Graph, test: VertexSet, hit: VertexSet, miss: VertexSet) -> None:
    """Remove `hit` and `miss`. Later `hit` is taken if a vertex of `test` is, otherwise `miss`."""
    note(g, "defer", test=listed(test), hit=listed(hit), miss=listed(miss))
    i = g.deferrals
    if i == g.deferral_room:
        g.search.grow()
    g.test[i], g.hit[i], g.miss[i] = test, hit, miss
    g.deferrals += 1
    g.search.taken += size(miss)
    remove(g, hit | miss)


def is_open(g: Graph, i: int) -> bool:
    return not g.miss[i] & (g.taken | g.dropped)


def settle(g: Graph) -> None:
    """Decide the deferrals whose outcome no longer depends on the rest of the search."""
    taken, dropped = g.taken, g.dropped
    for i in range(g.deferrals - 1, -1, -1):
        if g.test[i] & taken:
            taken |= g.hit[i]
            dropped |= g.miss[i]
        elif not g.test[i] & ~dropped:
            taken |= g.miss[i]
            dropped |= g.hit[i]
    g.taken, g.dropped = taken, dropped


@cold
def lift(g: Graph, deferrals: int, scope: Node) -> None:
    """Lift `g.solution` through so many of g's deferrals, and on up to the graph of that split."""
    s = g.search
    while g.level != scope.level:
        decide(g, deferrals, g.inherited_deferrals)
        count = send_solution(g)
        g = s.graphs[g.parent]
        receive_solution(g, count)
        deferrals = g.deferrals
    decide(g, deferrals, scope.deferrals)


def decide(g: Graph, deferrals: int, oldest: int) -> None:
    for i in range(deferrals - 1, oldest - 1, -1):
        g.solution |= g.hit[i] if g.test[i] & g.solution else g.miss[i]


def send_solution(g: Graph) -> int:
    count = 0
    for v in members(g.solution):
        g.search.parcel[count] = g.above[v]
        count += 1
    return count


def receive_solution(g: Graph, count: int) -> None:
    g.solution = g.taken
    for i in range(count):
        g.solution |= only(g.search.parcel[i])
