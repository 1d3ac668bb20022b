"""A search as Python drives it. Here vertices have the input graph's numbers."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mislab.catalog.settings import Settings
from mislab.compiler.fields import Callback
from mislab.compiler.memory import Caller, Form, lengthen
from mislab.engine.constraints import present, still_needed
from mislab.engine.runtime import build, compilation, switches
from mislab.engine.runtime.recorder import Recorder
from mislab.engine.runtime.registry import TARGETS
from mislab.engine.runtime.standing import bound_so_far, size_so_far, solution_so_far
from mislab.engine.search import search
from mislab.engine.sets import NONE, VertexSet, members
from mislab.engine.state import Graph, Search
from mislab.engine.statistics import Statistics
from mislab.trace.replay import Step

#: The time between two pauses that the budget is steered towards.
SLICE_SECONDS = 0.02
#: The budget starts here. It is capped, since some work costs far more per word than other work.
FIRST_BUDGET = 2_000
MAX_BUDGET = 30_000_000
MAX_SKELETON_ROWS = 4_000_000


class Stop(Exception):
    """Raised in a pause, or instead of an answer, to end the search there."""


@dataclass
class Host:
    """Who runs a search."""

    #: Called many times a second.
    pause: Callable[[], None]
    #: Gives the vertex of each of the first `asked` branchings.
    answer: Callable[[], int]
    asked: int = 0
    #: The number of a branching whose subtree is measured.
    watch: int | None = None
    #: Whether the search ends when the recorder wants no more.
    only_records: bool = False


class Machine:
    def __init__(
        self,
        n: int,
        edges: NDArray[np.integer],
        settings: Settings,
        form: Form,
        recorder: Recorder | None = None,
        skeleton: bool | Callable[[int], bool] = False,
        names: NDArray[np.intp] | None = None,
    ) -> None:
        self._settings, self._recorder = settings, recorder
        self._s = build.build(n, edges, settings, form, recorder is not None, bool(skeleton), names)
        self._call = Caller(self._s, form, compilation.ensure_ready)
        self._skeleton = [np.zeros(0, np.int32)]
        self._has_room = skeleton if callable(skeleton) else lambda _: True
        self._budget = FIRST_BUDGET * (100 if form == "compiled" else 1)
        self._resumed = 0.0
        self._is_over = False
        self._call(build.load)

    def run(self, host: Host) -> None:
        """Search to the end. An exception of the host, such as `Stop`, ends it early."""
        s = self._s
        s.asked, s.watch = host.asked, NONE if host.watch is None else host.watch
        try:
            self._switch(host)
            self._pause(host)
            self.enter(search, host)
        finally:
            self._flush()

    @property
    def state(self) -> Search:
        return self._s

    def enter(self, function: Callable[[Search], None], host: Host, **callbacks: Callback) -> None:
        """Call an entry function that searches, with these callbacks besides the usual ones."""
        self._s.budget, self._resumed = self._budget, time.perf_counter()
        self._call(
            function,
            pause=lambda: self._pause(host),
            ask=lambda: self._ask(host),
            switch=lambda: self._switch(host),
            dissect=lambda: self._dissect(host),
            grow=self._grow,
            lengthen_trail=self._lengthen_trail,
            flush=self._flush,
            **callbacks,
        )

    # What the engine calls

    def _pause(self, host: Host) -> None:
        if self._is_over:
            raise Stop
        if self._resumed:
            speedup = SLICE_SECONDS / max(time.perf_counter() - self._resumed, 1e-6)
            self._budget = min(max(1, int(self._budget * min(speedup, 2))), MAX_BUDGET)
        self._s.budget = self._budget
        self._flush()
        host.pause()
        self._resumed = time.perf_counter()

    def _ask(self, host: Host) -> None:
        self._flush()
        if self._is_over:
            raise Stop
        host.pause()
        alive = self._graph.alive
        self._s.answer = list(members(alive))[self._names(alive).index(host.answer())]

    def _switch(self, host: Host) -> None:
        if self._recorder is not None:
            s = self._s
            s.recording, s.switch_at = map(int, self._recorder.plan(s.steps))
            if host.only_records and not s.switch_at:
                self._is_over, s.budget = True, 0  # Only in a pause is there a solution to give.

    def _flush(self) -> None:
        s, recorder = self._s, self._recorder
        if recorder is not None and s.log_size:
            recorder.read(s.log[: s.log_size], self._call.text)
            s.log_size = 0
            if recorder.is_full and s.recording:
                s.switch_at = s.steps + 1
        if s.skeleton_size:
            self._skeleton.append(np.array(s.skeleton[: s.skeleton_size], np.int32))
            s.skeleton_size = 0
            is_full = sum(map(len, self._skeleton)) >= 4 * MAX_SKELETON_ROWS or s.steps >= 2**30
            if is_full or not self._has_room(self._skeleton[-1].nbytes):
                s.skeleton_room = 0

    def _grow(self) -> None:
        for g in (self._s.graphs[level] for level in range(self._s.graph_count)):
            for (count, room), names in build.GROWING.items():
                if getattr(g, count) == getattr(g, room):
                    setattr(g, room, 2 * getattr(g, room))
                    for name in names:
                        lengthen(g, name, getattr(g, room))

    def _lengthen_trail(self) -> None:
        g = self._graph
        g.trail_room = 2 * (g.trail_room + self._s.wanted)
        lengthen(g, "trail", g.trail_room)
        self._s.wanted = 0

    def _dissect(self, host: Host) -> None:
        from mislab.engine.runtime.bisection import BisectionError
        from mislab.engine.runtime.partition import dissect

        s, g, parameters = self._s, self._graph, self._settings.parameters
        rows = {}
        for v in members(g.alive):
            rows[v] = list(members(g.adjacent[v] & g.alive))
            if v % 16 == 0:
                host.pause()
        limits = int(parameters["levels"]), parameters["min_side"], int(parameters["max_separator"])
        try:
            found = dissect(rows, *limits, host.pause)
        except BisectionError:
            raise Stop from None
        for v, cell in found.cell.items():
            s.cell[g.name[v]] = cell
        s.cell_size[: s.cells] = [found.sizes.get(part, 0) for part in range(s.cells)]
        s.oversize, s.missing_side = found.oversize, found.missing_side

    # What the host may ask: in a pause, or after the search

    @property
    def branches(self) -> int:
        return self._s.branches

    @property
    def is_recording(self) -> bool:
        """Whether no step is missing so far."""
        return bool(self._s.recording and self._recorder and not self._recorder.is_full)

    def size_and_bound(self) -> tuple[int, int]:
        """While the search is not done: the size of a set found, and a bound on the optimum."""
        return self._call(size_so_far), self._call(bound_so_far)

    def solution(self, is_done: bool) -> list[int]:
        first = self._s.graphs[0]
        if not is_done:
            self._call(solution_so_far)
        name = first.name[:]
        return [name[v] for v in members(first.found[0] if is_done else first.solution)]

    @property
    def best(self) -> int:
        """After the search: the size that it counted."""
        return self._s.best

    def skeleton(self) -> NDArray[np.int32]:
        return np.concatenate(self._skeleton).reshape(-1, 4)[:MAX_SKELETON_ROWS]

    def statistics(self) -> Statistics:
        s = self._s
        depths = s.depths[:]
        while depths and not depths[-1]:
            depths.pop()
        return Statistics(
            removed=_by_name(switches.REDUCTIONS, s.removed_by[:]),
            reasons=_by_name(switches.REASONS, s.reasons[:]),
            fallbacks=_by_name(switches.FALLBACKS, s.fallbacks[:]),
            depths=depths,
            watched=None if s.watched == NONE else s.watched,
        )

    # What the host may ask while it answers

    def vertices(self) -> list[int]:
        return self._names(self._graph.alive)

    def neighbours(self) -> dict[int, list[int]]:
        g = self._graph
        alive, adjacent = g.alive, g.adjacent
        name = {v: g.name[v] for v in members(alive)}
        return {name[v]: [name[u] for u in members(adjacent[v] & alive)] for v in name}

    def candidates(self) -> dict[str, list[int]]:
        """The built-in candidates, by reason."""
        found = self._graph.candidates
        return {t.reason: self._names(found[t.number]) for t in TARGETS if t.is_offered}

    def constraints(self) -> list[tuple[list[int], int]]:
        """The open packing constraints: their members, and how many of those are needed."""
        g = self._graph
        needs = ((i, still_needed(g, i)) for i in range(g.constraints))
        return [(self._names(present(g, i)), needed) for i, needed in needs if needed > 0]

    def default(self) -> int:
        """Max-degree's choice."""
        return self._graph.name[self._s.answer]

    def ask_step(self) -> Step:
        """The step that ends the trace if no answer comes."""
        s = self._s
        counts = {"taken": s.taken, "best": s.best, "bound": s.bound, "branches": s.branches}
        offer: Any = {"candidates": self.candidates(), "default": self.default()}
        after = self._recorder.place_of(s.after) if self._recorder else s.after
        return {"kind": "ask", "after": after, **counts, **offer}

    @property
    def _graph(self) -> Graph:
        return self._s.graphs[self._s.level]

    def _names(self, vertices: VertexSet) -> list[int]:
        name = self._graph.name
        return [name[v] for v in members(vertices)]


def _by_name(names: Sequence[str], counts: list[int]) -> dict[str, int]:
    return {name: count for name, count in zip(names, counts, strict=True) if count}
