"""What an explanation is made of. Roles say what a thing is; the player decides how it looks."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import Literal

from mislab.trace.explain.words import part_name
from mislab.trace.model import Trace
from mislab.trace.replay import Position, Step

Edge = tuple[int, int]
#: `chosen` to `other` give a vertex its shape, and the last one given wins. `default` and
#: `candidate` add a ring, and `take`, `drop` and `defer` a badge.
VertexRole = Literal[
    "chosen", "focus", "support", "other", "default", "candidate", "take", "drop", "defer", "set"
]
EdgeRole = Literal["strong", "clique", "culprit", "half", "origin", "new"]


@dataclass(frozen=True)
class Mark:
    """Vertices with one role. `label` is for the legend, and `note` is written beside each."""

    role: VertexRole
    label: str
    vertices: Sequence[int]
    note: str = ""


@dataclass(frozen=True)
class Link:
    """Edges with one role. Only `origin` and `new` links are not edges of the graph shown."""

    role: EdgeRole
    label: str
    edges: Sequence[Edge]


@dataclass(frozen=True)
class Group:
    """One part of a partition, in its own tint, with `tag` on each of its vertices."""

    kind: Literal["piece", "clique", "cycle"]
    label: str
    tag: str
    vertices: Sequence[int]
    edges: Sequence[Edge] = ()


@dataclass
class Explanation:
    """A heading, at most three sentences, and highlights. In all texts, `{7}` is vertex 7."""

    title: str
    sentences: list[str]
    lesson: str
    marks: list[Mark] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)


@dataclass(frozen=True)
class Moment:
    """A step, with the state that it starts from."""

    trace: Trace
    index: int
    position: Position
    #: Whether the step belongs to the search of a component.
    nested: bool = False
    #: How many of the first branchings a person chose.
    own_choices: int = 0

    @property
    def step(self) -> Step:
        return self.trace.steps[self.index]

    @property
    def graph(self) -> dict[int, frozenset[int]]:
        return self.position.graph

    def degree(self, v: int) -> int:
        return len(self.graph[v])

    def part(self, index: int) -> str:
        """The name of a component, side or clique."""
        return part_name(index, self.trace.labels)

    def edges_within(self, vertices: Iterable[int]) -> list[Edge]:
        return [(u, v) for u, v in combinations(vertices, 2) if v in self.graph[u]]

    def edges_between(self, these: Iterable[int], those: Collection[int]) -> list[Edge]:
        return [(u, v) for u, v in product(these, those) if v in self.graph[u]]
