"""Why one search of a graph is smaller than another, in a sentence or two of measured counts."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from mislab.catalog.settings import Settings
from mislab.engine.statistics import Statistics
from mislab.graphs.errors import counted
from mislab.solving.result import Result
from mislab.trace.outline import KINDS, Outline

#: Two shares of the branchings are worth a sentence if they lie this far apart.
_GAP = 0.1
#: So is a rule that removes this many times as much per branching.
_FACTOR = 1.5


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

    def removed(self, rule: str) -> float:
        """Vertices per branching."""
        return self.statistics.removed.get(rule, 0) / max(self.branches, 1)


def reason(first: Tally, second: Tally) -> str:
    """The first two counts that stand out in favour of the search with fewer branchings."""
    if unfinished := [tally.name for tally in (first, second) if not tally.whole]:
        return f"There is no whole tree of {' or '.join(unfinished)} to draw a reason from."
    if first.branches == second.branches:
        return _about_a_tie(first, second)
    small, large = sorted((first, second), key=lambda tally: tally.branches)
    tests = (_more_rules, _splits, _aimed_rule, _good_targets, _poor_targets, _depth)
    found = [sentence for test in tests if (sentence := test(small, large))]
    return " ".join(found[:2]) or (
        f"No one count explains why {small.name} needs {counted(small.branches, 'branching')} "
        f"and {large.name} {large.branches:,}."
    )


def _about_a_tie(first: Tally, second: Tally) -> str:
    tie = f"Both need {counted(first.branches, 'branching')}"
    for own, other in ((first, second), (second, first)):
        never_aims = own.branches and sum(own.statistics.fallbacks.values()) == own.branches
        if never_aims and other.settings.strategy == "max-degree":
            return f"{tie}: {own.name} never finds a target, so it chooses as max-degree does."
    return f"{tie}."


def _more_rules(small: Tally, large: Tally) -> str | None:
    removed = small.statistics.removed
    own = [rule for rule in removed if rule not in large.settings.rules]
    if not own:
        return None
    busiest = max(own, key=removed.__getitem__)
    total = counted(sum(removed[rule] for rule in own), "vertex", "vertices")
    if len(own) == 1:
        return f"The {busiest} rule is on only in the smaller search, and removes {total} there."
    return f"Rules that are on only in the smaller search remove {total}, {busiest} the most."


def _splits(small: Tally, large: Tally) -> str | None:
    if not _exceeds(small.in_pieces, small.branches, large.in_pieces, large.branches):
        return None
    return (
        f"With {small.name}, the graph splits into pieces that are solved apart, which "
        f"confines {small.in_pieces:,} of its {small.branches:,} branchings to one piece, "
        f"against {large.in_pieces:,} of {large.branches:,} with {large.name}."
    )


def _good_targets(small: Tally, large: Tally) -> str | None:
    own, other = small.targeted, large.endings
    if not _exceeds(own.dropped, own.branchings, other.dropped, other.branchings):
        return None
    if small.branches == 1:
        return (
            f"Whether the target is taken or dropped, {small.name} needs no second branching, "
            f"and {large.name} goes on to {large.branches:,}."
        )
    return (
        f"When {small.name} drops a target, no more branching is needed there in "
        f"{_cases(own.dropped, own.branchings)}; when {large.name} drops its vertex, in "
        f"{_cases(other.dropped, other.branchings)}."
    )


def _poor_targets(small: Tally, large: Tally) -> str | None:
    own, other = large.targeted, small.endings
    if not _exceeds(other.taken, other.branchings, own.taken, own.branchings):
        return None
    return (
        f"Aiming has a price: when {large.name} takes a target, it must branch again in "
        f"{_cases(own.branchings - own.taken, own.branchings)}; when {small.name} takes its "
        f"vertex, in only {_cases(other.branchings - other.taken, other.branchings)}."
    )


def _aimed_rule(small: Tally, large: Tally) -> str | None:
    """Twin, funnel, unconfined and packing aim at the rule of their name."""
    rule = small.settings.strategy_name
    if not small.targeted.branchings or small.removed(rule) <= _FACTOR * large.removed(rule):
        return None
    own, other = (f"{round(tally.removed(rule), 2):,g}" for tally in (small, large))
    vertices = "vertex" if own == "1" else "vertices"
    return (
        f"Aiming sets off the {rule} rule: it removes {own} {vertices} per branching, "
        f"against {other} with {large.name}."
    )


def _depth(small: Tally, large: Tally) -> str | None:
    if small.depth > (1 - _GAP) * large.depth:
        return None
    return (
        f"A path through the tree of {small.name} ends after {small.depth:.1f} branchings on "
        f"average, against {large.depth:.1f}."
    )


def _exceeds(count: int, total: int, other_count: int, other_total: int) -> bool:
    """Whether the first share stands out above the second."""
    return min(total, other_total) > 0 and count / total >= other_count / other_total + _GAP


def _cases(count: int, total: int) -> str:
    share = f" ({count / total:.0%})" if total >= 10 else ""
    return f"{count:,} of {counted(total, 'case')}{share}"
