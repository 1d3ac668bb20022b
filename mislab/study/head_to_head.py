"""Compare's verdict: two runs on one graph, and whether other seeds bear them out."""

from collections.abc import Sequence
from typing import NamedTuple

from mislab.graphs.errors import counted
from mislab.solving import plan
from mislab.study.summary import Summary, winners
from mislab.study.verdict import record
from mislab.study.wording import CONTROL, gain, name_of, title_of


class Count(NamedTuple):
    """The branchings of one run."""

    strategy: str
    branches: int
    #: False if the run was stopped, so that the true count is higher.
    is_whole: bool = True
    #: How its rules differ from the page's, if they do.
    note: str = ""

    @classmethod
    def of(cls, summary: Summary) -> "Count":
        return cls(summary.strategy, summary.first.branches, summary.first.optimal)

    @property
    def name(self) -> str:
        return f"{name_of(self.strategy)} {self.note}".strip()

    @property
    def title(self) -> str:
        """At the start of a sentence."""
        title = "The best tree found" if self.strategy == plan.NAME else title_of(self.strategy)
        return f"{title} {self.note}".strip()


def lead(summaries: Sequence[Summary], focus: str | None = None) -> str | None:
    """The strategy to set beside the baseline. `focus` is the visitor's, and leads if it loses.

    Otherwise it is the surest winner, or else the one with most to show. The control and the
    strategies whose rule is off lead only if there is no other.
    """
    rivals = [summary for summary in summaries if not summary.is_baseline]
    fair = [s for s in rivals if s.is_fair and s.strategy != CONTROL] or rivals
    if any(s.strategy == focus and s.outcome == "more" for s in fair):
        return focus
    ranked = sorted(winners(fair, focus), key=lambda s: s.first_sign >= 0) or sorted(
        fair,
        key=lambda s: (
            s.first_sign == 0,
            not (s.wins or s.losses),
            s.first_sign > 0,
            s.strategy != focus,
            -s.merit,
        ),
    )
    return ranked[0].strategy if ranked else None


def headline(own: Count, other: Count) -> str:
    """The two counts, and the gain between them."""
    if not (own.is_whole or other.is_whole):
        return f"Neither {own.name} nor {other.name} finished, so there is no verdict."
    if not (own.is_whole and other.is_whole):
        done, stopped = (own, other) if own.is_whole else (other, own)
        return (
            f"{done.title} needs {counted(done.branches, 'branching')}. "
            f"{stopped.title} was stopped after {stopped.branches:,}."
        )
    if own.branches == other.branches:
        return f"{own.title} and {other.name} both need {counted(own.branches, 'branching')}."
    return (
        f"{own.title} needs {gain(own.branches, other.branches)} branchings than {other.name}: "
        f"{own.branches:,} against {other.branches:,}."
    )


def evidence(summaries: Sequence[Summary], strategy: str) -> str:
    """What all seeds say of this strategy against the baseline."""
    by_name = {summary.strategy: summary for summary in summaries}
    own = by_name.get(strategy)
    if own is None or own.is_baseline:
        return ""
    sentences = [_about_seeds(own)]
    if not own.is_fair:
        sentences.append("A rule that it aims at is off, so this is not a fair test of its idea.")
    control = by_name.get(CONTROL)
    if own.outcome == "fewer" and control and _does_as_well(control, own):
        sentences.append("But random choices do as well on this graph.")
    if own.costly:
        sentences.append(f"It takes {own.time_gain} time.")
    return " ".join(filter(None, sentences))


def _does_as_well(control: Summary, own: Summary) -> bool:
    is_rival = control is not own and not control.is_baseline and not control.timeouts
    return is_rival and control.branches.median <= own.branches.median


def _about_seeds(own: Summary) -> str:
    seeds = len(own.runs)
    if not own.score:
        return ""
    if seeds == 1:
        return (
            ""
            if own.ties
            else "One seed is not enough to show whether a strategy is better or only lucky."
        )
    if own.ties == seeds:
        return f"They tie with all {seeds} seeds."
    counts = {-1: own.wins, 0: own.ties, 1: own.losses}
    is_odd = own.first.optimal and counts[own.first_sign] < seeds / 2 < max(counts.values())
    return "This run is not typical. " * is_odd + record(own, "seed")
