"""Solves a networkx graph: drives the engine, keeps the time, and checks what comes back."""

from __future__ import annotations

import numbers
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import networkx as nx

from mislab.custom import View, ask
from mislab.engine import compiler
from mislab.engine.codes import Signal
from mislab.engine.decode import TARGETED
from mislab.engine.machine import Machine
from mislab.indexed import IndexedGraph
from mislab.result import Progress, Result
from mislab.settings import CustomStrategy, Settings, SettingsError
from mislab.trace.model import Trace

MAX_STEPS = 200_000
#: Before the first compile, a graph of at most this many vertices is tried uncompiled for so long.
UNCOMPILED_VERTICES = 1_000
UNCOMPILED_SECONDS = 3.0


def solve(
    graph: nx.Graph,
    strategy: str | CustomStrategy = "max-degree",
    rules: Iterable[str] | None = None,
    bounds: Iterable[str] | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    record: bool = False,
    *,
    parameters: Mapping[str, float] | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Result:
    """Find a maximum independent set. The graph is not changed.

    Directions, repeated edges and self-loops are ignored.

    Args:
        strategy: One of `mislab.STRATEGIES`, or a function from a `View` to a vertex.
        rules: The rules that are on, with "mirrors" and "components". None is all of them.
        bounds: The bounds that are on. None is all of them.
        seed: Shuffles the order of the vertices, which decides ties.
        time_limit: In seconds, without compilation. A search that it stops returns a valid set
            and an upper bound, with `optimal` false.
        record: Keep the steps, as `result.trace`.
        parameters: The strategy's parameters, such as `{"k": 3}`. They default to the paper's.
        progress: Called many times a second while the search runs.
        cancel: Asked as often. If it returns true, the search stops as at a time limit.
    """
    settings = Settings.of(strategy, rules, bounds, seed, parameters)
    return run(
        graph, settings, time_limit=time_limit, record=record, progress=progress, cancel=cancel
    )


def run(
    graph: nx.Graph,
    settings: Settings,
    *,
    time_limit: float | None = None,
    record: bool = False,
    max_steps: int = MAX_STEPS,
    progress: Callable[[Progress], None] | None = None,
    cancel: Callable[[], bool] | None = None,
    engine: Literal["auto", "compiled", "python"] = "auto",
    moves: Sequence[int] = (),
    pause: bool = False,
    watch: int | None = None,
) -> Result:
    """`solve`, with the further controls that the app needs.

    Args:
        progress: May block; that time is not counted.
        engine: "auto" does not wait for the compiler if the search is short without it.
        moves: The vertices of the first branchings, as positions in `list(graph)`.
        pause: After the moves, stop at the next choice. The trace then ends with an `ask` step.
        watch: The number of a branching, from 0, whose subtree `statistics.watched` measures.
    """
    if time_limit is not None and not (isinstance(time_limit, numbers.Real) and time_limit >= 0):
        raise SettingsError(f"The time limit must be 0 or more seconds, not {time_limit!r}.")
    driver = Driver(
        IndexedGraph(graph),
        settings,
        time_limit=float("inf") if time_limit is None else time_limit,
        max_steps=max(2, max_steps) if record else 0,
        progress=progress,
        cancel=cancel or (lambda: False),
        moves=moves,
        pause=pause,
        watch=watch,
    )
    if engine == "python":
        return driver.search(compiled=False)
    if engine == "auto" and len(graph) <= UNCOMPILED_VERTICES and not compiler.is_ready():
        with suppress(TooSlowError):  # The compiled engine then makes the same search.
            return _uncompiled(driver)
    compiled = compiler.wait(driver.waiting)
    return driver.search(compiled)


_uncompiled_seconds = 0.0


def _uncompiled(driver: Driver) -> Result:
    """Many short searches are worth compiling for, just as one long search is."""
    global _uncompiled_seconds
    result = driver.search(compiled=False, impatient=True)
    _uncompiled_seconds += result.seconds
    if _uncompiled_seconds > UNCOMPILED_SECONDS:
        compiler.start_in_background()
    return result


class TooSlowError(Exception):
    """The uncompiled engine should leave this search to the compiled one."""


@dataclass
class Driver:
    """Answers the engine's signals until the search is done or must stop."""

    graph: IndexedGraph
    settings: Settings
    time_limit: float
    max_steps: int
    progress: Callable[[Progress], None] | None
    cancel: Callable[[], bool]
    moves: Sequence[int]
    pause: bool
    watch: int | None
    _started: float = 0.0
    _cancelled: bool = False

    def waiting(self) -> bool:
        """Report that nothing has happened yet, and say whether to go on waiting."""
        if self.progress:
            self.progress(Progress(0, 0, len(self.graph.labels), 0.0))
        return not self._is_cancelled()

    def search(self, compiled: bool, impatient: bool = False) -> Result:
        self._started = time.perf_counter()
        machine = self._machine(compiled)
        signal = Signal.PAUSED
        while not self._must_stop() and (signal := machine.advance()) != Signal.DONE:
            if impatient and self._seconds() > min(UNCOMPILED_SECONDS, self.time_limit):
                raise TooSlowError
            if signal == Signal.DISSECT:
                machine.dissect(self._must_stop)
            elif signal == Signal.ASK and not self._answer(machine):
                return self._result(machine, optimal=False, asking=True)
            self._report(machine)
        return self._result(machine, optimal=signal == Signal.DONE, asking=False)

    def _machine(self, compiled: bool) -> Machine:
        graph = self.graph
        machine = Machine(len(graph.labels), graph.edges, self.settings, self.max_steps, compiled)
        always = self.pause or callable(self.settings.strategy)
        machine.s.asked = sys.maxsize if always else len(self.moves)
        if self.watch is not None:
            machine.s.watch = self.watch
        return machine

    def _seconds(self) -> float:
        return time.perf_counter() - self._started

    def _is_cancelled(self) -> bool:
        self._cancelled = self._cancelled or self.cancel()
        return self._cancelled

    def _must_stop(self) -> bool:
        return self._seconds() >= self.time_limit or self._is_cancelled()

    def _report(self, machine: Machine) -> None:
        if self.progress:
            seconds = self._seconds()
            self.progress(Progress(machine.s.branches, *machine.size_and_bound(), seconds))
            self._started = time.perf_counter() - seconds

    def _answer(self, machine: Machine) -> bool:
        """Give the engine its next vertex. False if a person is to choose it."""
        number, strategy = machine.s.branches, self.settings.strategy
        if number < len(self.moves):
            vertex = self.moves[number]
            if vertex not in machine.names(machine.graph.alive):
                raise SettingsError(f"Move {number + 1} is not a vertex of the graph at that time.")
        elif callable(strategy) and not self.pause:
            view = View(
                self.graph.labels, machine.neighbours(), machine.candidates(), machine.default()
            )
            vertex = self.graph.index[ask(strategy, self.settings.strategy_name, view)]
        else:
            return False
        machine.answer(vertex)
        return True

    def _result(self, machine: Machine, optimal: bool, asking: bool) -> Result:
        s = machine.s
        last = machine.ask_step() if asking and s.recording else None
        gap = not (optimal and s.recording)
        if optimal:
            vertices, bound = sorted(machine.solution()), s.best
        else:
            bound = machine.size_and_bound()[1]
            machine.stop()
            vertices = self.graph.extend(machine.solution())
        chosen = self.graph.checked(vertices)
        if not s.best <= len(chosen) <= bound:
            raise RuntimeError(
                f"Solver bug: it counted {s.best} to {bound}, and has {len(chosen)}."
            )
        seconds = self._seconds()
        trace = None
        if self.max_steps:
            counts = {"taken": len(chosen), "best": len(chosen), "bound": bound}
            end = {"set": vertices, "optimal": optimal, "gap": gap}
            last = last or {"kind": "end", "after": 0, **counts, "branches": s.branches, **end}
            edges = self.graph.edges.tolist()
            trace = Trace(self.graph.labels, edges, self.settings.to_dict(), [*machine.steps, last])
        statistics = machine.statistics()
        return Result(
            size=len(chosen),
            independent_set=chosen,
            optimal=optimal,
            upper_bound=bound,
            branches=s.branches,
            targeted_branches=sum(statistics.reasons.get(reason, 0) for reason in TARGETED),
            seconds=seconds,
            compiled=machine.compiled,
            statistics=statistics,
            trace=trace,
        )
