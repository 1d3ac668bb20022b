"""Strategies on one graph or many: spread, and who beats the baseline by more than luck."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

from mislab.catalog.settings import RULES
from mislab.engine.statistics import Statistics
from mislab.study.profiles import BASELINE
from mislab.study.rule_sets import was_fair
from mislab.study.runs import Run
from mislab.study.wording import gain, score

#: The chance, for all strategies together, that luck alone produces a clear difference.
SIGNIFICANCE = 0.05
#: Medians closer than this share are no clear difference, however consistent.
MARGIN = 0.02
#: In a run of fewer seconds, the clock sees more of the set-up and the machine than of the search.
MEASURABLE = 0.1
#: Taking this many times as long is a cost worth telling: if the baseline's runs are measurable,
#: and if only the strategy's own are.
_COSTLY, _VERY_COSTLY = 1.1, 5

Outcome = Literal["fewer", "more", "unclear"]
Typical = Callable[[list[float]], float]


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
    #: None unless every run used the compiled engine, and no Python of a plug-in.
    seconds: Spread | None
    #: The strategy that it is measured against.
    baseline: str = BASELINE
    #: With how many seeds it is known to need fewer branchings than that, as many, or more.
    wins: int = 0
    ties: int = 0
    losses: int = 0
    #: -1 if the first seed is a win, 1 if it is a loss, and otherwise 0.
    first_sign: int = 0
    #: Its median divided by the baseline's. None if either hit its limit, or the baseline's is 0.
    ratio: float | None = None
    time_ratio: float | None = None
    outcome: Outcome = "unclear"
    #: Whether it takes longer than the baseline too often for that to be the noise of the clock.
    slower: bool = False
    #: Whether the baseline takes long enough for `time_ratio` to be no ratio of milliseconds.
    measurable: bool = False
    #: How surely and how much it wins: the mean logarithm of the baseline's count over its own,
    #: less two standard errors.
    merit: float = 0.0

    @property
    def first(self) -> Run:
        """The run with the first seed, which Compare draws."""
        return self.runs[0]

    @property
    def score(self) -> list[str]:
        return score(self.wins, self.ties, self.losses)

    @property
    def is_baseline(self) -> bool:
        return self.strategy == self.baseline

    @property
    def is_fair(self) -> bool:
        """Whether the rules that it aims at were on."""
        rules = RULES if self.first.rules == "all" else self.first.rules.split()
        counted = [run.statistics for run in self.runs if run.statistics]
        return was_fair(self.strategy, rules, Statistics.total(counted) if counted else None)

    @property
    def costly(self) -> bool:
        """Whether it takes clearly longer than the baseline, and by enough to matter."""
        least = _COSTLY if self.measurable else _VERY_COSTLY
        is_long = self.seconds is not None and self.seconds.median >= MEASURABLE
        return self.slower and is_long and (self.time_ratio or 0) > least

    @property
    def time_gain(self) -> str:
        return "" if self.time_ratio is None else gain(self.time_ratio, 1, "less")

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


def summarise(
    runs: Sequence[Run],
    baseline: str = BASELINE,
    typical: Typical = statistics.median,
    *,
    late: str = "",
) -> list[Summary]:
    """Summarise the runs of one graph, over the seeds that every strategy has finished.

    Nobody waits for the `late` strategy, so it may have fewer seeds than the others.
    """
    by_name: dict[str, list[Run]] = {}
    for run in runs:
        by_name.setdefault(run.strategy, []).append(run)
    waited_for = [own for name, own in by_name.items() if name == baseline or name != late]
    turns = Counter(run.seed for own in waited_for for run in own)
    kept = {
        name: [run for run in own if turns[run.seed] == len(waited_for)]
        for name, own in by_name.items()
    }
    alone = {name: _summary(own, baseline) for name, own in kept.items() if own}
    if baseline not in alone:
        return list(alone.values())
    return _judged([_against(summary, alone[baseline], typical) for summary in alone.values()])


def summarise_graphs(runs: Sequence[Run], baseline: str = BASELINE) -> list[Summary]:
    """The same over many graphs: each counts as one run, the sum over its seeds.

    Ratios are those of the totals, and what neither of two strategies solved is left out.
    """
    by_graph: dict[str, list[Run]] = {}
    for run in runs:
        by_graph.setdefault(run.graph, []).append(run)
    strategies = list(dict.fromkeys(run.strategy for run in runs))
    graphs = [
        {each.strategy: _total(each.runs, number) for each in summaries}
        for number, summaries in enumerate(summarise(own, baseline) for own in by_graph.values())
        if len(summaries) == len(strategies)
    ]
    paired = []
    for name in strategies if baseline in strategies else ():
        if known := [each for each in graphs if each[name].optimal or each[baseline].optimal]:
            own, other = (
                _summary([each[key] for each in known], baseline) for key in (name, baseline)
            )
            paired.append(_against(own, other, sum))
    return _judged(paired)


def winners(summaries: Sequence[Summary], focus: str | None = None) -> list[Summary]:
    """Those that clearly beat the baseline, the best first. `focus` goes before its equals."""
    clear = [summary for summary in summaries if summary.outcome == "fewer"]
    return sorted(clear, key=lambda s: (-s.merit, s.costly, s.strategy != focus))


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


def _summary(runs: Sequence[Run], baseline: str) -> Summary:
    times = [run.seconds for run in runs if run.seconds is not None and not run.is_custom]
    branches = Spread.of([run.branches for run in runs])
    seconds = Spread.of(times) if len(times) == len(runs) else None
    return Summary(runs[0].strategy, tuple(runs), branches, seconds, baseline)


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


def _against(summary: Summary, baseline: Summary, typical: Typical) -> Summary:
    """A stopped run needs at least the branches that it had, so it can lose but never win."""
    by_seed = {run.seed: run for run in baseline.runs}
    pairs = [(run, by_seed[run.seed]) for run in summary.runs]
    gains = [math.log(max(other.branches, 1) / max(own.branches, 1)) for own, other in pairs]
    error = statistics.stdev(gains) / math.sqrt(len(gains)) if len(gains) > 1 else 0
    signs = [_sign(own, other) for own, other in pairs]
    summary = replace(
        summary,
        wins=signs.count(-1),
        ties=signs.count(0),
        losses=signs.count(1),
        first_sign=signs[0] or 0,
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


def _sign(own: Run, other: Run) -> int | None:
    """-1 for a win, 0 for a tie and 1 for a loss. None if a time limit leaves it open."""
    if own.branches == other.branches:
        return 0 if own.optimal and other.optimal else None
    smaller, sign = (own, -1) if own.branches < other.branches else (other, 1)
    return sign if smaller.optimal else None


def _judged(paired: Sequence[Summary]) -> list[Summary]:
    clear = holm({s.strategy: sign_test(s.wins, s.losses) for s in paired if s.wins or s.losses})
    return [replace(s, outcome=_direction(s)) if s.strategy in clear else s for s in paired]


def _direction(summary: Summary) -> Outcome:
    ratio = summary.ratio
    if summary.wins > summary.losses:
        is_win = not summary.timeouts and (ratio is None or ratio <= 1 - MARGIN)
        return "fewer" if is_win else "unclear"
    return "more" if ratio is None or ratio >= 1 + MARGIN else "unclear"
