"""Runs one search of the engine: keeps the time, answers its questions, and checks its set."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mislab.catalog import BASELINES
from mislab.catalog.settings import Settings, SettingsError
from mislab.engine.runtime.machine import Host, Machine, Stop
from mislab.engine.runtime.memory import Form
from mislab.engine.runtime.recorder import Recorder
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import estimates
from mislab.solving.result import Progress, Result
from mislab.trace.replay import Step

#: The engine keeps a bit for each pair of vertices, several times over.
MAX_VERTICES = 50_000


class Clock:
    """A caller's time limit, progress and Stop. Time spent in `progress` is not counted."""

    def __init__(
        self,
        time_limit: float,
        progress: Callable[[Progress], None] | None,
        cancel: Callable[[], bool] | None,
    ) -> None:
        self.time_limit, self._progress, self._cancel = time_limit, progress, cancel
        self._is_cancelled = False
        self.restart()

    def restart(self) -> None:
        self._started = time.perf_counter()

    def seconds(self) -> float:
        return time.perf_counter() - self._started

    def is_cancelled(self) -> bool:
        self._is_cancelled = self._is_cancelled or bool(self._cancel and self._cancel())
        return self._is_cancelled

    def must_stop(self) -> bool:
        return self.seconds() >= self.time_limit or self.is_cancelled()

    def report(self, branches: int, size: int, upper_bound: int) -> None:
        self.tell(Progress(branches, size, upper_bound, 0))

    def tell(self, progress: Progress) -> None:
        """Report this, with the time filled in."""
        if self._progress:
            seconds = self.seconds()
            self._progress(replace(progress, seconds=seconds))
            self._started = time.perf_counter() - seconds


@dataclass
class Driver:
    """The fields are arguments of `solver.run`."""

    graph: IndexedGraph
    settings: Settings
    clock: Clock
    #: The numbers of the steps to record. None for no trace.
    wanted: Sequence[range] | None = None
    only_records: bool = False
    store: Any = None
    skeleton: bool | Callable[[int], bool] = False
    moves: Sequence[int] = ()
    pause: bool = False
    watch: int | None = None
    interim: Callable[[Callable[[], Result]], None] | None = None
    #: If the graph is a part of a kernel: the input, and the input's number of each vertex. The
    #: steps and a custom strategy then speak of the input's vertices.
    whole: tuple[IndexedGraph, NDArray[np.intp]] | None = None

    def search(self, form: Form, patience: float = float("inf")) -> Result | None:
        """The result; or None if there is none after `patience` seconds."""
        n, self._patience = len(self.graph), patience
        self._ask_step: Step | None = None
        self._recorder = None
        if self.wanted is not None:
            self._recorder = Recorder(n, self.wanted, [] if self.store is None else self.store)
        self._form = form
        self._input, self._names = self.graph, None
        if self.whole and (self._recorder or callable(self.settings.strategy)):
            self._input, self._names = self.whole
        machine = Machine(
            n, self.graph.edges, self.settings, form, self._recorder, self.skeleton, self._names
        )
        always = self.pause or callable(self.settings.strategy)
        host = Host(
            lambda: self._pause(machine),
            lambda: self._answer(machine),
            asked=sys.maxsize if always else len(self.moves),
            watch=self.watch,
            only_records=self.only_records,
        )
        is_done = machine.run(host)
        if not is_done and self.clock.seconds() > patience and not self.clock.is_cancelled():
            return None
        result, vertices = self._result(machine, is_done)
        if is_done:
            self.clock.report(result.branches, result.size, result.upper_bound)
        return self._with_trace(result, vertices, gap=not (is_done and machine.is_recording))

    def _pause(self, machine: Machine) -> None:
        self.clock.report(machine.branches, *machine.size_and_bound())
        if self.interim:
            self.interim(lambda: self._result(machine, False)[0])
        if self.clock.must_stop() or self.clock.seconds() > self._patience:
            raise Stop

    def _answer(self, machine: Machine) -> int:
        number, strategy = machine.branches, self.settings.strategy
        if number < len(self.moves):
            if self.moves[number] not in machine.vertices():
                raise SettingsError(f"Move {number + 1} is not a vertex of the graph at that time.")
            return self.moves[number]
        if callable(strategy) and not self.pause:
            from mislab.solving.custom import View, ask

            offer = machine.neighbours(), machine.candidates(), machine.default()
            view = View(self._input.names, *offer, machine.constraints())
            return self._index[ask(strategy, self.settings.strategy_name, view)]
        self._ask_step = machine.ask_step() if machine.is_recording else {}
        raise Stop

    @cached_property
    def _index(self) -> dict[Any, int]:
        vertices = range(len(self.graph)) if self._names is None else self._names.tolist()
        return {self._input.names[v]: v for v in vertices}

    def _result(self, machine: Machine, is_done: bool) -> tuple[Result, list[int]]:
        found: Any = machine.solution(is_done)
        flags = self.graph.flags(found if self._names is None else self._names.searchsorted(found))
        least, bound = (machine.best, machine.best) if is_done else machine.size_and_bound()
        if not is_done:
            estimate = estimates.quick(self.graph, self._form, flags)
            flags, bound = estimate.chosen, min(bound, estimate.bound)
        chosen = self.graph.checked(flags)
        if not least <= len(chosen) <= bound:
            raise RuntimeError(f"Solver bug: it counted {least} to {bound}, and has {len(chosen)}.")
        statistics = machine.statistics()
        targeted = (
            count for reason, count in statistics.reasons.items() if reason not in BASELINES
        )
        result = Result(
            size=len(chosen),
            independent_set=chosen,
            optimal=len(chosen) == bound and self._ask_step is None,
            upper_bound=bound,
            branches=machine.branches,
            targeted_branches=sum(targeted),
            seconds=self.clock.seconds(),
            compiled=machine.compiled,
            statistics=statistics,
            skeleton=machine.skeleton() if self.skeleton else None,
        )
        vertices = np.flatnonzero(flags) if self._names is None else self._names[flags]
        return result, vertices.tolist()

    def _with_trace(self, result: Result, vertices: list[int], gap: bool) -> Result:
        if self._recorder is None:
            return result
        from mislab.trace.model import Trace
        from mislab.trace.packed import PackedEdges

        counts = {"taken": result.size, "best": result.size, "bound": result.upper_bound}
        end = {"branches": result.branches, "set": vertices, "optimal": result.optimal, "gap": gap}
        steps = self._recorder.steps
        steps.append(self._ask_step or {"kind": "end", "after": 0, **counts, **end})
        edges = self.graph.edges.tolist() if self.store is None else PackedEdges(self.graph.edges)
        trace = Trace(self._input.names, edges, self.settings.to_dict(), steps)
        return replace(result, trace=trace)
