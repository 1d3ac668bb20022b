"""The nodes of a search tree one at a time, for the close-up of the current path."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from mislab.solving.whole import WholeSteps
from mislab.trace.explain.words import name, part_name
from mislab.trace.ledger import States
from mislab.trace.model import Trace
from mislab.trace.outline import KINDS, Outline

#: A tree of up to this many nodes is sent whole. Of a larger one, only this many levels of a path.
_WHOLE_TREE = 150
_TREE_LEVELS = 10


@dataclass(frozen=True, slots=True)
class TreeNode:
    """A node of the search. Nodes are numbered in order of entry."""

    parent: int | None
    #: The first step of the node, and the one that decides its `kind`.
    first: int
    step: int
    #: One of the outline's kinds; or yours for a person's choice, and ask while it is awaited.
    kind: str
    children: list[int]
    #: The nodes in its subtree, itself included.
    size: int
    #: Whether its subtree found a new best set of the whole graph.
    improves: bool


class SearchTree:
    """`own_choices` is the number of branchings, from the first on, that a person chose."""

    def __init__(self, trace: Trace, states: States, own_choices: int = 0) -> None:
        self._states, self._labels = states, trace.labels
        steps = self._steps = trace.steps
        outline = steps.outline if isinstance(steps, WholeSteps) else Outline.of_steps(steps)
        self._own = outline.branchings[:own_choices].tolist()
        if self._own or not trace.labels:
            kind = outline.kind.copy()
            # A person aims at no target, and the empty set is the best that an empty graph has.
            kind[self._own or 0] = KINDS.index("branch" if self._own else "best")
            outline = replace(outline, kind=kind)
        self.outline = outline
        self._bests = np.flatnonzero(outline.kind == KINDS.index("best"))
        # A subtree ends with the last child of its last child, and so on.
        last = np.arange(len(outline), dtype=np.int32)
        np.maximum.at(last, outline.parent[1:], last[1:].copy())
        while not np.array_equal(further := last[last], last):
            last = further
        self._last = last

    def __len__(self) -> int:
        return len(self.outline)

    def __getitem__(self, number: int) -> TreeNode:
        outline, last = self.outline, int(self._last[number])
        kind, step = KINDS[outline.kind[number]], int(outline.step[number])
        if number in self._own:
            kind = "yours"
        elif number == len(self) - 1 and self._steps[-1]["kind"] == "ask":
            kind, step = "ask", len(self._steps) - 1
        bests = np.searchsorted(self._bests, [number, last + 1])
        return TreeNode(
            int(outline.parent[number]) if number else None,
            int(outline.first[number]),
            step,
            kind,
            self.children(number),
            last + 1 - number,
            bool(bests[0] < bests[1]),
        )

    def children(self, number: int) -> list[int]:
        children, child = [], number + 1
        while child <= self._last[number]:
            children.append(child)
            child = int(self._last[child]) + 1
        return children

    def node_of(self, index: int) -> int:
        """The node that a step belongs to."""
        while (step := self._steps[index])["kind"] in ("solved", "end"):
            index = step["after"]
        return self.outline.node_at(index)

    def is_component(self, number: int) -> bool:
        """Whether the node begins the search of a component, and is not a split's outcome."""
        outline = self.outline
        if not number or KINDS[outline.kind[outline.parent[number]]] != "split":
            return False
        return bool(outline.step[number] > outline.first[number]) or (
            KINDS[outline.kind[number]] == "open"
        )

    def outside_components(self, index: int) -> int:
        """The step itself or, if it lies in a component, the outermost split around it."""
        number = self.node_of(index)
        while number:
            parent = int(self.outline.parent[number])
            if self.is_component(number):
                index = int(self.outline.step[parent])
            number = parent
        return index

    def around(self, numbers: Iterable[int], levels: int) -> set[int]:
        """These nodes, their ancestors up to `levels` above them, and the children of all."""
        reach: dict[int, int] = {}
        for start in numbers:
            number, left = start, levels
            while number >= 0 and reach.get(number, -1) < left:
                reach[number] = left
                number, left = int(self.outline.parent[number]), left - 1
        return {*reach, *(child for number in reach for child in self.children(number))}

    def nodes(self, indices: Iterable[int]) -> dict[int, dict[str, Any]]:
        """The part of the search tree that is needed to draw these steps."""
        numbers: Iterable[int] = range(len(self))
        if len(self) > _WHOLE_TREE:
            numbers = sorted(self.around({self.node_of(i) for i in indices}, _TREE_LEVELS))
        return {n: {**asdict(self[n]), "label": self._label(n)} for n in numbers}

    def _label(self, number: int) -> str:
        """What the edge from a node's parent says."""
        outline = self.outline
        parent = int(outline.parent[number])
        if parent < 0:
            return ""
        if (vertex := outline.vertex[parent]) >= 0:
            return f"{'drop' if number == parent + 1 else 'take'} {name(vertex)}"
        if not self.is_component(number):
            return "total"
        parts = list(self._states.after(int(outline.step[parent])).ledger.parts)
        place = self.children(parent).index(number)
        return f"part {part_name(parts[place], self._labels)}"
