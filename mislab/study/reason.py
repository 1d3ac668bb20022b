"""Why one search of a graph is smaller than another, in a sentence of measured counts."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from mislab.catalog.settings import AIMING, Settings
from mislab.engine.statistics import Statistics
from mislab.graphs.errors import counted
from mislab.solving.result import Result
from mislab.trace.explain.words import series
from mislab.trace.outline import KINDS, Outline

#: Two shares of the branchings are worth a sentence if they lie this far apart.
_GAP = 0.1
#: So is a rule that removes this many times as much per branching.
_FACTOR = 1.5
_OTHER_RULES = "The two searches have different rules or bounds."


@dataclass(frozen=True)
class Endings:
    """Some branchings, and how many of their two children need no further search."""

    branchings: int
    dropped: int
    taken: int


@dataclass(frozen=True)
class Tally:
    """What is counted in one search."""

    name: str
    settings: Settings
    statistics: Statistics
    branches: int
    #: Whether the search was finished, and all of it is in the outline that the rest is from.
    whole: bool
    splits: int
    #: Branchings below a split that branching brought about.
    in_pieces: int
    #: The mean number of branchings above a leaf.
    depth: float
    endings: Endings
    targeted: Endings

    @classmethod
    def of(cls, name: str, settings: Settings, result: Result, outline: Outline) -> Self:
        is_leaf = np.bincount(outline.parent[1:], minlength=len(outline)) == 0
        leaves = np.flatnonzero(is_leaf[1:] & (outline.kind[1:] != KINDS.index("open"))) + 1
        above = outline.parent[leaves]
        # The child that drops the vertex is entered first, straight after its parent.
        dropped, taken = above[leaves == above + 1], above[leaves > above + 1]
        endings, targeted = (
            Endings(int(among.sum()), int(among[dropped].sum()), int(among[taken].sum()))
            for among in (outline.vertex >= 0, outline.kind == KINDS.index("targeted"))
        )
        return cls(
            name,
            settings,
            result.statistics,
            result.branches,
            whole=result.optimal
            and outline.branches == result.branches
            and not outline.count("open"),
            splits=outline.count("split"),
            in_pieces=int(outline.is_in_piece[outline.branchings].sum()),
            depth=float(outline.depth[is_leaf].mean()),
            endings=endings,
            targeted=targeted,
        )

    @property
    def aims(self) -> bool:
        """Whether its strategy has targets, and falls back to max-degree where it finds none."""
        return self.settings.strategy_name in AIMING

    def removed(self, rule: str) -> float:
        """Vertices per branching."""
        return self.statistics.removed.get(rule, 0) / max(self.branches, 1)


def reason(first: Tally, second: Tally) -> str:
    """The first count that stands out in favour of the search with fewer branchings, or ""."""
    if not (first.whole and second.whole):
        return ""
    if first.branches == second.branches:
        return _about_a_tie(first, second)
    small, large = sorted((first, second), key=lambda tally: tally.branches)
    tests = (_splits, _aimed_rule, _good_targets, _poor_targets, _depth)
    if _switches(small) != _switches(large):
        # What follows a choice then depends on the rules, and says nothing about the choice.
        return _more_rules(small, large) or _more_bounds(small, large) or _OTHER_RULES
    return next(filter(None, (test(small, large) for test in tests)), "")


def _switches(tally: Tally) -> tuple[tuple[str, ...], ...]:
    return tally.settings.rules, tally.settings.bounds


def _about_a_tie(first: Tally, second: Tally) -> str:
    for own, other in ((first, second), (second, first)):
        never_aims = own.branches and sum(own.statistics.fallbacks.values()) == own.branches
        if never_aims and other.settings.strategy == "max-degree":
            return f"Here {own.name} never finds a target, so it chooses as max-degree does."
    return ""


def _more_rules(small: Tally, large: Tally) -> str | None:
    own = [rule for rule in small.settings.rules if rule not in large.settings.rules]
    removed = {rule: count for rule in own if (count := small.statistics.removed.get(rule))}
    if "components" in own and small.splits:
        times = "once" if small.splits == 1 else f"{small.splits:,} times"
        return f"Only the smaller search solves components separately, which it does {times}."
    if not removed:
        return f"Only the smaller search uses {series(own)}." if own else None
    busiest = max(removed, key=removed.__getitem__)
    total = counted(sum(removed.values()), "vertex", "vertices")
    if len(removed) == 1:
        return f"Only the smaller search has the {busiest} rule, which removes {total} there."
    return (
        f"The smaller search has rules that the other lacks. They remove {total}, and the "
        f"{busiest} rule removes the most."
    )


def _more_bounds(small: Tally, large: Tally) -> str | None:
    own = [bound for bound in small.settings.bounds if bound not in large.settings.bounds]
    noun = "bound" if len(own) == 1 else "bounds"
    return f"Only the smaller search has the {series(own)} {noun}." if own else None


def _splits(small: Tally, large: Tally) -> str | None:
    if not _exceeds(small.in_pieces, small.branches, large.in_pieces, large.branches):
        return None
    return (
        f"With {small.name}, the graph splits into components that are solved separately: "
        f"{small.in_pieces:,} of its {small.branches:,} branchings are inside a component, "
        f"against {large.in_pieces:,} of {large.branches:,} with {large.name}."
    )


def _good_targets(small: Tally, large: Tally) -> str | None:
    own, other = small.targeted, large.endings
    if not _exceeds(own.dropped, own.branchings, other.dropped, other.branchings):
        return None
    if small.branches == 1:
        return f"After the first choice of {small.name}, neither branch needs another branching."
    return (
        f"When {small.name} drops {_chosen(small)}, that branch needs no more branching in "
        f"{_cases(own.dropped, own.branchings)}. With {large.name}, that happens in "
        f"{_cases(other.dropped, other.branchings)}."
    )


def _poor_targets(small: Tally, large: Tally) -> str | None:
    own, other = large.targeted, small.endings
    if not _exceeds(other.taken, other.branchings, own.taken, own.branchings):
        return None
    return (
        f"When {large.name} takes {_chosen(large)}, that branch must branch again in "
        f"{_cases(own.branchings - own.taken, own.branchings)}. With {small.name}, that happens "
        f"in {_cases(other.branchings - other.taken, other.branchings)}."
    )


def _chosen(tally: Tally) -> str:
    return "a target" if tally.aims else "its vertex"


def _aimed_rule(small: Tally, large: Tally) -> str | None:
    """Twin, funnel, unconfined and packing aim at the rule of their name."""
    rule = small.settings.strategy_name
    is_aimed = small.aims and small.targeted.branchings
    if not is_aimed or small.removed(rule) <= _FACTOR * large.removed(rule):
        return None
    own, other = (f"{round(tally.removed(rule), 2):,g}" for tally in (small, large))
    vertices = "vertex" if own == "1" else "vertices"
    return (
        f"With the {rule} strategy, the {rule} rule removes {own} {vertices} per branching, "
        f"against {other} with {large.name}. That adds up all branches of the search."
    )


def _depth(small: Tally, large: Tally) -> str | None:
    if small.depth > (1 - _GAP) * large.depth:
        return None
    return (
        f"With {small.name}, a path from the root to a leaf has {small.depth:.1f} branchings on "
        f"average, against {large.depth:.1f} with {large.name}."
    )


def _exceeds(count: int, total: int, other_count: int, other_total: int) -> bool:
    """Whether the first share stands out above the second."""
    return min(total, other_total) > 0 and count / total >= other_count / other_total + _GAP


def _cases(count: int, total: int) -> str:
    return f"{count:,} of {counted(total, 'case')}"
