"""`packing`: what follows from a constraint that still needs some of its members."""

from collections.abc import Iterator

from mislab.engine.constraints import is_slack, note_constraint, present, require, still_needed
from mislab.engine.deferrals import settle
from mislab.engine.graph import N, drop, take
from mislab.engine.runtime.log import witness
from mislab.engine.runtime.pacing import each, spend
from mislab.engine.sets import EMPTY, NONE, VertexSet, listed, lowest, members, only, size
from mislab.engine.state import Graph


def packing(g: Graph, i: int) -> bool:
    """Constraint i asks for at least k vertices of S."""
    S, k = present(g, i), still_needed(g, i)
    if size(S) < k or (size(S) == k and has_edge(g, S)):
        note_constraint(g, i)
        g.search.is_broken = True  # The node is pruned.
        return False
    if size(S) == k:
        note_constraint(g, i)
        take_all(g, S)
    else:
        u = blocker(g, S, k)  # Taking u would leave fewer than k vertices of S.
        if u == NONE:
            return False
        note_constraint(g, i)
        witness(g, u=u)
        require(g, u, 2, N(g, u))
        drop(g, only(u))
    settle(g)
    return True


def open_constraints(g: Graph, _: int) -> Iterator[int]:
    """The constraints that are not met yet, and not known to be far from forcing anything."""
    settle(g)
    spend(g, g.constraints + g.deferrals)
    for i in range(g.constraints):
        needed = still_needed(g, i)
        if needed > 0 and not is_slack(g, i, needed):
            spend(g, 8)
            yield i
            if g.search.is_broken:
                return


def has_edge(g: Graph, S: VertexSet) -> bool:
    """Whether two members are adjacent. If so, they are noted."""
    for v in members(S):
        if N(g, v) & S:
            witness(g, edge=listed(only(v) | only(lowest(N(g, v) & S))))
            return True
    return False


def blocker(g: Graph, S: VertexSet, k: int) -> int:
    """A vertex that is adjacent to all but at most k - 1 members, or NONE. k is 1 or 2."""
    miss_none = miss_few = g.alive
    for v in members(S):
        miss_few &= g.adjacent[v]
        if k == 2:
            miss_few |= miss_none
            miss_none &= g.adjacent[v]
        if not miss_few:
            return NONE
    return lowest(miss_few)


def take_all(g: Graph, S: VertexSet) -> None:
    """A vertex u with one neighbour in S could replace it, so N(u) - N[S] must prevent that."""
    once = twice = EMPTY
    for v in members(S):
        twice |= once & N(g, v)
        once |= N(g, v)
    for u in members(once & ~twice):
        require(g, u, 1, N(g, u) & ~once & ~S)
    for v in each(g, S):
        take(g, v)
    spend(g, g.deferrals)
