"""Solves a large graph: the first pass, then a search of each part of the kernel, then the lift.

See docs/large-networks.md.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from mislab.catalog.settings import Settings
from mislab.compiler.memory import Form
from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.engine.statistics import Statistics
from mislab.graphs import footprint
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import estimates
from mislab.solving.direct import MAX_VERTICES, DirectSearch
from mislab.solving.estimates import Estimate
from mislab.solving.first_pass_trace import Joiner
from mislab.solving.kernel import Kernel
from mislab.solving.methods import FirstSteps, Stepwise
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress, Reducing
from mislab.trace.model import Trace

#: Components of at most so many vertices are searched together: a search takes time to set up.
SMALL = 256
#: A part of more vertices gets a better set than the greedy one before any search starts.
LARGE = 1_000
#: After a Stop, there is still time to estimate a graph of so many edges anew.
QUICK_EDGES = 500_000
#: Up to so many edges, no Stop comes before the greedy set and the clique cover.
GREEDY_EDGES = 2_000_000


class SearchByParts(Search):
    def __init__(
        self,
        graph: IndexedGraph,
        settings: Settings,
        form: Form,
        max_steps: int | None = None,
        part_search: Callable[[IndexedGraph, Form, Estimate], Search] | None = None,
    ) -> None:
        """`part_search` replaces the search under `settings`, for parts that are not solved yet."""
        self._graph, self._settings, self._form = graph, settings, form
        self._part_search = part_search
        self._joiner = None if max_steps is None else Joiner(len(graph), max_steps)
        footprint.expect("vertices", len(graph))
        footprint.expect("edges", len(graph.edges))
        self._machine = FirstPassMachine(len(graph), graph.edges, form)
        self.can_stop = False
        #: Of the whole graph, from before the first pass.
        self._initial = Estimate.of(np.zeros(len(graph), bool), len(graph))
        self._kernel: Kernel | None = None
        #: One for each part, and their sums with what the first pass took.
        self._estimates: list[Estimate] = []
        self._size = self._bound = 0
        #: The counts of the searches that have ended, and the part whose search is under way.
        self._branches = 0
        self._statistics: list[Statistics] = []
        self._current: tuple[int, Search] | None = None

    def run(self, pause: Callable[[], None]) -> None:
        with self._machine.pausing(pause):
            self._estimate_input()
            pause()
            kernel = self._reduce()
        for i, estimate in enumerate(self._estimates):
            if len(estimate.chosen) > LARGE and not estimate.is_exact:
                graph = kernel.graph(kernel.parts[i])
                self._improve(i, estimates.thorough(graph, self._form, pause, estimate.chosen))
        for i, estimate in enumerate(self._estimates):
            is_solved = self._part_search is not None and estimate.is_exact
            if not is_solved and self._can_search(len(estimate.chosen)):
                pause()
                self._search_part(kernel, i, pause)

    def _can_search(self, n: int) -> bool:
        """`fast` leaves out a part for which a server has no room. Other searches are refused."""
        if n > MAX_VERTICES:
            return False
        return self._part_search is None or footprint.has_room("pairs of vertices", n * n)

    def _estimate_input(self) -> None:
        """Whenever a Stop comes, the answer is no worse than the greedy set and clique cover.

        Only where those take seconds may it come before them, and then a rougher pair stands in.
        """
        machine, n = self._machine, len(self._graph)
        if len(self._graph.edges) > GREEDY_EDGES:
            chosen, leaders = machine.swept()
            self._initial, self.can_stop = Estimate.of(chosen, int(leaders.sum())), True
        self._initial = self._initial.improved(Estimate.of(machine.greedy_set(), n))
        self._initial = self._initial.at_most(int(machine.clique_leaders().sum()))
        self.can_stop = True

    def _reduce(self) -> Kernel:
        """Make the kernel, with an estimate for each part."""
        machine, rules = self._machine, self._settings.rules
        machine.reduce(rules, record=self._joiner is not None)
        kernel = Kernel.of(machine, SMALL, is_split="components" in rules)
        chosen = machine.greedy_set()[kernel.vertices]
        leaders = machine.clique_leaders()[kernel.vertices]
        parts = [Estimate.of(chosen[part], int(leaders[part].sum())) for part in kernel.parts]
        if machine.is_matched:
            parts = [estimate.at_most(len(estimate.chosen) // 2) for estimate in parts]
        self._kernel, self._estimates = kernel, parts
        self._size = machine.taken + sum(estimate.size for estimate in parts)
        self._bound = machine.taken + sum(estimate.bound for estimate in parts)
        if self._joiner:
            self._joiner.add_pass(self._graph, kernel, machine.taken, machine.reductions())
        return kernel

    def _search_part(self, kernel: Kernel, i: int, pause: Callable[[], None]) -> None:
        graph, numbers = kernel.graph(kernel.parts[i]), kernel.vertices[kernel.parts[i]]
        if self._part_search:
            search = self._part_search(graph, self._form, self._estimates[i])
        else:
            record = FirstSteps(self._joiner.room) if self._joiner and self._joiner.room else None
            method = Stepwise(self._settings, record)
            search = DirectSearch(graph, method, self._form, (self._graph, numbers))
        self._current = i, search
        search.run(pause)
        self._current, outcome = None, search.outcome()
        self._improve(i, outcome.best)
        self._branches += outcome.branches
        self._statistics.append(outcome.statistics)
        if self._joiner and (trace := search.trace(outcome)):
            self._joiner.add_search(trace)

    def _improve(self, i: int, other: Estimate) -> None:
        old = self._estimates[i]
        self._estimates[i] = new = old.improved(other)
        self._size += new.size - old.size
        self._bound += new.bound - old.bound

    def progress(self) -> Progress:
        initial, machine = self._initial, self._machine
        if self._kernel is None:
            bound = min(initial.bound, machine.taken + machine.alive)
            return Reducing(0, initial.size, bound, 0, machine.alive)
        branches, size, bound = self._branches, self._size, self._bound
        if self._current:
            i, search = self._current
            before, now = self._estimates[i], search.progress()
            branches += now.branches
            size += max(0, now.size - before.size)
            bound -= max(0, before.bound - now.upper_bound)
        return Progress(branches, max(initial.size, size), min(initial.bound, bound), 0)

    def outcome(self) -> Outcome:
        """During the first pass, this can be asked only after a Stop."""
        machine, parts = self._machine, list(self._estimates)
        branches, statistics = self._branches, list(self._statistics)
        if self._current:
            i, search = self._current
            so_far = search.outcome()
            parts[i] = parts[i].improved(so_far.best)
            branches += so_far.branches
            statistics.append(so_far.statistics)
        best = self._initial.at_most(machine.taken + machine.alive)
        if self._kernel is not None:
            best = best.improved(self._lifted(self._kernel.vertices, Estimate.total(parts)))
        elif machine.taken and machine.edges_left <= QUICK_EDGES:
            everything = np.arange(len(self._graph))
            best = best.improved(self._lifted(everything, Estimate.greedy(machine)))
        if not best.is_exact and len(self._graph.edges) <= QUICK_EDGES:
            best = best.improved(estimates.quick(self._graph, self._form, best.chosen))
        first_pass = Statistics(machine.removed(), {}, {}, [])
        return Outcome(best, branches, Statistics.total([first_pass, *statistics]))

    def _lifted(self, vertices: NDArray[np.intp], left: Estimate) -> Estimate:
        """The input's estimate, from one for what the first pass has left of it."""
        chosen, taken = self._machine.lifted(vertices[left.chosen]), self._machine.taken
        return Estimate(chosen, taken + left.size, taken + left.bound)

    def trace(self, outcome: Outcome) -> Trace | None:
        if self._joiner is None:
            return None
        if self._current:
            _, search = self._current
            if trace := search.trace(search.outcome()):
                self._joiner.add_search(trace)
        return self._joiner.trace(self._graph, self._settings, outcome)
