"""What a lesson is made of, and how the solver brings it to life."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from mislab.catalog import Entry
from mislab.graphs.samples import samples
from mislab.settings import Settings
from mislab.solver import run
from mislab.trace.model import Trace
from mislab.trace.replay import Step

#: Whether a step is one that a lesson is about.
Shows = Callable[[Trace, Step], bool]


@dataclass(frozen=True)
class Figure:
    graph: nx.Graph
    positions: dict[Hashable, tuple[float, float]]
    #: The name of the sample, if it is one.
    sample: str | None = None

    @classmethod
    def drawn(cls, picture: str, edges: str) -> Figure:
        """A graph from a picture of its one-letter vertices, and edges such as "ab bc".

        The vertices come in the order in which the edges name them, which decides ties.
        """
        positions: dict[Hashable, tuple[float, float]] = {
            letter: (column / 2, -row)
            for row, line in enumerate(picture.splitlines())
            for column, letter in enumerate(line)
            if letter.isalpha()
        }
        return cls(nx.freeze(nx.Graph([tuple(edge) for edge in edges.split()])), positions)

    @classmethod
    def of_sample(cls, name: str) -> Figure:
        sample = samples()[name]
        return cls(sample.graph, sample.positions, name)


@dataclass(frozen=True)
class Contrast:
    """Other settings to set beside a lesson's, and a name for each of the two."""

    settings: Settings
    ours: str
    theirs: str


@dataclass(frozen=True, eq=False)
class Lesson:
    entry: Entry
    figure: Figure
    settings: Settings
    #: The player opens at the first step that it accepts.
    shows: Shows
    watch: str
    question: str
    answer: str
    contrast: Contrast | None = None
    why_heading: str = "Why it is safe"
    #: Words before the definition, where a new idea begins.
    opening: str = ""
    #: Whether the player shows the search tree.
    tree: bool = True

    @cached_property
    def trace(self) -> Trace:
        trace = run(self.figure.graph, self.settings, record=True).trace
        assert trace is not None
        return trace

    @cached_property
    def step(self) -> int:
        return next(i for i, step in enumerate(self.trace.steps) if self.shows(self.trace, step))

    @cached_property
    def branches(self) -> dict[str, int]:
        """The branchings needed with the lesson's settings and with the contrasting ones."""
        if self.contrast is None:
            return {}
        return {
            self.contrast.ours: self.trace.steps[-1]["branches"],
            self.contrast.theirs: run(self.figure.graph, self.contrast.settings).branches,
        }


def step_with(**fields: object) -> Shows:
    return lambda trace, step: fields.items() <= step.items()
