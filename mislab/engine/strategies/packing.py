"""`packing`: a vertex whose removal makes a packing constraint force something."""

from mislab.engine.constraints import is_slack, note_constraint, present, still_needed
from mislab.engine.graph import N
from mislab.engine.ranking import could_add
from mislab.engine.runtime.log import witness
from mislab.engine.runtime.pacing import spend
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, members, only, size
from mislab.engine.state import Graph


def almost_packing(g: Graph) -> VertexSet:
    """For "at least k of S": all of S if it has k + 1 vertices; or S - N(u) if that has just k."""
    found = EMPTY
    for i in range(g.constraints):
        k = still_needed(g, i)
        if k <= 0 or is_slack(g, i, k) or not could_add(g, found, g.packed[i]):
            continue
        S = present(g, i)
        if size(S) == k + 1:
            found |= S
            explain(g, found, i, NONE)
        else:
            for u in members(near_blockers(g, i, k)):
                found |= S & ~N(g, u) & ~only(u)
                explain(g, found, i, u)
    return found


def explain(g: Graph, found: VertexSet, i: int, u: int) -> None:
    s = g.search
    if s.explaining != NONE and has(found, s.explaining):
        s.explaining = NONE
        note_constraint(g, i)
        if u != NONE:
            witness(g, u=u)


def near_blockers(g: Graph, i: int, k: int) -> VertexSet:
    """The vertices that are adjacent to all members but k.

    None misses fewer, or the rule would have dropped it. If there is none, the first few members
    usually show that, and are kept so that the nodes below need not look again.
    """
    spend(g, 8)
    miss_none = miss_one = miss_k = g.alive
    seen = EMPTY
    for v in members(present(g, i)):
        seen |= only(v)
        miss_k = (miss_k & g.adjacent[v]) | (miss_none if k == 1 else miss_one)
        miss_one = (miss_one & g.adjacent[v]) | miss_none
        miss_none &= g.adjacent[v]
        if not miss_k:
            if size(seen) > k + 1:
                g.slack[i], g.slack_for[i], g.slack_epoch[i] = seen, k, g.epoch
            break
    return miss_k
