"""A search as Python drives it: in slices, speaking of the input graph's vertex numbers."""

import time
from collections.abc import Callable

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.engine import compiler
from mislab.engine.bitset import NONE, VertexSet, members
from mislab.engine.build import build
from mislab.engine.codes import Code, Fallback, Reason, Rule, Side, Signal
from mislab.engine.decode import decode
from mislab.engine.graph import N
from mislab.engine.memory import new_list
from mislab.engine.partition import dissect
from mislab.engine.search import advance
from mislab.engine.state import Graph
from mislab.engine.strategies.choice import FIRST_OFFERED
from mislab.result import Statistics
from mislab.settings import Settings
from mislab.trace.replay import Step

#: The length of a slice that the budget is steered towards.
SLICE_SECONDS = 0.02
#: The first budget. It doubles from there while slices are shorter than that.
FIRST_BUDGET = 500
#: Recording ends after this many numbers, so that a trace of a large graph still fits in memory.
MAX_LOGGED = 12_000_000


class Machine:
    """One search. With `max_steps` above 0, it records that many steps."""

    def __init__(
        self, n: int, edges: NDArray[np.int64], settings: Settings, max_steps: int, compiled: bool
    ) -> None:
        self.settings = settings
        self.compiled = compiled
        self.s = build(n, edges, settings, max_steps, compiled)
        self.steps: list[Step] = [
            {"kind": "start", "after": None, "taken": 0, "best": 0, "bound": n, "branches": 0}
        ]
        self._logged = 0
        self._budget = FIRST_BUDGET * (40 if compiled else 1)

    @property
    def graph(self) -> Graph:
        return self.s.graphs[self.s.level]

    def advance(self) -> Signal:
        """Search for one slice. The signal is DONE, PAUSED, DISSECT or ASK."""
        s = self.s
        s.budget = self._budget
        started = time.perf_counter()
        while (signal := self._advance()) == Signal.GROW:
            self._grow_trail()
        if s.budget <= 0:
            speedup = SLICE_SECONDS / max(time.perf_counter() - started, 1e-6)
            self._budget = max(1, int(self._budget * min(speedup, 2)))
        if s.log_size:
            self._empty_log()
        return signal

    def _advance(self) -> Signal:
        if self.compiled:
            return Signal(compiler.ensure_ready()(self.s.address))  # type: ignore[attr-defined]
        return advance(self.s)

    def _grow_trail(self) -> None:
        g = self.graph
        g.trail_capacity = 2 * (g.trail_capacity + self.s.wanted)
        trail = new_list(int, g.trail_capacity, 0, self.compiled)
        trail[: g.trail_size] = g.trail[: g.trail_size]
        g.trail = trail
        self.s.wanted = 0

    def _empty_log(self) -> None:
        s = self.s
        self.steps += decode(s.log[: s.log_size])
        self._logged += s.log_size
        s.log_size = 0
        if self._logged > MAX_LOGGED:
            s.recording = 0

    def stop(self) -> None:
        """End the search, with what is open completed greedily."""
        self.s.recording = 0
        self.s.stopping = 1
        self._advance()

    def dissect(self, stop: Callable[[], bool]) -> None:
        """Answer the signal DISSECT."""
        s, g, parameters = self.s, self.graph, self.settings.parameters
        graph = nx.Graph()
        graph.add_nodes_from(members(g.alive))
        graph.add_edges_from((u, v) for u in list(graph) for v in members(N(g, u)) if u < v)
        found = dissect(
            graph, int(parameters["levels"]), parameters["min_side"], s.max_separator, stop
        )
        for v, cell in found.cell.items():
            s.cell[g.name[v]] = cell
        s.cell_size[: s.cells] = [found.sizes.get(part, 0) for part in range(s.cells)]
        s.oversize = found.oversize
        s.missing_side = found.missing_side
        s.dissected = 1

    def names(self, vertices: VertexSet) -> list[int]:
        """The input graph's numbers for vertices of the current graph."""
        name = self.graph.name
        return [name[v] for v in members(vertices)]

    def neighbours(self) -> dict[int, list[int]]:
        """The current graph."""
        g = self.graph
        alive, adjacent = g.alive, g.adjacent
        name = {v: g.name[v] for v in members(alive)}
        return {name[v]: [name[u] for u in members(adjacent[v] & alive)] for v in name}

    def candidates(self) -> dict[str, list[int]]:
        """After the signal ASK: the built-in candidates, by reason."""
        found = self.graph.candidates_for
        return {
            reason.label: self.names(found[reason]) for reason in Reason if reason >= FIRST_OFFERED
        }

    def default(self) -> int:
        """After the signal ASK: max-degree's choice."""
        return self.graph.name[self.s.default]

    def ask_step(self) -> Step:
        """After the signal ASK: the step that ends the trace if no answer comes."""
        s = self.s
        counts = {"taken": s.taken, "best": s.best, "bound": s.bound, "branches": s.branches}
        offer = {"candidates": self.candidates(), "default": self.default()}
        return {"kind": "ask", "after": s.after, **counts, **offer}

    def answer(self, vertex: int) -> None:
        """Answer the signal ASK, with a vertex of the current graph."""
        alive = self.graph.alive
        self.s.answer = list(members(alive))[self.names(alive).index(vertex)]

    def solution(self) -> list[int]:
        first = self.s.graphs[0]
        return [first.name[v] for v in members(first.found[0])]

    def size_and_bound(self) -> tuple[int, int]:
        """Between slices: the size of a set that has been found, and a bound on the optimum."""
        s = self.s
        size = above = 0
        bounds = []
        for node in (s.stack[i] for i in range(1, s.top + 1)):
            if node.is_split or node.side == Side.DROP:
                bounds.append(node.bound)
            if node.is_split:
                size = max(size, above + node.outer_best)
                above += node.taken
        size = max(size, above + s.best)
        # All that is left to search lies below the first node that has work left.
        return size, max(size, bounds[0] if bounds else s.bound)

    def statistics(self) -> Statistics:
        s = self.s
        depths = s.depths[:]
        while depths and not depths[-1]:
            depths.pop()
        return Statistics(
            removed=_by_label(Rule, s.removed_by[:]),
            reasons=_by_label(Reason, s.reasons[:]),
            fallbacks=_by_label(Fallback, s.fallbacks[:]),
            depths=depths,
            watched=None if s.watched == NONE else s.watched,
        )


def _by_label(code: type[Code], counts: list[int]) -> dict[str, int]:
    return {code(i).label: count for i, count in enumerate(counts) if count}
