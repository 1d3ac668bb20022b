"""A trace seen from afar: where its branchings and new bests lie, and how best and bound move."""

from collections.abc import Sequence

import numpy as np

from mislab.solving.whole import EXCERPT, WholeSteps
from mislab.trace.outline import KINDS, Numbers
from mislab.trace.replay import Step
from mislab.views.player.tree import SearchTree

#: The ways of moving through a trace.
STRIDES = ("step", "branch", "targeted")
#: The scrubber's marks and the chart are thinned to this many places.
_RESOLUTION = 160


class Timeline:
    """The steps in `span`, which must not be empty."""

    def __init__(self, steps: Sequence[Step], tree: SearchTree, span: range) -> None:
        self._steps, self._tree, self.span = steps, tree, span
        branchings = self._deciding("branch", "targeted", "fallback", "yours", "ask")
        self._stops = {"branch": branchings, "targeted": self._deciding("targeted")}

    def clamp(self, index: int) -> int:
        return min(max(index, self.span[0]), self.span[-1])

    def neighbours(self, index: int, stride: str) -> tuple[int, int]:
        """The stops before and after `index`. Past the outermost, those are the span's ends."""
        if stride == "step":
            return self.clamp(index - 1), self.clamp(index + 1)
        stops = self._stops[stride]
        before, after = stops.searchsorted(np.array([index, index + 1], stops.dtype))
        return (
            int(stops[before - 1]) if before else self.span[0],
            int(stops[after]) if after < len(stops) else self.span[-1],
        )

    def window(self, index: int, stride: str, back: int, ahead: int) -> list[int]:
        """Step `index`, and the stops around it."""
        stops = {index}
        for direction, moves in enumerate((back, ahead)):
            stop = index
            for _ in range(moves):
                stops.add(stop := self.neighbours(stop, stride)[direction])
        return sorted(stops)

    def marks(self) -> dict[str, list[int]]:
        """The steps to mark on the scrubber, by kind."""
        marks = {**self._stops, "best": self._deciding("best")}
        return {kind: self._thin(indices) for kind, indices in marks.items()}

    def chart(self) -> list[tuple[int, int, int]]:
        """(step, best, bound) for the whole graph; a component's own counts do not move them.

        That of a long span ends where the recording does.
        """
        steps, span = self._steps, self.span
        places = range(span.start, span.stop, -(-len(span) // _RESOLUTION))
        first = self._stops["branch"][:1].tolist()
        wanted = {*places, *first, *self._deciding("best").tolist(), span[-1]}
        if isinstance(steps, WholeSteps) and len(span) > EXCERPT:
            wanted = {index for index in wanted if index < steps.recorded}
        counts = ((index, steps[self._tree.outside_components(index)]) for index in sorted(wanted))
        return [(index, step["best"], step["bound"]) for index, step in counts]

    def _deciding(self, *kinds: str) -> Numbers:
        """The steps of the span that decide a node of one of these kinds."""
        outline = self._tree.outline
        steps = outline.step[np.isin(outline.kind, [KINDS.index(kind) for kind in kinds])]
        return steps[(self.span.start <= steps) & (steps < self.span.stop)]

    def _thin(self, indices: Numbers) -> list[int]:
        """The first of the indices in each of the span's `_RESOLUTION` stretches."""
        stretches = (indices.astype(np.int64) - self.span.start) * _RESOLUTION // len(self.span)
        return list(indices[np.unique(stretches, return_index=True)[1]].tolist())
