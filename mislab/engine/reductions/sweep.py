"""Tries the rules in order. A rule sweeps the whole graph; after a success the first is next."""

from mislab.engine.bitset import EMPTY, has, members, size
from mislab.engine.codes import REDUCTION_COUNT, Cause, Field, Kind, Phase, Rule
from mislab.engine.constraints import is_slack, still_needed
from mislab.engine.deferrals import settle
from mislab.engine.jit import jitable
from mislab.engine.log import end_step, note
from mislab.engine.reductions.alternative import desk, funnel
from mislab.engine.reductions.folding import degree_one, fold, twin
from mislab.engine.reductions.lp import lp
from mislab.engine.reductions.packing import is_broken, packing
from mislab.engine.reductions.unconfined import domination, select_stale, unconfined
from mislab.engine.state import Graph


@jitable
def reduce_once(g: Graph) -> bool:
    """Sweep with the first rule that applies. False if none does."""
    for rule in range(REDUCTION_COUNT):
        if not g.search.rule_on[rule]:
            continue
        if rule == Rule.LP:
            before = size(g.alive)
            applied = lp(g)
            if applied:
                end_reduction(g, rule, before)
        elif rule == Rule.PACKING:
            applied = sweep_constraints(g, rule)
        else:
            applied = sweep_vertices(g, rule)
        if applied or g.search.wanted:
            return True
    return False


@jitable
def apply_at(g: Graph, rule: int, v: int) -> bool:
    if rule == Rule.DEGREE_ONE:
        return g.degree[v] <= 1 and degree_one(g, v)
    if rule == Rule.DOMINATION:
        return domination(g, v)
    if rule == Rule.UNCONFINED:
        return unconfined(g, v)
    if rule == Rule.FOLD:
        return g.degree[v] == 2 and fold(g, v)
    if rule == Rule.TWIN:
        return g.degree[v] == 3 and twin(g, v)
    if rule == Rule.FUNNEL:
        return funnel(g, v)
    return 3 <= g.degree[v] <= 4 and desk(g, v)


@jitable
def sweep_vertices(g: Graph, rule: int) -> bool:
    """Try the rule wherever the graph has changed since it last looked."""
    if rule == Rule.UNCONFINED:
        select_stale(g)
    else:
        g.todo = g.changed[rule] & g.alive
        g.changed[rule] = EMPTY
    before = left = size(g.alive)
    for v in members(g.todo):
        if has(g.alive, v) and apply_at(g, rule, v):
            left = end_reduction(g, rule, left)
    return left < before


@jitable
def sweep_constraints(g: Graph, rule: int) -> bool:
    s = g.search
    settle(g)
    before = left = size(g.alive)
    for i in range(g.constraints):
        needed = still_needed(g, i)
        if needed <= 0 or is_slack(g, i, needed):
            continue
        if is_broken(g, i, needed):
            note(g, Field.CAUSE, Cause.CONSTRAINT.value)
            end_step(s, Kind.PRUNE)
            s.phase = Phase.BACKTRACK
            return True
        if packing(g, i, needed):
            left = end_reduction(g, rule, left)
            settle(g)
    return left < before


@jitable
def end_reduction(g: Graph, rule: int, before: int) -> int:
    """Count and record one application of a rule. Returns the number of vertices left."""
    left = size(g.alive)
    g.search.removed_by[rule] += before - left
    note(g, Field.RULE, rule)
    end_step(g.search, Kind.REDUCE)
    return left
