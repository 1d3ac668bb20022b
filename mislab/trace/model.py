"""A recorded search."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from mislab.trace.replay import Position, Step, path_to

if TYPE_CHECKING:
    import networkx as nx

#: The strategy of a search that makes the moves of the best tree found.
BEST_FOUND = "best-found"


@dataclass(frozen=True)
class Choice:
    """One branching: the graph of that moment, the vertex chosen, and why."""

    graph: nx.Graph
    vertex: Hashable
    reason: str
    #: The index of the branching in the trace's steps.
    step: int


@dataclass(eq=False)
class Trace:
    """The steps of a search, with its graph and settings. See docs/trace-format.md."""

    labels: Sequence[Hashable] = field(repr=False)
    edges: Sequence[Sequence[int]] = field(repr=False)
    settings: dict[str, Any]
    #: A list, unless the search was given another store.
    steps: Sequence[Step] = field(repr=False)

    def __len__(self) -> int:
        return len(self.steps)

    @property
    def complete(self) -> bool:
        """Whether every step of a finished search is here."""
        last = self.steps[-1]
        return last["kind"] == "end" and not last["gap"]

    def choices(self) -> Iterator[Choice]:
        """Each recorded branching, in order."""
        for index, before in self.positions():
            step = self.steps[index]
            if step["kind"] == "branch":
                vertex = self.labels[step["vertex"]]
                yield Choice(self._labelled(before), vertex, step["reason"], index)

    def graph_at(self, index: int) -> nx.Graph:
        """The graph that step `index` looks at, before its effects.

        A merged vertex has the label of one of its parts, and lists them all as `stands_for`.
        """
        return self._labelled(self.position_before(index))

    def position_before(self, index: int) -> Position:
        """The state that step `index` starts from. The cost is that of the path, not the trace."""
        # The input's edges go in last: removing them one vertex at a time takes cubic time.
        position = Position(dict.fromkeys(range(len(self.labels)), frozenset()))
        for earlier in path_to(self.steps, index)[:-1]:
            position.apply(self.steps[earlier])
        rows = {v: set(joined) for v, joined in position.graph.items()}
        for u, v in self.edges if rows else ():
            if u in rows and v in rows:
                rows[u].add(v)
                rows[v].add(u)
        position.graph = {v: frozenset(row) for v, row in rows.items()}
        return position

    def positions(self, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, Position]]:
        """Each step's index with the state that it starts from, valid until the next is drawn."""
        forks: dict[int, Position] = {}
        position = Position({})
        for index in range(start, len(self) if stop is None else min(stop, len(self))):
            step = self.steps[index]
            after = step["after"]
            if index == start or (after != index - 1 and after not in forks):
                position = self.position_before(index)
            elif after != index - 1:
                forks = {fork: saved for fork, saved in forks.items() if fork <= after}
                position = forks[after].copy()
            yield index, position
            position.apply(step)
            if step["kind"] in ("branch", "split", "solved"):
                forks[index] = position.copy()

    def _labelled(self, position: Position) -> nx.Graph:
        import networkx as nx  # It is slow to load, and `mislab solve` does without it.

        labels = self.labels
        graph = nx.Graph()
        graph.add_nodes_from(labels[v] for v in position.graph)
        graph.add_edges_from(
            (labels[u], labels[v]) for u, row in position.graph.items() for v in row if u < v
        )
        for v, parts in position.stands_for.items():
            if v in position.graph:
                graph.nodes[labels[v]]["stands_for"] = tuple(labels[part] for part in parts)
        return graph
