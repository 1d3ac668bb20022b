"""One search of the engine on a graph as it is: answers its questions, and closes its trace."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mislab.catalog.settings import SettingsError
from mislab.compiler.memory import Form
from mislab.engine.runtime.machine import Host, Machine, Stop
from mislab.engine.runtime.recorder import Recorder
from mislab.graphs import footprint
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import estimates
from mislab.solving.estimates import Estimate
from mislab.solving.methods import ChosenSteps, Stepwise
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress
from mislab.trace.model import Trace
from mislab.trace.packed import PackedEdges
from mislab.trace.replay import Step

#: The engine keeps a bit for each pair of vertices, several times over.
MAX_VERTICES = 50_000


class DirectSearch(Search):
    def __init__(
        self,
        graph: IndexedGraph,
        method: Stepwise,
        form: Form,
        part_of: tuple[IndexedGraph, NDArray[np.intp]] | None = None,
    ) -> None:
        """For a part of a kernel, `part_of` is the input and each vertex's number there.

        The steps and a custom strategy then speak of the input's vertices.
        """
        self._graph, self._method, self._form = graph, method, form
        n, settings, record = len(graph), method.settings, method.record
        steps = [] if not record or record.store is None else record.store
        self._recorder = Recorder(n, record.ranges, steps) if record else None
        is_shown = record or callable(settings.strategy)
        self._input, self._numbers = graph, None
        if part_of and is_shown:
            self._input, self._numbers = part_of
        footprint.expect("pairs of vertices", n * n)
        self.machine = Machine(
            n, graph.edges, settings, form, self._recorder, method.skeleton, self._numbers
        )
        self._is_done = False
        self._ask_step: Step | None = None

    def run(self, pause: Callable[[], None]) -> None:
        method = self._method
        only_records = isinstance(method.record, ChosenSteps)
        self.machine.run(Host(pause, self._answer, self._asked, method.watch, only_records))
        self._is_done = True

    def progress(self) -> Progress:
        return Progress(self.machine.branches, *self.machine.size_and_bound(), 0)

    def outcome(self) -> Outcome:
        machine, numbers = self.machine, self._numbers
        found: Any = machine.solution(self._is_done)
        chosen = self._graph.flags(found if numbers is None else numbers.searchsorted(found))
        if self._is_done:
            best = Estimate(chosen, machine.best, machine.best)
        else:
            counted, bound = machine.size_and_bound()
            quick = estimates.quick(self._graph, self._form, chosen)
            best = Estimate(quick.chosen, max(counted, quick.size), min(bound, quick.bound))
        skeleton = machine.skeleton() if self._method.skeleton else None
        is_waiting = self._ask_step is not None
        return Outcome(best, machine.branches, machine.statistics(), skeleton, is_waiting)

    def trace(self, outcome: Outcome) -> Trace | None:
        if self._recorder is None or self._method.record is None:
            return None
        best, steps, edges = outcome.best, self._recorder.steps, self._graph.edges
        vertices = (
            np.flatnonzero(best.chosen) if self._numbers is None else self._numbers[best.chosen]
        )
        counts = {"taken": best.size, "best": best.size, "bound": best.bound}
        end = {
            "branches": outcome.branches,
            "set": vertices.tolist(),
            "optimal": outcome.is_optimal,
        }
        gap = not (self._is_done and self.machine.is_recording)
        steps.append(self._ask_step or {"kind": "end", "after": 0, **counts, **end, "gap": gap})
        listed = edges.tolist() if self._method.record.store is None else PackedEdges(edges)
        return Trace(self._input.names, listed, self._method.settings.to_dict(), steps)

    @property
    def _asked(self) -> int:
        """So many first choices are left to `_answer`."""
        method = self._method
        is_always_asked = method.pause or callable(method.settings.strategy)
        return sys.maxsize if is_always_asked else len(method.moves)

    def _answer(self) -> int:
        machine, moves, settings = self.machine, self._method.moves, self._method.settings
        if (number := machine.branches) < len(moves):
            if moves[number] not in machine.vertices():
                raise SettingsError(f"Move {number + 1} is not a vertex of the graph at that time.")
            return moves[number]
        if callable(settings.strategy) and not self._method.pause:
            from mislab.solving.custom import View, ask

            offer = machine.neighbours(), machine.candidates(), machine.default()
            view = View(self._input.names, *offer, machine.constraints(), number)
            answer = ask(settings.strategy, settings.strategy_name, view)
            if self._recorder and machine.is_recording:
                self._recorder.explain(answer.reason, answer.scores)
            return answer.vertex
        self._ask_step = machine.ask_step() if machine.is_recording else {}
        raise Stop
