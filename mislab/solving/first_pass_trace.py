"""A first pass in a trace: its one step, and the searches of the kernel's parts behind it."""

from typing import Any

import numpy as np

from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.kernel import Kernel
from mislab.solving.outcome import Outcome
from mislab.trace.model import Trace
from mislab.trace.packed import PackedEdges
from mislab.trace.replay import Step


class Joiner:
    """Joins them as a split of the kernel, whose `components` are its parts."""

    def __init__(self, order: int, max_steps: int) -> None:
        self._max_steps = max_steps
        self._counts = {"taken": 0, "best": 0, "bound": order, "branches": 0}
        self._steps: list[Step] = [{"kind": "start", "after": None, **self._counts}]
        self._parts: list[list[int]] = []
        self._solved = 0
        #: Whether the pass is here, and no step is missing after it.
        self._is_whole = False

    @property
    def room(self) -> int:
        """How many steps the search of the next part may record."""
        room = self._max_steps - len(self._steps)
        return room if self._is_whole and room >= 2 else 0

    def add_pass(
        self, graph: IndexedGraph, kernel: Kernel, taken: int, reductions: list[list[Any]]
    ) -> None:
        edges = np.sort(kernel.vertices[kernel.edges])
        keys = (len(graph), 1)
        is_new = ~np.isin(edges @ keys, graph.edges.astype(np.int64) @ keys)
        self._counts["taken"] = taken
        left, added = kernel.vertices.tolist(), edges[is_new].tolist()
        self._add("first-pass", 0, reductions=reductions, kernel=left, added=added)
        self._parts = [left[part] for part in kernel.parts]
        if left:
            self._add("split", 1, components=self._parts)
        self._is_whole = True

    def add_search(self, trace: Trace) -> None:
        """The steps of the next part's search, from its `start` to its `end`."""
        start, *middle, end = trace.steps
        offset, branches, index = len(self._steps), self._counts["branches"], self._solved
        opening = {"kind": "component", "after": -1, "index": index, "focus": self._parts[index]}
        for step in (start | opening, *middle):
            step["after"] += offset
            step["branches"] += branches
            self._steps.append(step)
        self._is_whole = not end["gap"]
        if self._is_whole:
            self._counts["taken"] += end["taken"]
            self._counts["branches"] += end["branches"]
            dropped = sorted(set(self._parts[index]).difference(end["set"]))
            self._add("solved", offset - 1, index=index, take=end["set"], drop=dropped)
            self._solved += 1

    def trace(self, graph: IndexedGraph, settings: Settings, outcome: Outcome) -> Trace:
        best = outcome.best
        vertices = np.flatnonzero(best.chosen).tolist()
        gap = not self._is_whole or self._solved < len(self._parts)
        self._counts |= {"taken": best.size, "best": best.size, "branches": outcome.branches}
        if vertices and not gap:
            self._add("best", len(self._steps) - 1, set=vertices)
        elif not gap:
            self._add("prune", len(self._steps) - 1, cause="exhausted")
        self._counts["bound"] = best.bound
        self._add("end", 0, set=vertices, optimal=outcome.is_optimal, gap=gap)
        return Trace(graph.names, PackedEdges(graph.edges), settings.to_dict(), self._steps)

    def _add(self, kind: str, after: int, **fields: Any) -> None:
        self._steps.append({"kind": kind, "after": after, **self._counts, **fields})
