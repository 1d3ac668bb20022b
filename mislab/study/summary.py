"""Strategies on one graph: medians, spread, and who beats max-degree by more than luck."""

from __future__ import annotations

import math
import statistics
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from mislab.study.profiles import BASELINE
from mislab.study.runs import Run

#: The chance, for all strategies together, that luck alone produces a clear difference.
SIGNIFICANCE = 0.05
#: Medians closer than this share are no clear difference, however consistent.
MARGIN = 0.02

Outcome = Literal["fewer", "more", "unclear"]


@dataclass(frozen=True)
class Spread:
    least: float
    median: float
    most: float

    @classmethod
    def of(cls, values: Sequence[float]) -> Spread:
        return cls(min(values), statistics.median(values), max(values))


@dataclass(frozen=True)
class Summary:
    """One strategy's runs on one graph."""

    strategy: str
    runs: tuple[Run, ...]
    branches: Spread
    #: None unless every run used the compiled engine.
    seconds: Spread | None
    #: Under how many numberings it is known to need fewer, or more, branches than max-degree.
    wins: int = 0
    losses: int = 0
    #: Its median divided by max-degree's. None if either hit its limit, or max-degree's is 0.
    ratio: float | None = None
    time_ratio: float | None = None
    outcome: Outcome = "unclear"
    #: Whether it takes longer than max-degree too often for that to be the noise of the clock.
    slower: bool = False

    @property
    def timeouts(self) -> int:
        return sum(not run.optimal for run in self.runs)

    @property
    def size(self) -> int:
        return max(run.size for run in self.runs)

    @property
    def targeted_share(self) -> float:
        total = sum(run.branches for run in self.runs)
        return sum(run.targeted_branches for run in self.runs) / total if total else 0.0


def summarise(runs: Sequence[Run]) -> list[Summary]:
    """Summarise the runs of one graph, over the numberings that every strategy has finished."""
    strategies = list(dict.fromkeys(run.strategy for run in runs))
    turns = Counter(run.seed for run in runs)
    runs = [run for run in runs if turns[run.seed] == len(strategies)]
    if not runs:
        return []
    alone = {name: _summary([run for run in runs if run.strategy == name]) for name in strategies}
    if BASELINE not in alone:
        return list(alone.values())
    paired = {name: _against(summary, alone[BASELINE]) for name, summary in alone.items()}
    chances = {n: sign_test(s.wins, s.losses) for n, s in paired.items() if s.wins or s.losses}
    clear = holm(chances)
    return [replace(s, outcome=_direction(s)) if n in clear else s for n, s in paired.items()]


def sign_test(wins: int, losses: int) -> float:
    """The chance that a fair coin gives a score at least this lopsided, either way."""
    tosses = wins + losses
    tail = sum(math.comb(tosses, k) for k in range(min(wins, losses) + 1))
    return min(1.0, 2 * tail / (1 << tosses))


def holm(chances: Mapping[str, float]) -> set[str]:
    """The tests that pass Holm's correction. Without it, one of many would pass by luck."""
    passed = set()
    for rank, name in enumerate(sorted(chances, key=lambda name: chances[name])):
        if chances[name] * (len(chances) - rank) > SIGNIFICANCE:
            break
        passed.add(name)
    return passed


def _summary(runs: Sequence[Run]) -> Summary:
    times = [run.seconds for run in runs if run.seconds is not None]
    branches = Spread.of([run.branches for run in runs])
    seconds = Spread.of(times) if len(times) == len(runs) else None
    return Summary(runs[0].strategy, tuple(runs), branches, seconds)


def _against(summary: Summary, baseline: Summary) -> Summary:
    """A stopped run needs at least the branches that it had, so it can lose but never win."""
    by_seed = {run.seed: run for run in baseline.runs}
    pairs = [(run, by_seed[run.seed]) for run in summary.runs]
    summary = replace(
        summary,
        wins=sum(own.optimal and own.branches < other.branches for own, other in pairs),
        losses=sum(other.optimal and other.branches < own.branches for own, other in pairs),
    )
    if summary.timeouts or baseline.timeouts:
        return summary
    longer = sum((own.seconds or 0) > (other.seconds or math.inf) for own, other in pairs)
    return replace(
        summary,
        slower=2 * longer > len(pairs) and sign_test(longer, len(pairs) - longer) <= SIGNIFICANCE,
        ratio=_ratio(summary.branches, baseline.branches),
        time_ratio=_ratio(summary.seconds, baseline.seconds),
    )


def _ratio(own: Spread | None, other: Spread | None) -> float | None:
    return own.median / other.median if own and other and other.median else None


def _direction(summary: Summary) -> Outcome:
    ratio = summary.ratio
    if summary.wins > summary.losses:
        is_win = not summary.timeouts and (ratio is None or ratio <= 1 - MARGIN)
        return "fewer" if is_win else "unclear"
    return "more" if ratio is None or ratio >= 1 + MARGIN else "unclear"
