"""The search: a loop over an explicit stack, which Python can leave and resume at any node."""

from mislab.engine.bitset import NONE, size
from mislab.engine.bounds import note_bound, upper_bound
from mislab.engine.branching import branch, next_child
from mislab.engine.codes import Cause, Field, Kind, Phase, Rule, Signal
from mislab.engine.components import next_component, split
from mislab.engine.deferrals import lift
from mislab.engine.graph import is_connected, take
from mislab.engine.jit import jitable
from mislab.engine.log import end_step, note, note_set
from mislab.engine.reductions.sweep import reduce_once
from mislab.engine.renumber import renumber
from mislab.engine.state import Graph, Search, narrow
from mislab.engine.strategies.choice import choose, needs_python
from mislab.engine.strategies.degree import lowest_degree


@jitable
def advance(s: Search) -> Signal:
    """Search until it is done, or until Python is needed."""
    while True:
        g = s.graphs[s.level]
        if s.phase == Phase.BACKTRACK:
            if s.top == 0:
                return Signal.DONE
            backtrack(s)
        elif s.stopping or not g.alive:
            finish(g)
        elif s.wanted:
            return Signal.GROW
        elif s.budget <= 0 or 2 * s.log_size > s.log_capacity:
            return Signal.PAUSED
        elif s.phase == Phase.CHOOSE:
            signal = needs_python(g)
            if signal != Signal.RUNNING:
                return signal
            branch(g, choose(g))
        else:
            s.budget -= size(g.alive) * g.words
            if is_stuck_by_width(g):
                divide(s)


@jitable
def is_stuck_by_width(g: Graph) -> bool:
    """Nearly all time is spent here, so graphs of up to 256 vertices get code of their own."""
    if g.words == 1:
        return is_stuck(narrow(g, 1))
    if g.words == 2:
        return is_stuck(narrow(g, 2))
    return is_stuck(g)


@jitable
def is_stuck(g: Graph) -> bool:
    """Apply one rule or, if none applies, the bounds. True if neither got anywhere."""
    return not reduce_once(g) and not is_pruned(g)


@jitable
def is_pruned(g: Graph) -> bool:
    """Tighten the node's bound, and give the node up if it cannot beat the best so far."""
    s = g.search
    value = upper_bound(g, s.best - s.taken)
    if value != NONE:
        s.bound = min(s.bound, s.taken + value)
        if s.taken + value <= s.best:
            note_bound(g, value)
            prune(g, Cause.BOUND)
            return True
    if s.bound <= s.best:
        prune(g, Cause.INHERITED)
        return True
    if value != NONE:
        note_bound(g, value)
        end_step(s, Kind.BOUND)
    return False


@jitable
def divide(s: Search) -> None:
    """Split a reduced graph if it is disconnected; otherwise a vertex is chosen next."""
    renumber(s)
    g = s.graphs[s.level]
    if s.rule_on[Rule.COMPONENTS] and not is_connected(g):
        split(g)
    else:
        s.phase = Phase.CHOOSE


@jitable
def finish(g: Graph) -> None:
    """A leaf: keep its solution if it is the best so far. A stopped search gets there greedily."""
    s = g.search
    while g.alive:
        take(g, lowest_degree(g))
    if s.taken <= s.best:
        prune(g, Cause.EXHAUSTED)
        return
    s.best = s.taken
    lift(s)
    scope = s.stack[s.scope]
    outer = s.graphs[scope.level]
    note_set(outer, Field.SET, outer.found[scope.slot])
    end_step(s, Kind.BEST)
    s.phase = Phase.BACKTRACK


@jitable
def prune(g: Graph, cause: Cause) -> None:
    note(g, Field.CAUSE, cause.value)
    end_step(g.search, Kind.PRUNE)
    g.search.phase = Phase.BACKTRACK


@jitable
def backtrack(s: Search) -> None:
    node = s.stack[s.top]
    if node.is_split:
        next_component(s, node)
    else:
        next_child(s, node)
