"""All the steps of a search whose recording stops early.

The search is deterministic, so a step that is missing is got by repeating the search with only
that part recorded.
"""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import overload

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.catalog.settings import Settings
from mislab.solving.control import Control
from mislab.solving.methods import ChosenSteps, Stepwise
from mislab.solving.pipeline import trace_of
from mislab.trace.model import Trace
from mislab.trace.outline import KINDS, Outline
from mislab.trace.packed import PackedSteps
from mislab.trace.replay import Step

#: A repeat records this many steps before and after the one that was asked for.
_BEFORE, _AFTER = 1_000, 4_000
EXCERPT = _BEFORE + _AFTER
_LEAVES = ("prune", "skip", "best", "part-best")
_ANOTHER_WAY = (
    "This step was not recorded, and the search took another way when it was run again: "
    "its strategy does not always make the same choices."
)


class RepeatError(ValueError):
    """The repeated search did not arrive at the steps that were asked for."""


@dataclass(frozen=True)
class _Excerpt:
    #: The steps that can be explained. The others are only the path to these.
    windows: list[range]
    numbers: NDArray[np.int64]
    steps: Sequence[Step]

    def get(self, index: int) -> Step | None:
        place = int(np.searchsorted(self.numbers, index))
        if place == len(self.numbers) or self.numbers[place] != index:
            return None
        step = self.steps[place]
        return {**step, "after": int(self.numbers[step["after"]])} if place else step


class WholeSteps(Sequence[Step]):
    """Reading a step that is not at hand takes as long as the search took to get there."""

    def __init__(
        self, recording: Sequence[Step], outline: Outline, graph: nx.Graph, settings: Settings
    ) -> None:
        self.outline = outline
        self._recording, self._graph, self._settings = recording, graph, settings
        self._excerpts: deque[_Excerpt] = deque(maxlen=2)
        self._leaves = outline.step[np.isin(outline.kind, [KINDS.index(k) for k in _LEAVES])]
        self._end = recording[-1]
        self._length = max(len(recording), int(outline.step[-1]) + 2)
        #: So many steps, from the first on, can be explained from the recording alone.
        self.recorded = self._length
        if self._length > len(recording):
            before = int(self._leaves.searchsorted(len(recording) - 1))
            self.recorded = int(self._leaves[before - 1]) + 1 if before else 0
            if self._end["optimal"] and outline.branches == self._end["branches"]:
                self._end = {**self._end, "gap": False}

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        if isinstance(index, slice):
            return [self[i] for i in range(self._length)[index]]
        index = range(self._length)[index]
        if index == self._length - 1:
            return self._end
        if index < len(self._recording) - 1:
            return self._recording[index]
        for excerpt in list(self._excerpts):
            if step := excerpt.get(index):
                return step
        self.fetch(self.windows_for(index))
        return self[index]

    def has(self, index: int) -> bool:
        """Whether all that the step's explanation reads is at hand."""
        windows = (window for excerpt in list(self._excerpts) for window in excerpt.windows)
        return index < self.recorded or index == len(self) - 1 or any(index in w for w in windows)

    def windows_for(self, index: int, others: Iterable[int] = ()) -> list[range]:
        """The steps around `index`, and the `others`.

        A caption looks ahead to what came of a choice, so each window runs on to a leaf.
        """
        windows: list[range] = []
        for start, last in [(index - _BEFORE, index + _AFTER), *((i, i) for i in others)]:
            place = int(self._leaves.searchsorted(last))
            stop = int(self._leaves[place]) + 1 if place < len(self._leaves) else len(self) - 1
            if not windows or start not in windows[0]:
                windows.append(range(max(start, 0), stop))
        return windows

    def fetch(self, windows: list[range], control: Control | None = None) -> None:
        """Repeat the search for these steps."""
        parts = [np.arange(r.start, r.stop) for w in windows for r in self.outline.keep(w)]
        numbers = np.unique(np.concatenate(parts))
        runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
        keep = [range(run[0], run[-1] + 1) for run in runs]
        method = Stepwise(self._settings, ChosenSteps(keep, PackedSteps()))
        try:
            steps = trace_of(self._graph, method, control).steps
        except KeyError as error:  # A step started from one that is not kept.
            raise RepeatError(_ANOTHER_WAY) from error
        if len(steps) <= len(numbers):
            stopped = "The search was stopped before it got to this step again."
            raise RepeatError(_ANOTHER_WAY if steps and steps[-1]["optimal"] else stopped)
        excerpt = _Excerpt(windows, numbers, steps)
        outline = self.outline
        for node in outline.branchings[np.isin(outline.step[outline.branchings], numbers)]:
            step = excerpt.get(int(outline.step[node])) or {}
            if (step["kind"], step.get("vertex")) != ("branch", outline.vertex[node]):
                raise RepeatError(_ANOTHER_WAY)
        self._excerpts.appendleft(excerpt)


def whole_trace(recording: Trace, outline: Outline, graph: nx.Graph, settings: Settings) -> Trace:
    """The recorded trace, with all the steps that the outline of its search knows of."""
    return replace(recording, steps=WholeSteps(recording.steps, outline, graph, settings))
