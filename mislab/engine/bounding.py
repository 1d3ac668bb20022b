"""Gives a node up if even an upper bound on what remains cannot beat the best so far."""

from mislab.compiler.fields import cold
from mislab.engine.leaves import prune
from mislab.engine.matching import repair_matching
from mislab.engine.runtime.log import end_step, note_numbers, note_word
from mislab.engine.runtime.registry import BOUNDS
from mislab.engine.runtime.switches import has_bound, is_on
from mislab.engine.sets import NONE, size
from mislab.engine.state import Graph


def is_beaten(g: Graph) -> bool:
    """Tighten the node's bound, and prune the node if that is no more than the best so far."""
    s = g.search
    value = upper_bound(g, s.best - s.taken)
    if value != NONE:
        s.bound = min(s.bound, s.taken + value)
        if s.taken + value <= s.best:
            note_bound(g, value)
            prune(g, "bound")
            return True
    if s.bound <= s.best:
        prune(g, "inherited")
        return True
    if value != NONE:
        note_bound(g, value)
        end_step(s, "bound")
    return False


def upper_bound(g: Graph, enough: int) -> int:
    """The least bound that is on, or the first that is at most `enough`; NONE if all are off.

    They are tried from the cheapest to the dearest. On a tie the earlier row of the catalog counts.
    """
    s = g.search
    if not is_on(g, "lp") and (has_bound(g, "lp") or has_bound(g, "cycle-cover")):
        repair_matching(g)  # Otherwise the rule has just done it.
    s.enough = enough
    n = size(g.alive)
    least = n + 1
    for bound in BOUNDS:
        if s.bound_on[bound.number] and least > min(enough, n):
            value = bound.compute(g, least)
            if value < least or (value == least and bound.number < s.method):
                least, s.method = value, bound.number
    return least if least <= n else NONE


def note_bound(g: Graph, value: int) -> None:
    if g.search.recording:
        prove(g, value)


@cold
def prove(g: Graph, value: int) -> None:
    """Run the bound once more, for its witness."""
    s = g.search
    for bound in BOUNDS:
        if s.method == bound.number:
            note_word(g, "", "method", bound.name)
            note_numbers(g, "", value=value)
            s.proving = True
            bound.compute(g, value + 1)
            s.proving = False
