"""Strategies on one graph or many: medians, spread, and who beats max-degree by more than luck."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

from mislab.study.profiles import BASELINE
from mislab.study.runs import Run

#: The chance, for all strategies together, that luck alone produces a clear difference.
SIGNIFICANCE = 0.05
#: Medians closer than this share are no clear difference, however consistent.
MARGIN = 0.02
#: In a run of fewer seconds, the clock sees more of the set-up and the machine than of the search.
MEASURABLE = 0.1
#: Taking this many times as long is a cost worth telling: in runs that are measurable, and in any.
_COSTLY, _VERY_COSTLY = 1.1, 5

Outcome = Literal["fewer", "more", "unclear"]


@dataclass(frozen=True)
class Spread:
    least: float
    median: float
    most: float

    @classmethod
    def of(cls, values: Sequence[float]) -> Self:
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
    #: Whether max-degree takes long enough for `time_ratio` to be no ratio of milliseconds.
    measurable: bool = False
    #: How surely and how much it wins: the mean logarithm of max-degree's branches over its own,
    #: less two standard errors.
    merit: float = 0.0

    @property
    def costly(self) -> bool:
        """Whether it takes clearly longer than max-degree, and by enough to matter."""
        least = _COSTLY if self.measurable else _VERY_COSTLY
        return self.slower and (self.time_ratio or 0) > least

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
    return _judged([_against(summary, alone[BASELINE]) for summary in alone.values()])


def summarise_graphs(runs: Sequence[Run]) -> list[Summary]:
    """The same over many graphs: each counts as one run, the sum over its numberings.

    Ratios are those of the totals, and what neither of two strategies solved is left out.
    """
    by_graph: dict[str, list[Run]] = {}
    for run in runs:
        by_graph.setdefault(run.graph, []).append(run)
    strategies = list(dict.fromkeys(run.strategy for run in runs))
    graphs = [
        {each.strategy: _total(each.runs, number) for each in summaries}
        for number, summaries in enumerate(map(summarise, by_graph.values()))
        if len(summaries) == len(strategies)
    ]
    paired = []
    for name in strategies if BASELINE in strategies else ():
        if known := [each for each in graphs if each[name].optimal or each[BASELINE].optimal]:
            own, other = (_summary([each[key] for each in known]) for key in (name, BASELINE))
            paired.append(_against(own, other, sum))
    return _judged(paired)


def winners(summaries: Sequence[Summary], focus: str | None = None) -> list[Summary]:
    """Those that clearly beat max-degree, the best first. `focus` goes before its equals."""
    clear = [summary for summary in summaries if summary.outcome == "fewer"]
    return sorted(clear, key=lambda s: (-s.merit, s.costly, s.strategy != focus))


def winner(summaries: Sequence[Summary], focus: str | None = None) -> str | None:
    """The strategy to set beside max-degree: the best, or else the one with most to show."""
    rivals = [summary for summary in summaries if summary.strategy != BASELINE]
    ranked = winners(rivals, focus) or sorted(
        rivals, key=lambda s: (not (s.wins or s.losses), s.strategy != focus, -s.merit, s.costly)
    )
    return ranked[0].strategy if ranked else None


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


def _total(runs: Sequence[Run], number: int) -> Run:
    """One run for all these, timed as their mean. Its seed pairs it with the others' totals."""
    times = [run.seconds for run in runs if run.seconds is not None]
    return replace(
        runs[0],
        seed=number,
        optimal=all(run.optimal for run in runs),
        branches=sum(run.branches for run in runs),
        seconds=statistics.fmean(times) if len(times) == len(runs) else None,
    )


def _against(
    summary: Summary, baseline: Summary, typical: Callable[[list[float]], float] = statistics.median
) -> Summary:
    """A stopped run needs at least the branches that it had, so it can lose but never win."""
    by_seed = {run.seed: run for run in baseline.runs}
    pairs = [(run, by_seed[run.seed]) for run in summary.runs]
    gains = [math.log(max(other.branches, 1) / max(own.branches, 1)) for own, other in pairs]
    error = statistics.stdev(gains) / math.sqrt(len(gains)) if len(gains) > 1 else 0
    summary = replace(
        summary,
        wins=sum(own.optimal and own.branches < other.branches for own, other in pairs),
        losses=sum(other.optimal and other.branches < own.branches for own, other in pairs),
        merit=-math.inf if summary.timeouts else statistics.fmean(gains) - 2 * error,
    )
    if summary.timeouts or baseline.timeouts:
        return summary
    both = (summary, baseline)
    counts = [typical([run.branches for run in each.runs]) for each in both]
    summary = replace(summary, ratio=counts[0] / counts[1] if counts[1] else None)
    times = [[run.seconds or 0.0 for run in each.runs] for each in both]
    if not (summary.seconds and baseline.seconds and typical(times[1])):
        return summary
    longer = sum((own.seconds or 0) > (other.seconds or math.inf) for own, other in pairs)
    return replace(
        summary,
        slower=2 * longer > len(pairs) and sign_test(longer, len(pairs) - longer) <= SIGNIFICANCE,
        measurable=baseline.seconds.median >= MEASURABLE,
        time_ratio=typical(times[0]) / typical(times[1]),
    )


def _judged(paired: Sequence[Summary]) -> list[Summary]:
    clear = holm({s.strategy: sign_test(s.wins, s.losses) for s in paired if s.wins or s.losses})
    return [replace(s, outcome=_direction(s)) if s.strategy in clear else s for s in paired]


def _direction(summary: Summary) -> Outcome:
    ratio = summary.ratio
    if summary.wins > summary.losses:
        is_win = not summary.timeouts and (ratio is None or ratio <= 1 - MARGIN)
        return "fewer" if is_win else "unclear"
    return "more" if ratio is None or ratio >= 1 + MARGIN else "unclear"
