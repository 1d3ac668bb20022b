"""The search tree of a trace: its structure only. The player lays it out and collapses it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from mislab.trace.explain.words import name, part_name
from mislab.trace.model import Trace
from mislab.trace.replay import Step


@dataclass(slots=True)
class TreeNode:
    """A node of the search. Its number is its place in the tree's list, in order of entry."""

    parent: int | None
    #: What the edge from the parent says.
    label: str
    #: Whether it lies in the search of a component.
    nested: bool
    #: The first step of the node, the one that decides its `kind`, and the last of its subtree.
    first: int
    step: int
    last: int
    #: One of targeted, fallback, branch, split, prune, best, part-best, skip, ask, or open where
    #: the recording stops.
    kind: str = "open"
    children: list[int] = field(default_factory=list)
    #: The nodes in its subtree, itself included.
    size: int = 1
    #: Whether its subtree found a new best set of the whole graph.
    improves: bool = False


class SearchTree:
    """The nodes, and for each step the node that it belongs to."""

    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        self.nodes = [TreeNode(None, "", False, 0, 0, 0)]
        self.node_of: list[int] = []
        for index, step in enumerate(trace.steps):
            self.node_of.append(self._place(index, step))
        for node in reversed(self.nodes):
            if node.parent is not None:
                parent = self.nodes[node.parent]
                parent.size += node.size
                parent.last = max(parent.last, node.last)
                parent.improves |= node.improves

    def around(self, numbers: Iterable[int], levels: int) -> set[int]:
        """These nodes, their ancestors up to `levels` above them, and the children of all."""
        reach: dict[int, int] = {}
        for start in numbers:
            number: int | None = start
            left = levels
            while number is not None and reach.get(number, -1) < left:
                reach[number] = left
                number, left = self.nodes[number].parent, left - 1
        return {*reach, *(child for number in reach for child in self.nodes[number].children)}

    def _place(self, index: int, step: Step) -> int:
        """Enter the step into its node, which it may open, and return that node's number."""
        if step["kind"] in ("start", "end"):
            return 0
        number = self.node_of[step["after"]]
        previous = self._trace.steps[step["after"]]["kind"]
        if step["kind"] != "solved" and previous in ("branch", "split", "solved"):
            number = self._open(number, index, step)
        node = self.nodes[number]
        node.last = index
        if step["kind"] != "solved":
            node.step = index
            node.kind = _kind(step, node.nested)
            node.improves = node.kind == "best"
        return number

    def _open(self, parent: int, index: int, step: Step) -> int:
        if step["kind"] == "component":
            label = f"part {part_name(step['index'], self._trace.labels)}"
        elif step["kind"] in ("child", "skip"):
            label = f"{step.get('side', 'take')} {name(step['vertex'])}"
        else:
            label = "total"
        nested = self.nodes[parent].nested or step["kind"] == "component"
        self.nodes[parent].children.append(len(self.nodes))
        self.nodes.append(TreeNode(parent, label, nested, index, index, index))
        return len(self.nodes) - 1


def _kind(step: Step, nested: bool) -> str:
    kind: str = step["kind"]
    if kind == "branch":
        return "targeted" if step["targeted"] else "fallback" if "fallback" in step else kind
    if kind == "best" and nested:
        return "part-best"
    return kind if kind in ("split", "prune", "best", "skip", "ask") else "open"
