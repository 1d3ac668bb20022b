"""A trace seen from afar: where its branchings and new bests lie, and how best and bound move."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from mislab.trace.replay import Step
from mislab.trace.tree import SearchTree

#: The ways of moving through a trace.
STRIDES = ("step", "branch", "targeted")
#: The scrubber's marks and the chart are thinned to this many places.
_RESOLUTION = 160


class Timeline:
    """The steps in `span`, which must not be empty."""

    def __init__(self, steps: Sequence[Step], tree: SearchTree, span: range) -> None:
        self._steps, self._tree, self.span = steps, tree, span
        branchings = [index for index in span if steps[index]["kind"] in ("branch", "ask")]
        targeted = [index for index in branchings if steps[index].get("targeted")]
        self.stops: dict[str, Sequence[int]] = {
            "step": span,
            "branch": branchings,
            "targeted": targeted,
        }

    def clamp(self, index: int) -> int:
        return min(max(index, self.span[0]), self.span[-1])

    def neighbours(self, index: int, stride: str) -> tuple[int, int]:
        """The stops before and after `index`. Past the outermost, those are the span's ends."""
        stops = self.stops[stride]
        before, after = bisect_left(stops, index), bisect_right(stops, index)
        return (
            stops[before - 1] if before else self.span[0],
            stops[after] if after < len(stops) else self.span[-1],
        )

    def window(self, index: int, stride: str, back: int, ahead: int) -> list[int]:
        """Step `index`, and the stops around it."""
        stops = self.stops[stride]
        at = bisect_left(stops, index)
        return sorted({index, *stops[max(at - back, 0) : at + ahead + 1]})

    def marks(self) -> dict[str, list[int]]:
        """The steps to mark on the scrubber, by kind."""
        nodes = self._tree.nodes
        bests = [node.step for node in nodes if node.kind == "best" and node.step in self.span]
        marks = {"branch": self.stops["branch"], "targeted": self.stops["targeted"], "best": bests}
        return {kind: self._thin(indices) for kind, indices in marks.items()}

    def chart(self) -> list[tuple[int, int, int]]:
        """(step, best, bound) for the whole graph; a component's own counts do not move them."""
        wanted = {*self._thin(self.span), *self.stops["branch"][:1], self.span[-1]}
        points = []
        best = bound = 0
        for index in range(self.span.stop):
            step = self._steps[index]
            improved = False
            if not self._tree.nodes[self._tree.node_of[index]].nested:
                improved = step["best"] > best and index in self.span
                best, bound = step["best"], step["bound"]
            if improved or index in wanted:
                points.append((index, best, bound))
        return points

    def _thin(self, indices: Sequence[int]) -> list[int]:
        """The first of the indices in each of the span's `_RESOLUTION` stretches."""
        firsts = {
            (index - self.span.start) * _RESOLUTION // len(self.span): index
            for index in reversed(indices)
        }
        return sorted(firsts.values())
