"""Every node of a search in a few arrays, also where the recording of its steps has stopped."""

import base64
import hashlib
import zlib
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from mislab.trace.replay import Step
from mislab.trace.skeleton import MARKS

Numbers = NDArray[np.int32]

#: What became of a node. The first three are branchings, and "open" is one that was not decided.
#: Only the player knows the last two: a branching that a person chose, and one that awaits them.
KINDS = (
    *("branch", "targeted", "fallback", "split", "prune", "skip", "best", "part-best", "open"),
    *("yours", "ask"),
)
_BRANCHINGS = KINDS[:3]


@dataclass(frozen=True, eq=False)
class Outline:
    """A search tree. Each array has an entry per node, in the order in which they were entered."""

    #: -1 at the root.
    parent: Numbers
    #: An index into `KINDS`.
    kind: Numbers
    #: The step that enters the node, the one that this starts from, and the one that decides it.
    first: Numbers
    after: Numbers
    step: Numbers
    #: The vertex of a branching, or -1.
    vertex: Numbers

    @classmethod
    def of(cls, skeleton: Numbers) -> Self:
        """From the rows (step, after, mark, vertex) of `Result.skeleton`."""
        # The root is entered as a child is, by a row of its own.
        root = np.array([[0, 0, MARKS.index("drop"), -1]], np.int32)
        step, after, mark, vertex = np.concatenate([root, skeleton]).T
        source = np.searchsorted(step, after, side="right") - 1
        is_solved = _among(mark, MARKS, "solved")
        is_fork = _among(mark, MARKS, "split", "solved", *_BRANCHINGS)
        enters = is_fork[source] & ~is_solved
        enters[0] = True
        node = np.cumsum(enters, dtype=np.int32) - 1
        # The later components of a split start from `solved` rows, which lead back to the split.
        owner = node[_follow(np.where(is_solved, source, np.arange(len(step))))]
        parent = owner[source[enters]]
        parent[0] = -1

        kind_of_mark = np.array([KINDS.index(m if m in KINDS else "open") for m in MARKS], np.int32)
        decides = np.flatnonzero(kind_of_mark[mark] != KINDS.index("open"))
        last = np.flatnonzero(enters)
        last[node[decides]] = decides
        kind = kind_of_mark[mark[last]]
        is_top = _among(mark[enters], MARKS, "component") | (parent < 0)
        is_nested = _follow(np.where(is_top, np.arange(len(parent)), parent)) > 0
        kind[is_nested & _among(kind, KINDS, "best")] = KINDS.index("part-best")
        chosen = np.where(_among(kind, KINDS, *_BRANCHINGS), vertex[last], -1)
        return cls(parent, kind, step[enters], after[enters], step[last], chosen)

    @classmethod
    def of_steps(cls, steps: Iterable[Step]) -> Self:
        """The tree as far as it was recorded."""
        rows = [
            (index, step["after"], MARKS.index(mark), step.get("vertex", step.get("index", -1)))
            for index, step in enumerate(steps)
            if (mark := _mark(step)) in MARKS
        ]
        return cls.of(np.array(rows, np.int32).reshape(-1, 4))

    def __len__(self) -> int:
        return len(self.parent)

    @cached_property
    def branchings(self) -> NDArray[np.intp]:
        """The nodes that branch, in order."""
        return np.flatnonzero(self.vertex >= 0)

    @property
    def branches(self) -> int:
        return len(self.branchings)

    def count(self, kind: str) -> int:
        return int(np.count_nonzero(_among(self.kind, KINDS, kind)))

    def untargeted(self, among: slice | list[int] = slice(None)) -> Self:
        """With these branchings, counted from 0, as plain ones.

        The solver calls every choice that it is handed targeted, but a given move aims at nothing.
        """
        kind, nodes = self.kind.copy(), self.branchings[among]
        kind[nodes[_among(kind[nodes], KINDS, "targeted")]] = KINDS.index("branch")
        return replace(self, kind=kind)

    def node_at(self, step: int) -> int:
        """The last node that was entered by this step."""
        return int(np.searchsorted(self.first, step, side="right")) - 1

    def subtree(self, node: int) -> range:
        """The node and all below it."""
        outside = np.flatnonzero(self.parent[node + 1 :] < node)
        return range(node, node + 1 + int(outside[0]) if len(outside) else len(self))

    def parting_from(self, other: Self) -> int | None:
        """The first node at which the two searches do different things, as far as both are known.

        Up to there both have the same nodes, so it has this number in both.
        """
        both = slice(min(len(self), len(other)))
        kinds = self.kind[both], other.kind[both]
        differs = self.vertex[both] != other.vertex[both]
        differs |= (self.vertex[both] < 0) & (kinds[0] != kinds[1])
        differs |= self.parent[both] != other.parent[both]
        differs &= ~(_among(kinds[0], KINDS, "open") | _among(kinds[1], KINDS, "open"))
        return int(differs.argmax()) if differs.any() else None

    @cached_property
    def depth(self) -> Numbers:
        """The number of branchings above each node."""
        return self._above(self.vertex >= 0)

    @cached_property
    def is_in_piece(self) -> NDArray[np.bool_]:
        """Whether each node lies below a split that branching brought about."""
        return self._above(_among(self.kind, KINDS, "split") & (self.depth > 0)) > 0

    def _above(self, counts: NDArray[np.bool_]) -> Numbers:
        """How many of each node's ancestors count. Each round doubles the reach."""
        link = np.maximum(self.parent, 0)
        total = (counts[link] & (self.parent >= 0)).astype(np.int32)
        while link.any():
            total, link = total + total[link], link[link]
        return total

    def keep(self, window: range) -> list[range]:
        """These steps and all that they start from, as `ChosenSteps` takes them."""
        node = self.node_at(window.start)
        decided = self.kind[node] != KINDS.index("open")
        spans = [(self.first[node], self.step[node] + 1 if decided else window.start)]
        while (parent := int(self.parent[node])) >= 0:
            spans.append((self.first[parent], self.step[parent] + 1))
            if self.kind[parent] == KINDS.index("split"):
                elders = parent + np.flatnonzero(self.parent[parent : node + 1] == parent)
                spans += [(solved, solved + 1) for solved in self.after[elders]]
            node = parent
        before = [(int(start), min(int(stop), window.start)) for start, stop in spans]
        kept: list[range] = []
        for start, stop in sorted([*before, (window.start, window.stop)]):
            if kept and start <= kept[-1].stop:
                kept[-1] = range(kept[-1].start, max(stop, kept[-1].stop))
            elif start < stop:
                kept.append(range(start, stop))
        return kept

    def data(self, labels: Sequence[Hashable]) -> dict[str, Any]:
        """What `outline.mjs` reads: columns of small numbers, in byte planes, deflated."""
        columns: list[NDArray[Any]] = [
            self.kind,
            np.bincount(self.parent[1:], minlength=len(self)),
            self.first - np.concatenate([[0], self.step[:-1]]),
            self.step - self.first,
            self.vertex + 1,
        ]
        planes = np.stack(columns).astype("<u4").view(np.uint8).reshape(-1, 4).T
        packed = zlib.compress(planes.tobytes(), 3)
        names = {str(v): str(labels[v]) for v in np.unique(self.vertex[self.branchings])}
        return {
            "id": hashlib.sha256(packed + repr(names).encode()).hexdigest()[:16],
            "kinds": KINDS,
            "names": names,
            "columns": base64.b64encode(packed).decode(),
        }


def _mark(step: Step) -> str:
    if step["kind"] == "branch":
        return "targeted" if step["targeted"] else "fallback" if "fallback" in step else "branch"
    return str(step["side"] if step["kind"] == "child" else step["kind"])


def _among(codes: Numbers, names: Sequence[str], *wanted: str) -> NDArray[np.bool_]:
    return np.array([name in wanted for name in names])[codes]


def _follow(link: NDArray[np.intp]) -> NDArray[np.intp]:
    """Where each chain of links ends, at an entry that links to itself."""
    while not np.array_equal(further := link[link], link):
        link = further
    return link
