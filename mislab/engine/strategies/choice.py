"""Chooses the branching vertex: a strategy's best candidate, or else max-degree's vertex."""

from mislab.engine.bitset import EMPTY, NONE, has, members, only
from mislab.engine.codes import REASON_COUNT, Fallback, Field, Reason, Signal, Strategy
from mislab.engine.jit import jitable
from mislab.engine.log import note, note_set, note_vertex
from mislab.engine.state import Graph, narrow
from mislab.engine.strategies.almost import (
    almost_funnels,
    almost_packing,
    almost_twins,
    almost_unconfined,
)
from mislab.engine.strategies.articulation import find_articulation_points, note_pieces
from mislab.engine.strategies.degree import highest_degree, lowest_degree, random_vertex, top_degree
from mislab.engine.strategies.dissection import find_dissection_separator
from mislab.engine.strategies.edge_cut import find_cut_separator
from mislab.engine.strategies.separator import note_separator

#: The reasons that each targeted strategy looks for. Where several apply, the first is given.
AIMS = {
    Strategy.ARTICULATION: [Reason.ARTICULATION],
    Strategy.EDGE_CUT: [Reason.SEPARATOR],
    Strategy.NESTED_DISSECTION: [Reason.SEPARATOR],
    Strategy.TWIN: [Reason.ALMOST_TWIN],
    Strategy.FUNNEL: [Reason.ALMOST_FUNNEL],
    Strategy.UNCONFINED: [Reason.ALMOST_UNCONFINED],
    Strategy.PACKING: [Reason.ALMOST_PACKING],
    Strategy.COMBINED: [
        Reason.ALMOST_TWIN,
        Reason.ALMOST_FUNNEL,
        Reason.ALMOST_UNCONFINED,
        Reason.ALMOST_PACKING,
    ],
}
#: The reasons from this one on need no memory of earlier nodes, so Python's strategies get them.
FIRST_OFFERED = int(Reason.ARTICULATION)


@jitable
def find(g: Graph, reason: int, chosen: int) -> None:
    """Set `g.candidates` to those for one reason; or, given the chosen one, note its witness."""
    if reason == Reason.SEPARATOR:
        if chosen != NONE:
            note_separator(g)
        elif g.search.strategy == Strategy.EDGE_CUT:
            find_cut_separator(g)
        else:
            find_dissection_separator(g)
        return
    g.candidates = EMPTY
    if reason == Reason.ARTICULATION:
        if chosen != NONE:
            note_pieces(g, chosen)
        else:
            find_articulation_points(g)
    elif g.words == 1:
        find_almost(narrow(g, 1), reason, chosen)
    elif g.words == 2:
        find_almost(narrow(g, 2), reason, chosen)
    else:
        find_almost(g, reason, chosen)


@jitable
def find_almost(g: Graph, reason: int, chosen: int) -> None:
    if reason == Reason.ALMOST_TWIN:
        almost_twins(g, chosen)
    elif reason == Reason.ALMOST_FUNNEL:
        almost_funnels(g, chosen)
    elif reason == Reason.ALMOST_UNCONFINED:
        almost_unconfined(g, chosen)
    else:
        almost_packing(g, chosen)


@jitable
def needs_python(g: Graph) -> Signal:
    """What Python must supply before `choose` can run, if anything."""
    s = g.search
    if s.strategy == Strategy.NESTED_DISSECTION and s.depth == 0 and not s.dissected:
        return Signal.DISSECT
    if s.branches < s.asked and s.answer == NONE:
        g.eligible = g.alive
        for reason in range(FIRST_OFFERED, REASON_COUNT):
            find(g, reason, NONE)
            g.candidates_for[reason] = g.candidates
        s.default = highest_degree(g, g.alive)
        return Signal.ASK
    return Signal.RUNNING


@jitable
def choose(g: Graph) -> int:
    s = g.search
    s.dissected = 0
    g.candidates = EMPTY
    if s.recording:
        note_vertex(g, Field.DEFAULT, highest_degree(g, g.alive))
    if s.answer != NONE:
        v, s.answer, s.reason = s.answer, NONE, Reason.CUSTOM
        g.ties = only(v)
    elif s.strategy == Strategy.MIN_DEGREE:
        v, s.reason = lowest_degree(g), Reason.MIN_DEGREE
    elif s.strategy == Strategy.RANDOM:
        v, s.reason = random_vertex(g), Reason.RANDOM
    else:
        v = NONE if s.strategy == Strategy.MAX_DEGREE else aim(g)
        if v == NONE:
            v, s.reason = highest_degree(g, g.alive), Reason.MAX_DEGREE
    s.reasons[s.reason] += 1
    note(g, Field.REASON, s.reason)
    note_set(g, Field.TIES, g.ties)
    note_set(g, Field.CANDIDATES, g.candidates)
    if s.recording and s.reason > Reason.CUSTOM:
        find(g, s.reason, v)
    return v


@jitable
def aim(g: Graph) -> int:
    """The strategy's best candidate, if its degree is at least Δ - k. Otherwise NONE."""
    s = g.search
    s.fallback = Fallback.NO_CANDIDATE
    needed = top_degree(g, g.alive) - s.k
    collect_candidates(g, 0 if s.recording else needed)
    v = highest_degree(g, g.candidates)
    if v != NONE:
        if g.degree[v] >= needed:
            s.reason = reason_for(g, v)
            return v
        s.fallback = Fallback.LOW_DEGREE
        note_vertex(g, Field.BEST_CANDIDATE, v)
        note(g, Field.NEEDED, needed)
    s.fallbacks[s.fallback] += 1
    note(g, Field.FALLBACK, s.fallback)
    return NONE


@jitable
def collect_candidates(g: Graph, degree: int) -> None:
    """Find all candidates of at least this degree; and some other, if there is any."""
    g.eligible = EMPTY
    for v in members(g.alive):
        if g.degree[v] >= degree:
            g.eligible |= only(v)
    for reason in range(REASON_COUNT):
        if g.search.aims_at[reason]:
            find(g, reason, NONE)
            g.candidates_for[reason] = g.candidates
    for reason in range(REASON_COUNT):
        if g.search.aims_at[reason]:
            g.candidates |= g.candidates_for[reason]


@jitable
def reason_for(g: Graph, v: int) -> int:
    reason = 0
    while not (g.search.aims_at[reason] and has(g.candidates_for[reason], v)):
        reason += 1
    return reason
