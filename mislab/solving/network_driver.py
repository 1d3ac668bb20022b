"""Solves a large graph: the first pass, then a search of each part of the kernel, then the lift.

See docs/large-networks.md.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from mislab.catalog.settings import Settings
from mislab.engine.runtime.machine import Stop
from mislab.engine.runtime.memory import Form
from mislab.engine.runtime.network import NetworkMachine
from mislab.engine.statistics import Statistics
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import estimates
from mislab.solving.driver import MAX_VERTICES, Clock, Driver
from mislab.solving.estimates import Estimate
from mislab.solving.first_pass_trace import Joiner
from mislab.solving.kernel import Kernel
from mislab.solving.result import Progress, Result

#: Components of at most so many vertices are searched together: a search takes time to set up.
SMALL = 256
#: A part of more vertices gets a better set than the greedy one before any search starts.
LARGE = 1_000
#: After a Stop, there is still time to estimate a graph of so many edges anew.
QUICK_EDGES = 500_000
#: Up to so many edges, no Stop comes before the greedy set and the clique cover.
GREEDY_EDGES = 2_000_000


@dataclass(frozen=True)
class Reducing(Progress):
    """The progress of the first pass."""

    vertices_left: int


@dataclass
class NetworkDriver:
    """The fields are arguments of `solver.run`."""

    graph: IndexedGraph
    settings: Settings
    clock: Clock
    fast: bool = False
    #: None for no trace.
    max_steps: int | None = None
    interim: Callable[[Callable[[], Result]], None] | None = None

    def search(self, form: Form, patience: float = float("inf")) -> Result | None:
        """The result; or None if there is none after `patience` seconds."""
        n, self._form, self._patience = len(self.graph), form, patience
        self._joiner = None if self.max_steps is None else Joiner(n, self.max_steps)
        self._kernel: Kernel | None = None
        self._results: list[Result] = []
        self._network = network = NetworkMachine(
            n, self.graph.edges, form, lambda: self.clock.tell(Reducing(0, 0, n, 0, n))
        )
        self._size, self._bound, self._branches = 0, n, 0
        try:
            self._lay_floor()
            self._reduce()
            self._search_parts()
        except Stop:
            if self.clock.seconds() > patience and not self.clock.is_cancelled():
                return None
            network.pause = lambda: None
            if self._kernel is None and network.taken and network.edges_left <= QUICK_EDGES:
                left = Estimate.greedy(network)
                lifted = network.lifted(np.flatnonzero(left.chosen))
                self._floor.improve(Estimate.of(lifted, network.taken + left.bound))
        finally:
            network.pause = lambda: None  # Its memory is freed at once only if nothing points back.
        result, best = self._result(self._results)
        self.clock.report(result.branches, result.size, result.upper_bound)
        if self._joiner is None:
            return result
        return replace(result, trace=self._joiner.trace(self.graph, self.settings, result, best))

    def _lay_floor(self) -> None:
        """Whenever a Stop comes, the answer is no worse than the greedy set and clique cover.

        Only where those take seconds may it come before them, and then a rougher pair stands in.
        """
        network, n = self._network, len(self.graph)
        if len(self.graph.edges) <= GREEDY_EDGES:
            self._floor = Estimate.greedy(network)
        else:
            chosen, leaders = network.swept()
            self._floor = floor = Estimate.of(chosen, int(leaders.sum()))
            network.pause = self._pause
            floor.improve(Estimate.of(network.greedy_set(), n))
            floor.bound = min(floor.bound, int(network.clique_leaders().sum()))

    def _reduce(self) -> None:
        """Make the kernel, with an estimate for each part."""
        network, rules = self._network, self.settings.rules
        network.pause = self._pause
        self._pause()
        network.reduce(rules, record=self._joiner is not None)
        kernel = Kernel.of(network, SMALL, is_split="components" in rules)
        chosen = network.greedy_set()[kernel.vertices]
        leaders = network.clique_leaders()[kernel.vertices]
        self._estimates = [Estimate.of(chosen[p], int(leaders[p].sum())) for p in kernel.parts]
        for estimate in self._estimates if network.is_matched else ():
            estimate.bound = min(estimate.bound, len(estimate.chosen) // 2)
        self._kernel = kernel
        self._size = network.taken + sum(estimate.size for estimate in self._estimates)
        self._bound = network.taken + sum(estimate.bound for estimate in self._estimates)
        if self._joiner:
            self._joiner.add_pass(self.graph, kernel, network.taken, network.reductions())

    def _search_parts(self) -> None:
        assert self._kernel is not None
        parts = list(zip(self._kernel.parts, self._estimates, strict=True))
        for part, estimate in parts:
            if len(estimate.chosen) > LARGE and estimate.size < estimate.bound:
                graph = self._kernel.graph(part)
                self._improve(
                    estimate, estimates.thorough(graph, self._form, self._pause, estimate.chosen)
                )
        for part, estimate in parts:
            is_known = self.fast and estimate.size == estimate.bound
            if len(estimate.chosen) <= MAX_VERTICES and not is_known:
                self._pause()
                result = self._search_part(self._kernel, part, estimate)
                self._improve(estimate, _estimate_of(result, part))
                self._results.append(result)
                self._branches += result.branches
                if not result.optimal:
                    raise Stop

    def _search_part(self, kernel: Kernel, part: slice, estimate: Estimate) -> Result:
        def report(progress: Progress) -> None:
            gain = max(0, progress.size - estimate.size)
            self._report(progress.branches, gain, max(0, estimate.bound - progress.upper_bound))

        graph, clock = kernel.graph(part), Clock(float("inf"), report, self._must_stop)
        if self.fast:
            from mislab.solving.fast import solve_component

            return solve_component(graph, clock, self._form)
        driver = Driver(graph, self.settings, clock, whole=(self.graph, kernel.vertices[part]))
        if self._joiner and self._joiner.room:
            driver.wanted = [range(self._joiner.room)]
        result = driver.search(self._form)
        assert result is not None
        if self._joiner and result.trace:
            self._joiner.add_search(result.trace.steps)
        return replace(result, trace=None)

    def _improve(self, estimate: Estimate, other: Estimate) -> None:
        self._size += max(0, other.size - estimate.size)
        self._bound -= max(0, estimate.bound - other.bound)
        estimate.improve(other)

    def _report(self, branches: int = 0, gain: int = 0, loss: int = 0) -> None:
        """The arguments say how far the search of the current part has moved the counts."""
        floor, network = self._floor, self._network
        if self._kernel is None:
            bound = min(floor.bound, network.taken + network.alive)
            self.clock.tell(Reducing(0, floor.size, bound, 0, network.alive))
        else:
            size, bound = max(floor.size, self._size + gain), min(floor.bound, self._bound - loss)
            self.clock.report(self._branches + branches, size, bound)
        if self.interim and self._kernel:
            self.interim(lambda: self._result(self._results)[0])

    def _must_stop(self) -> bool:
        return self.clock.must_stop() or self.clock.seconds() > self._patience

    def _pause(self) -> None:
        self._report()
        if self._must_stop():
            raise Stop

    def _result(self, results: list[Result]) -> tuple[Result, Estimate]:
        network, best = self._network, replace(self._floor)
        best.bound = min(best.bound, network.taken + network.alive)
        if self._kernel is not None:
            chosen = np.concatenate([np.zeros(0, bool), *(e.chosen for e in self._estimates)])
            lifted = Estimate.of(network.lifted(self._kernel.vertices[chosen]), self._bound)
            if lifted.size != self._size:
                raise RuntimeError(f"Solver bug: it counted {self._size}, and has {lifted.size}.")
            best.improve(lifted)
        if best.size < best.bound and len(self.graph.edges) <= QUICK_EDGES:
            best.improve(estimates.quick(self.graph, self._form, best.chosen))
        if best.size > best.bound:
            raise RuntimeError(f"Solver bug: its bound is {best.bound}, and it has {best.size}.")
        result = Result(
            size=best.size,
            independent_set=self.graph.checked(best.chosen),
            optimal=best.size == best.bound,
            upper_bound=best.bound,
            branches=self._branches,
            targeted_branches=sum(result.targeted_branches for result in results),
            seconds=self.clock.seconds(),
            compiled=self._form == "compiled",
            statistics=_total(network.removed(), [result.statistics for result in results]),
        )
        return result, best


def _estimate_of(result: Result, part: slice) -> Estimate:
    chosen = np.zeros(part.stop - part.start, bool)
    chosen[np.fromiter(result.independent_set, np.intp, result.size)] = True
    return Estimate.of(chosen, result.upper_bound)


def _total(removed: dict[str, int], parts: list[Statistics]) -> Statistics:
    return Statistics(
        removed=dict(sum((Counter(part.removed) for part in parts), Counter(removed))),
        reasons=dict(sum((Counter(part.reasons) for part in parts), Counter())),
        fallbacks=dict(sum((Counter(part.fallbacks) for part in parts), Counter())),
        depths=list(map(sum, zip_longest(*(part.depths for part in parts), fillvalue=0))),
    )
