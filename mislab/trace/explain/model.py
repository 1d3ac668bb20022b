"""What an explanation is made of. Roles say what a thing is; the player decides how it looks."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import Literal

from mislab.trace.explain.words import count, part_name, tag_name
from mislab.trace.ledger import Ledger, parts_of
from mislab.trace.model import Trace
from mislab.trace.replay import Position, Step

Edge = tuple[int, int]
#: `present` to `other` give a vertex its shape, and the last one given wins. `default` and
#: `candidate` add a ring, and `take`, `drop` and `defer` a badge.
#: Those from `made` on belong to What if.
VertexRole = Literal[
    "present",
    "chosen",
    "focus",
    "support",
    "other",
    "default",
    "candidate",
    "take",
    "drop",
    "defer",
    "set",
    "made",
    "unfinished",
    "heat-0",
    "heat-1",
    "heat-2",
    "heat-3",
    "heat-4",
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
    #: The number of its tint, if that is not its place among the groups.
    tint: int | None = None


@dataclass(frozen=True)
class Ranking:
    """A table with a row for each of the best few vertices. The last column is the score."""

    headings: Sequence[str]
    vertices: Sequence[int]
    rows: Sequence[Sequence[str]]
    #: The column by which the first vertex leads most, if it leads.
    decisive: int | None


@dataclass(frozen=True)
class Stage:
    """One of the pictures in which a step can be gone through."""

    explanation: Explanation
    #: While a set unfolds: the vertices that enter it here, and those now known to stay out.
    joins: Sequence[int] = ()
    leaves: Sequence[int] = ()


@dataclass
class Explanation:
    """A heading, at most three sentences, and highlights. In all texts, `{7}` is vertex 7."""

    title: str
    sentences: list[str]
    lesson: str
    marks: list[Mark] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    #: The groups for the inset, if it should not have all of them.
    close_up: Sequence[Sequence[int]] = ()
    stages: Sequence[Stage] = ()
    ranking: Ranking | None = None
    is_from_paper: bool = True


@dataclass(frozen=True)
class Moment:
    """A step, with the state that it starts from."""

    trace: Trace
    index: int
    position: Position
    ledger: Ledger
    #: How many of the first branchings a person chose.
    own_choices: range = range(0)

    @property
    def step(self) -> Step:
        return self.trace.steps[self.index]

    @property
    def graph(self) -> dict[int, frozenset[int]]:
        return self.position.graph

    @property
    def nested(self) -> bool:
        """Whether the step belongs to the search of a component."""
        return bool(self.ledger.component) or self.step["kind"] == "component"

    def degree(self, v: int) -> int:
        return len(self.graph[v])

    def tag(self, index: int) -> str:
        """The name of a clique or cycle of a cover."""
        return tag_name(index, self.trace.labels)

    def piece(self, noun: str, number: int, vertices: Sequence[int]) -> Group:
        tag = part_name(number, self.trace.labels)
        label = f"{noun} {tag}: {count(len(vertices), 'vertex')}"
        return Group("piece", label, tag, vertices, tint=number)

    def pieces(self, noun: str) -> list[Group]:
        """The parts into which the step divides the graph, in the order of their names."""
        parts = parts_of(self.step)
        numbered = sorted(zip(self.ledger.numbers_for(parts), parts, strict=True))
        return [self.piece(noun, number, part) for number, part in numbered]

    @property
    def component(self) -> Group:
        """The component of a split that the step names by its `index`."""
        number, vertices = list(self.ledger.parts.items())[self.step["index"]]
        return self.piece("component", number, sorted(vertices))

    @property
    def constraint(self) -> tuple[int, Step]:
        """The step that made the witness's constraint, and the constraint as it was then."""
        wanted = self.step["witness"]["constraint"]
        return next(made for made in reversed(self.ledger.constraints) if made[1]["id"] == wanted)

    def edges_within(self, vertices: Iterable[int]) -> list[Edge]:
        return [(u, v) for u, v in combinations(vertices, 2) if v in self.graph[u]]

    def edges_between(self, these: Iterable[int], those: Collection[int]) -> list[Edge]:
        return [(u, v) for u, v in product(these, those) if v in self.graph[u]]
