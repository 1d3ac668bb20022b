"""Strategies written as plain Python functions: what they see, and how they can fail."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    import networkx as nx

#: A trace keeps so many characters of a reason.
MAX_REASON = 1_000
#: A mention is a label between two invisible characters, so a reason still prints as it reads.
_OPEN, _CLOSE = "\N{FIRST STRONG ISOLATE}", "\N{POP DIRECTIONAL ISOLATE}"
_MENTION = re.compile(f"({_OPEN}[^{_OPEN}{_CLOSE}]*{_CLOSE})")
_NUMBERS = (int, float, numbers.Real, Decimal, np.bool_)


class StrategyError(ValueError):
    """A custom strategy raised an exception, or returned something that cannot be used."""


@dataclass(frozen=True, eq=False)
class Choice:
    """What a strategy may return in place of a bare vertex, to explain itself in the player."""

    vertex: Hashable
    #: A sentence or two of plain text. `view.mention` names a vertex in it.
    reason: str | None = None
    #: A finite number for some or all of the vertices. They are only shown, and decide nothing.
    scores: Mapping[Any, float] | None = None


class Constraint(NamedTuple):
    """At least so many of these vertices are in the set."""

    members: tuple[Hashable, ...]
    at_least: int


class View:
    """The graph that is about to be branched on, with the input graph's labels. Read-only.

    A merged vertex has the label of one of its parts. Vertices always come in the search's own
    order, so that `max` and `min` break ties in the same way on every run.
    """

    def __init__(
        self,
        labels: Sequence[Hashable],
        neighbours: Mapping[int, Sequence[int]],
        candidates: Mapping[str, Sequence[int]],
        default: int,
        constraints: Sequence[tuple[Sequence[int], int]] = (),
        branchings: int = 0,
    ) -> None:
        #: The label of each position in the input graph, and the reverse for the vertices left.
        self._labels = labels
        self._positions = {labels[v]: v for v in neighbours}
        self._mentioned: dict[str, int] = {}
        self._branchings = branchings
        self._neighbours = {
            labels[v]: tuple(labels[u] for u in row) for v, row in neighbours.items()
        }
        self._candidates = {
            reason: dict.fromkeys(labels[v] for v in found).keys()
            for reason, found in candidates.items()
        }
        self._default = labels[default]
        self._constraints = tuple(
            Constraint(tuple(labels[v] for v in members), at_least)
            for members, at_least in constraints
        )

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        return tuple(self._neighbours)

    @property
    def candidates(self) -> Mapping[str, Set[Hashable]]:
        """The vertices that the built-in strategies would consider, by reason."""
        return MappingProxyType(self._candidates)

    @property
    def default(self) -> Hashable:
        """The vertex that max-degree would choose."""
        return self._default

    @property
    def constraints(self) -> tuple[Constraint, ...]:
        """The packing constraints that are not met yet, with the members that are left."""
        return self._constraints

    @property
    def branchings(self) -> int:
        """The number of branchings made before this one. After a first pass, within its part."""
        return self._branchings

    def mention(self, vertex: Hashable) -> str:
        """The vertex's name for the reason of a `Choice`. The player shows it as a vertex."""
        position = self._positions[vertex]
        text = str(vertex).replace(_OPEN, "").replace(_CLOSE, "")
        # Two labels may print alike, as 1 and "1" do.
        while self._mentioned.setdefault(mention := _OPEN + text + _CLOSE, position) != position:
            text += "\N{WORD JOINER}"
        return mention

    def neighbors(self, vertex: Hashable) -> tuple[Hashable, ...]:
        return self._neighbours[vertex]

    def degree(self, vertex: Hashable) -> int:
        return len(self._neighbours[vertex])

    @cached_property
    def graph(self) -> nx.Graph:
        """The same graph for networkx's algorithms, frozen."""
        import networkx as nx  # It is slow to load, and a study's workers mostly do without it.

        graph = nx.Graph()
        graph.add_nodes_from(self._neighbours)
        graph.add_edges_from((v, u) for v, row in self._neighbours.items() for u in row)
        return nx.freeze(graph)


class Answer(NamedTuple):
    """A strategy's choice, checked. Vertices are positions in the input graph."""

    vertex: int
    #: Pieces of text, and the vertices that are mentioned between them.
    reason: list[str | int]
    scores: dict[int, float]


def ask(strategy: Callable[[View], Hashable], name: str, view: View) -> Answer:
    try:
        choice = strategy(view)
    except (Exception, SystemExit) as error:
        raise StrategyError(
            f"The strategy {name} raised {type(error).__name__}: {error}"
        ) from error
    if not isinstance(choice, Choice):
        choice = Choice(choice)
    try:
        vertex = view._positions[choice.vertex]
    except (KeyError, TypeError):
        raise StrategyError(
            f"The strategy {name} returned {choice.vertex!r:.80}, which is not a vertex of the "
            "current graph. It must return one of view.vertices."
        ) from None
    return Answer(vertex, _reason(choice.reason, name, view), _scores(choice.scores, name, view))


def _reason(reason: object, name: str, view: View) -> list[str | int]:
    if reason is None:
        return []
    if not isinstance(reason, str):
        raise StrategyError(
            f"The strategy {name} gave the reason {reason!r:.80}, which is not text. "
            "Write Choice(vertex, reason=..., scores=...)."
        )
    text = reason[:MAX_REASON] + "…" * (len(reason) > MAX_REASON)
    return [view._mentioned.get(piece, piece) for piece in _MENTION.split(text) if piece]


def _scores(scores: Any, name: str, view: View) -> dict[int, float]:
    if scores is None:
        return {}
    try:
        given = dict(scores)
    except Exception as error:
        raise StrategyError(
            f"The strategy {name} gave the scores {scores!r:.80}. They must be a dict from "
            "vertices to numbers."
        ) from error
    checked = {}
    for vertex, score in given.items():
        if vertex not in view._positions:
            raise StrategyError(
                f"The strategy {name} gave a score to {vertex!r:.80}, which is not a vertex of the "
                "current graph. Score only those of view.vertices."
            )
        if (number := _finite(score)) is None:
            raise StrategyError(
                f"The strategy {name} gave the vertex {vertex!r:.80} the score {score!r:.80}, "
                "which is not a finite number. Leave out a vertex that has no score."
            )
        checked[view._positions[vertex]] = number
    return checked


def _finite(score: object) -> float | None:
    if not isinstance(score, _NUMBERS):
        return None
    try:
        number = float(score)
    except (OverflowError, ValueError):
        return None
    return number if math.isfinite(number) else None
