"""The local search of `engine.first_pass.weighting`, as Python drives it. It proves no bound."""

from collections.abc import Callable

from mislab.compiler.memory import Form
from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.graphs.indexed import Flags, IndexedGraph
from mislab.solving.estimates import Estimate
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress


class LocalSearch(Search):
    def __init__(self, graph: IndexedGraph, form: Form, start: Flags) -> None:
        self._order, self._start = len(graph), start
        self._machine = FirstPassMachine(len(graph), graph.edges, form)

    def run(self, pause: Callable[[], None]) -> None:
        with self._machine.pausing(pause) as machine:
            machine.search_with_weights(self._start)

    def progress(self) -> Progress:
        return Progress(0, self._machine.best_size, self._order, 0)

    def outcome(self) -> Outcome:
        return Outcome(Estimate(self._machine.best_set(), self._machine.best_size, self._order))
