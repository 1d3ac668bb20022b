"""Applies the rules in order. A rule sweeps the whole graph; after a success the first is next."""

from mislab.engine.runtime.log import end_step, note_word
from mislab.engine.runtime.pacing import show, spend
from mislab.engine.runtime.registry import REDUCTIONS, Reduction
from mislab.engine.sets import size
from mislab.engine.state import Graph


def reduce(g: Graph) -> None:
    """Go on until no rule applies, or until a packing constraint cannot be met."""
    spend(g, size(g.alive))
    show(g)
    while g.alive and not g.search.is_broken and reduce_once(g):
        pass
    show(g)


def reduce_once(g: Graph) -> bool:
    s = g.search
    if s.wanted:  # A rule has put a vertex off; see `has_room`.
        s.lengthen_trail()
    for rule in REDUCTIONS:
        if s.rule_on[rule.number] and (sweep(g, rule) or s.wanted or s.is_broken):
            return True
    return False


def sweep(g: Graph, rule: Reduction) -> bool:
    """Try the rule at each of its places. True if it applied anywhere."""
    before = left = size(g.alive)
    if rule.places:
        for place in rule.places(g, rule.number):
            if rule.apply(g, place):
                left = end_reduction(g, rule, left)
    elif rule.apply(g):
        left = end_reduction(g, rule, left)
    return left < before


def end_reduction(g: Graph, rule: Reduction, before: int) -> int:
    """Count and record one application of a rule. Returns the number of vertices left."""
    left = size(g.alive)
    g.search.removed_by[rule.number] += before - left
    note_word(g, "", "rule", rule.name)
    end_step(g.search, "reduce")
    return left
