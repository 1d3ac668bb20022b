"""The search tree of a trace as the player shows it, and where its steps lie in it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from mislab.solving.whole import WholeSteps
from mislab.trace.explain.words import part_name
from mislab.trace.ledger import States
from mislab.trace.model import BEST_FOUND, Trace
from mislab.trace.outline import KINDS, Outline

#: As in close-up.mjs: only a tree of up to so many nodes may be drawn whole, with all its labels.
_MOST_WHOLE = 150


class SearchTree:
    """`own_choices` has the numbers, from 0, of the branchings that a person chose."""

    def __init__(self, trace: Trace, states: States, own_choices: range = range(0)) -> None:
        self._states, self._labels = states, trace.labels
        steps = self._steps = trace.steps
        outline = steps.outline if isinstance(steps, WholeSteps) else Outline.of_steps(steps)
        is_plan = trace.settings["strategy"] == BEST_FOUND
        outline = outline.untargeted(slice(None if is_plan else own_choices.start))
        kind, step = outline.kind.copy(), outline.step.copy()
        kind[outline.branchings[own_choices.start : own_choices.stop]] = KINDS.index("yours")
        if not trace.labels:  # The empty set is the best that an empty graph has.
            kind[0] = KINDS.index("best")
        if steps[-1]["kind"] == "ask":
            kind[-1], step[-1] = KINDS.index("ask"), len(steps) - 1
        self.outline = replace(outline, kind=kind, step=step)
        self._part_names: dict[int, dict[int, str]] = {}

    def node_of(self, index: int) -> int:
        """The node that a step belongs to."""
        while (step := self._steps[index])["kind"] in ("solved", "end"):
            index = step["after"]
        return self.outline.node_at(index)

    def outside_components(self, index: int) -> int:
        """The step itself or, if it lies in a component, the outermost split around it."""
        outline = self.outline
        for node in self._path_from(self.node_of(index)):
            parent = int(outline.parent[node])
            if node and KINDS[outline.kind[parent]] == "split" and self._is_component(node):
                index = int(outline.step[parent])
        return index

    def part_names(self, indices: Iterable[int]) -> dict[int, str]:
        """The letters, by node, of the components that a close-up may show at these steps.

        The outline cannot hold them, since they come from replaying the path to each split.
        """
        outline = self.outline
        nodes: Iterable[int] = range(len(outline))
        if len(outline) > _MOST_WHOLE:
            ends = {self.node_of(index) for index in indices}
            nodes = {node for end in ends for node in self._path_from(end)}
        splits = [node for node in nodes if KINDS[outline.kind[node]] == "split"]
        return {node: name for split in splits for node, name in self._parts_of(split).items()}

    def _parts_of(self, split: int) -> dict[int, str]:
        if split not in self._part_names:
            numbers = self._states.after(int(self.outline.step[split])).ledger.parts
            children = np.flatnonzero(self.outline.parent == split).tolist()
            self._part_names[split] = {
                child: part_name(number, self._labels)
                for child, number in zip(children, numbers, strict=False)
                if self._is_component(child)
            }
        return self._part_names[split]

    def _is_component(self, child: int) -> bool:
        """Whether a split's child searches a component, and does not add their sets up."""
        outline = self.outline
        takes_steps = bool(outline.step[child] > outline.first[child])
        return takes_steps or KINDS[outline.kind[child]] == "open"

    def _path_from(self, node: int) -> Iterator[int]:
        """The node and its ancestors, up to the root."""
        while node >= 0:
            yield node
            node = int(self.outline.parent[node])
