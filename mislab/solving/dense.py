"""The search without reductions of `engine.dense`, as Python drives it."""

from collections.abc import Callable

import numpy as np

from mislab.compiler.fields import words_for
from mislab.compiler.memory import Caller, Form, allocate, new_record, shared_list
from mislab.engine.dense.search import search_dense
from mislab.engine.dense.state import Dense
from mislab.engine.runtime import compilation
from mislab.engine.sets import listed, size
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import estimates
from mislab.solving.estimates import Estimate
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress

#: The work between two pauses: some milliseconds.
BUDGET = {"compiled": 5_000_000, "plain": 10_000, "checked": 10_000}


class DenseSearch(Search):
    def __init__(self, graph: IndexedGraph, form: Form) -> None:
        self._graph, self._form, self._is_done = graph, form, False
        self._d = d = new_record(Dense, form)
        d.order, d.words, d.random = len(graph), words_for(len(graph)), 1
        allocate(d, Dense, form, d.order + 2, {"ends": 0}, d.words)
        ends = np.require(graph.edges, np.int32, ["C", "W"]).ravel()
        d.ends, d.end_count = shared_list(ends, form), len(ends)

    def run(self, pause: Callable[[], None]) -> None:
        def renew_budget() -> None:
            self._d.budget = BUDGET[self._form]
            pause()

        Caller(self._d, self._form, compilation.ensure_ready)(search_dense, pause=renew_budget)
        self._is_done = True

    def progress(self) -> Progress:
        return Progress(self._d.branches, size(self._d.best), len(self._graph), 0)

    def outcome(self) -> Outcome:
        d, graph = self._d, self._graph
        chosen = graph.flags(np.argsort(d.position[: d.order])[listed(d.best)].tolist())
        if self._is_done:
            return Outcome(Estimate.of(chosen, size(d.best)), d.branches)
        return Outcome(estimates.quick(graph, self._form, chosen), d.branches)
