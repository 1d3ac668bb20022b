"""Chooses the branching vertex: a strategy's best candidate, or else max-degree's vertex."""

from mislab.compiler.fields import cold
from mislab.engine.ranking import best_rated, of_degree_from, pick, top_degree
from mislab.engine.runtime.log import note, note_numbers, note_word
from mislab.engine.runtime.registry import PICKERS, PREPARERS, TARGETS, Target
from mislab.engine.runtime.switches import FALLBACKS, parameter, plan_fallback
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, listed, lowest, only
from mislab.engine.state import Graph
from mislab.engine.strategies.max_degree import max_degree


def choose(g: Graph) -> int:
    s = g.search
    for preparer in PREPARERS:
        if s.strategy == preparer.number:
            preparer.run(g)
    if s.branches == s.halt_at:
        s.halt()
    return select(g)


def select(g: Graph) -> int:
    s = g.search
    s.fallback = NONE
    if s.recording:
        note(g, default=lowest(best_rated(g, g.alive)), candidates=listed(EMPTY))
    if s.branches < s.asked:
        return ask(g)
    for picker in PICKERS:
        if s.strategy == picker.number:
            return picker.run(g)
    return aim(g)


def aim(g: Graph) -> int:
    """The best of the strategy's candidates, if its degree is at least Δ - k."""
    s = g.search
    plan_fallback(g, "no-candidate")
    needed = top_degree(g, g.alive) - parameter(g, "k")
    g.eligible = of_degree_from(g, 0 if s.recording else needed)
    candidates = find_candidates(g)
    note(g, candidates=listed(candidates))
    ties = best_rated(g, candidates)
    v = lowest(ties)
    if v != NONE and g.degree[v] >= needed:
        for target in TARGETS:
            if s.aims_at[target.number] and has(g.candidates[target.number], v):
                if s.recording and target.is_offered:
                    explain(g, target, v)
                s.fallback = NONE
                return pick(g, target.reason, v, ties)
    if v != NONE:
        plan_fallback(g, "low-degree")
        note(g, "fallback", vertex=v)
        note_numbers(g, "fallback", needed=needed)
    return fall_back(g)


def find_candidates(g: Graph) -> VertexSet:
    """The candidates of each kind that the strategy aims at."""
    found = EMPTY
    for target in TARGETS:
        if g.search.aims_at[target.number]:
            g.candidates[target.number] = target.find(g)
            found |= g.candidates[target.number]
    return found


def fall_back(g: Graph) -> int:
    s = g.search
    s.fallbacks[s.fallback] += 1
    for cause in FALLBACKS:
        if s.fallback == FALLBACKS.index(cause):
            note_word(g, "fallback", "cause", cause)
    return max_degree(g)


@cold
def explain(g: Graph, target: Target, v: int) -> None:
    """Look for the candidates once more, to note why v is one; see `because`."""
    g.search.explaining = v
    target.find(g)
    g.search.explaining = NONE


@cold
def ask(g: Graph) -> int:
    """Let Python choose, for a custom strategy or for a person, and show it the candidates."""
    s = g.search
    g.eligible = g.alive
    for target in TARGETS:
        if target.is_offered:
            g.candidates[target.number] = target.find(g)
    s.answer = lowest(best_rated(g, g.alive))
    s.ask()
    return pick(g, "custom", s.answer, only(s.answer))
