"""Several searches of one graph take turns, until the set of one meets the bound of one."""

import math
import time
from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from mislab.solving.estimates import Estimate
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress
from mislab.solving.runner import Runner

#: The name of the search that starts.
FIRST = "first"
#: It has this long to itself. Most graphs need no more.
HEAD_START_SECONDS = 0.01


@dataclass
class Standing:
    """The size of the best set and the lowest bound so far, and the work that they took."""

    size: int
    bound: int
    branches: int = 0
    seconds: float = 0.0

    @property
    def gap(self) -> int:
        return self.bound - self.size


class _Solved(Exception):
    """Ends the first search in a pause, once it is needed no more."""


class TakingTurns(Search):
    """A subclass says how the time is shared. Time is all that the searches share."""

    def __init__(
        self, first: Search, others: Mapping[str, Callable[[], Search]], known: Estimate
    ) -> None:
        self._first, self._known = first, known
        self._runners = {name: Runner(start) for name, start in others.items()}
        #: Of each search by its name, and of all together.
        self._standings = {name: Standing(0, len(known.chosen)) for name in (FIRST, *others)}
        self._overall = Standing(known.size, known.bound)
        self._ended: dict[str, Outcome] = {}
        #: Its kind tells whether a first pass is under way.
        self._first_progress = Progress(0, known.size, known.bound, 0)
        self.can_stop = first.can_stop

    @abstractmethod
    def shares(self) -> dict[str, float]:
        """How the searches' total times should now compare. One that is left out has to wait."""

    def run(self, pause: Callable[[], None]) -> None:
        started = time.perf_counter()

        def after_first_turn() -> None:
            nonlocal started
            self._note(FIRST, started)
            self._let_others_work(pause)
            if self._is_solved:
                raise _Solved
            started = time.perf_counter()

        try:
            self._first.run(after_first_turn)
            self._ended[FIRST] = self._first.outcome()
            self._note(FIRST, started)
            self._let_others_work(pause)
        except _Solved:
            if not self._is_solved:  # It comes from a search that this one is a part of.
                raise
        finally:
            for runner in self._runners.values():
                runner.stop()

    def _let_others_work(self, pause: Callable[[], None]) -> None:
        while not self._is_solved:
            pause()
            if (name := self._furthest_behind()) == FIRST:
                return
            runner, started = self._runners[name], time.perf_counter()
            runner.take_turn()
            if runner.search and runner.has_ended:
                self._ended[name] = runner.search.outcome()
            self._note(name, started)

    def _furthest_behind(self) -> str:
        due = {FIRST: math.inf}
        for name, share in self.shares().items():
            if name not in self._ended:
                due[name] = self._standings[name].seconds / share
                due[name] -= HEAD_START_SECONDS / share if name == FIRST else 0
        return min(due, key=due.__getitem__)

    def _note(self, name: str, started: float) -> None:
        """A turn of this search has ended."""
        own, overall, search = self._standings[name], self._overall, self._searches()[name]
        if end := self._ended.get(name):
            now = Progress(end.branches, end.best.size, end.best.bound, 0)
        else:
            now = search.progress()
        if name == FIRST:
            self._first_progress, self.can_stop = now, search.can_stop
        own.size, own.bound, own.branches = now.size, now.upper_bound, now.branches
        own.seconds += time.perf_counter() - started
        overall.size, overall.bound = max(overall.size, own.size), min(overall.bound, own.bound)

    @property
    def _is_solved(self) -> bool:
        return self._overall.gap <= 0

    def _searches(self) -> dict[str, Search]:
        """Those that have started."""
        others = {name: runner.search for name, runner in self._runners.items() if runner.search}
        return {FIRST: self._first, **others}

    def progress(self) -> Progress:
        branches = sum(standing.branches for standing in self._standings.values())
        size, bound = self._overall.size, self._overall.bound
        return replace(self._first_progress, branches=branches, size=size, upper_bound=bound)

    def outcome(self) -> Outcome:
        """The statistics are those of the search with the best set."""
        searches = self._searches()
        if self._is_solved:  # The others would only waste time on completing their sets.
            name = max(searches, key=lambda name: self._standings[name].size)
            searches = {name: searches[name]}
        outcomes = [self._ended.get(name) or search.outcome() for name, search in searches.items()]
        best = self._known.at_most(self._overall.bound)
        for outcome in reversed(outcomes):
            best = best.improved(outcome.best)
        statistics = max(outcomes, key=lambda outcome: outcome.best.size).statistics
        return Outcome(best, self.progress().branches, statistics)
