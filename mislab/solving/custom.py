"""Strategies written as plain Python functions: what they see, and how they can fail."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import networkx as nx


class StrategyError(ValueError):
    """A custom strategy raised an exception, or returned no vertex of the current graph."""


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
    ) -> None:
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


def ask(strategy: Callable[[View], Hashable], name: str, view: View) -> Hashable:
    """The strategy's choice, checked."""
    try:
        vertex = strategy(view)
    except (Exception, SystemExit) as error:
        raise StrategyError(
            f"The strategy {name} raised {type(error).__name__}: {error}"
        ) from error
    try:
        view.degree(vertex)
    except (KeyError, TypeError):
        raise StrategyError(
            f"The strategy {name} returned {vertex!r:.80}, which is not a vertex of the current "
            "graph. It must return one of view.vertices."
        ) from None
    return vertex
