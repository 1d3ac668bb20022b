"""Find the first branching at which two strategies choose differently, and what it cost each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import networkx as nx

from mislab import solver
from mislab.result import Progress, Result
from mislab.settings import Settings
from mislab.trace.model import Trace

#: Most pairs part early, so short recordings are tried first. Memory limits the last.
RECORDINGS = (2_000, 50_000)


@dataclass(frozen=True)
class Side:
    """One strategy at the parting point."""

    settings: Settings
    trace: Trace
    #: The index of the branching in `trace.steps`.
    step: int
    #: Branchings in its subtree, itself included. None if the time limit came first.
    subtree: int | None
    #: Branchings in the whole search, or so far if it is not `finished`.
    branches: int
    finished: bool

    @property
    def steps(self) -> range:
        """The recorded steps of its subtree. The first step after them starts from higher up."""
        steps = self.trace.steps
        later = (i for i in range(self.step + 1, len(steps)) if steps[i]["after"] < self.step)
        return range(self.step, next(later))


@dataclass(frozen=True)
class Parting:
    #: "never": the searches are the same to their end. "unknown": as far as they were recorded.
    outcome: Literal["found", "never", "unknown"]
    #: The number of branchings that the two have in common before that.
    shared: int
    sides: tuple[Side, ...] = ()


@dataclass(frozen=True)
class PartingFinder:
    """Searches of one graph. The last three fields are passed on to the solver."""

    graph: nx.Graph
    time_limit: float | None = None
    cancel: Callable[[], bool] = lambda: False
    progress: Callable[[Progress], None] = lambda _: None

    def find(self, first: Settings, second: Settings) -> Parting:
        """Compare two searches that differ only in strategy, and so are one until they part."""
        for max_steps in RECORDINGS:
            one, other = self._record(first, max_steps), self._record(second, max_steps)
            pairs = list(zip(_branchings(one), _branchings(other), strict=False))
            for shared, (i, j) in enumerate(pairs):
                if one.steps[i]["vertex"] != other.steps[j]["vertex"]:
                    sides = self._side(first, one, i, shared), self._side(second, other, j, shared)
                    return Parting("found", shared, sides)
            if one.complete and other.complete:
                return Parting("never", len(pairs))
            if (branches := self._never_targeted(first, second)) is not None:
                return Parting("never", branches)
            if self.cancel():
                break
        return Parting("unknown", len(pairs))

    def _record(self, settings: Settings, max_steps: int) -> Trace:
        """Record the start of a search, and do not wait for the rest."""
        full = False

        def look(progress: Progress) -> None:
            nonlocal full
            full = progress.branches >= max_steps
            self.progress(progress)

        result = solver.run(
            self.graph,
            settings,
            time_limit=self.time_limit,
            record=True,
            max_steps=max_steps,
            progress=look,
            cancel=lambda: full or self.cancel(),
        )
        assert result.trace is not None
        return result.trace

    def _never_targeted(self, *pair: Settings) -> int | None:
        """If both always choose as max-degree does, their branches. That needs no recording."""
        for settings in reversed(pair):
            whole = self._solve(settings)
            if not whole.optimal or set(whole.statistics.reasons) - {"max-degree"}:
                return None
        return whole.branches

    def _side(self, settings: Settings, trace: Trace, step: int, branching: int) -> Side:
        whole = self._solve(settings, watch=branching)
        return Side(settings, trace, step, whole.statistics.watched, whole.branches, whole.optimal)

    def _solve(self, settings: Settings, watch: int | None = None) -> Result:
        return solver.run(
            self.graph,
            settings,
            time_limit=self.time_limit,
            progress=self.progress,
            cancel=self.cancel,
            watch=watch,
        )


def _branchings(trace: Trace) -> list[int]:
    return [index for index, step in enumerate(trace.steps) if step["kind"] == "branch"]
