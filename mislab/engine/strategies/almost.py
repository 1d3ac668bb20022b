"""Vertices whose removal lets `twin`, `funnel`, `unconfined` or `packing` apply.

Each function adds its candidates to `g.candidates`. Given a `chosen` vertex instead of NONE, it
stops as soon as that one is among them, and notes why it is.
"""

from mislab.engine.bitset import EMPTY, NONE, VertexSet, has, lowest, members, only, size
from mislab.engine.codes import Field, Rule
from mislab.engine.constraints import is_slack, note_constraint, still_needed
from mislab.engine.graph import N, is_clique, stranger
from mislab.engine.jit import jitable
from mislab.engine.log import note_set, note_vertex
from mislab.engine.reductions.alternative import may_be_clique_but
from mislab.engine.reductions.folding import find_sharers
from mislab.engine.reductions.unconfined import confine, note_confinement, select_stale
from mislab.engine.state import Graph


@jitable
def could_add(g: Graph, vertices: VertexSet) -> bool:
    """Whether candidates among these would tell anything new: the first, or one in `g.eligible`."""
    return not g.candidates or bool(vertices & g.eligible & ~g.candidates)


@jitable
def almost_twins(g: Graph, chosen: int) -> None:
    """The w with N(u) = N(v) + w, where v has degree 3."""
    for v in members(g.alive):
        if g.degree[v] != 3:
            continue
        find_sharers(g, v)
        for u in members(g.first):
            if g.degree[u] == 4:
                w = lowest(N(g, u) & ~g.adjacent[v])
                g.candidates |= only(w)
                if w == chosen:
                    note_vertex(g, Field.U, u)
                    note_vertex(g, Field.V, v)
                    note_set(g, Field.SHARED, N(g, v))
                    return


@jitable
def almost_funnels(g: Graph, chosen: int) -> None:
    """The w for which N(v) - u - w is a clique, though N(v) - u is not."""
    for v in members(g.alive):
        if not could_add(g, g.adjacent[v]) or not may_be_clique_but(g, v, 2):
            continue
        if chosen == NONE and g.degree[v] == 3 and g.search.rule_on[Rule.FUNNEL]:
            g.candidates |= N(g, v)  # v is no funnel, so any two neighbours will do as u and w.
            continue
        a = stranger(g, N(g, v))
        if a == NONE:
            continue
        # Both u and w are ends of missing edges: one of this edge, and one of an edge that is left.
        for x in (a, other_end(g, N(g, v), a)):
            g.second = N(g, v) & ~only(x)
            b = stranger(g, g.second)
            # With no edge left v is a funnel already, and the rule is off. Then any y will do.
            g.first = g.second
            if b != NONE:
                g.first = only(b) | only(other_end(g, g.second, b))
            for y in members(g.first):
                g.third = g.second & ~only(y)
                if is_clique(g, g.third) and (
                    add_funnel(g, v, x, y, chosen) or add_funnel(g, v, y, x, chosen)
                ):
                    return


@jitable
def other_end(g: Graph, vertices: VertexSet, v: int) -> int:
    return lowest(vertices & ~g.adjacent[v] & ~only(v))


@jitable
def add_funnel(g: Graph, v: int, u: int, w: int, chosen: int) -> bool:
    """Add w if it does not fit the clique `g.third`. True if it is the chosen one."""
    if not g.third & ~g.adjacent[w]:
        return False
    g.candidates |= only(w)
    if w == chosen:
        note_vertex(g, Field.U, u)
        note_vertex(g, Field.V, v)
        note_set(g, Field.CLIQUE, g.third)
    return w == chosen


@jitable
def almost_unconfined(g: Graph, chosen: int) -> None:
    """The obstacles that `confine` met. While the rule is on, its last sweep has found them all."""
    select_stale(g)
    for v in members(g.todo):
        if confine(g, v, NONE) != NONE:
            g.obstacles[v] = EMPTY  # v is unconfined already, and the rule is off.
    for v in members(g.promising & g.alive):
        g.candidates |= g.obstacles[v]
        if chosen != NONE and has(g.obstacles[v], chosen):
            g.first = g.obstacles[v]
            g.second = g.reach[v]
            note_confinement(g, v, chosen)
            g.obstacles[v] = g.first
            g.reach[v] = g.second
            return


@jitable
def almost_packing(g: Graph, chosen: int) -> None:
    """The members of a constraint with one to spare, or just enough that avoid some vertex u."""
    for i in range(g.constraints):
        needed = still_needed(g, i)
        if needed <= 0 or is_slack(g, i, needed) or not could_add(g, g.packed[i]):
            continue
        g.open_members = g.packed[i] & g.alive
        if size(g.open_members) == needed + 1:
            g.candidates |= g.open_members
            if chosen != NONE and has(g.open_members, chosen):
                note_constraint(g, i)
                return
            continue
        find_near_blockers(g, i, needed)
        for u in members(g.third):
            g.candidates |= g.open_members & ~g.adjacent[u] & ~only(u)
            if chosen != NONE and has(g.candidates, chosen):
                note_constraint(g, i)
                note_vertex(g, Field.U, u)
                return


@jitable
def find_near_blockers(g: Graph, i: int, needed: int) -> None:
    """Set `g.third` to the vertices that are adjacent to all members but `needed`.

    None misses fewer, or the rule would have dropped it. If there is none, the first few members
    usually show that, and are kept so that the nodes below need not look again.
    """
    # The vertices that miss no member so far, at most one, and at most `needed`.
    g.first = g.alive
    g.second = g.alive
    g.third = g.alive
    g.seen = EMPTY
    for v in members(g.open_members):
        g.seen |= only(v)
        g.third &= g.adjacent[v]
        if needed == 1:
            g.third |= g.first
        else:
            g.third |= g.second
            g.second = (g.second & g.adjacent[v]) | g.first
        g.first &= g.adjacent[v]
        if not g.third:
            if size(g.seen) > needed + 1:
                g.slack[i] = g.seen
                g.slack_for[i] = needed
                g.slack_epoch[i] = g.epoch
            return
