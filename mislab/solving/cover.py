"""A cover of a graph by few cliques. An independent set has at most one vertex of each."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mislab.compiler.memory import Form
from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.graphs.indexed import IndexedGraph


@dataclass(frozen=True, eq=False)
class Cover:
    """It is checked against the graph's edges, since a bound rests on it."""

    graph: IndexedGraph
    #: For each vertex, a number that only the other vertices of its clique have too.
    leaders: NDArray[np.int32]

    def __post_init__(self) -> None:
        sizes = np.bincount(self.leaders)
        pairs = int((sizes * (sizes - 1) // 2).sum())
        if len(self.leaders) != len(self.graph) or pairs != np.count_nonzero(self._is_inside):
            raise RuntimeError("Solver bug: its cover is not made of cliques.")

    def __len__(self) -> int:
        return int(np.count_nonzero(np.bincount(self.leaders)))

    @cached_property
    def _is_inside(self) -> NDArray[np.bool_]:
        first, second = self.leaders[self.graph.edges].T
        return np.asarray(first == second)

    def cliques(self) -> list[list[int]]:
        found: dict[int, list[int]] = {}
        for v, leader in enumerate(self.leaders.tolist()):
            found.setdefault(leader, []).append(v)
        return list(found.values())

    def edges_between(self) -> NDArray[np.int32]:
        """Those whose ends are in two cliques."""
        return self.graph.edges[~self._is_inside]


def covers(graph: IndexedGraph, form: Form, pause: Callable[[], None]) -> Iterator[Cover]:
    """Greedy covers of two kinds, the quicker first. Neither kind always has the fewer cliques."""
    with FirstPassMachine(len(graph), graph.edges, form).pausing(pause) as machine:
        yield Cover(graph, machine.cover_in_order())
        yield Cover(graph, machine.cover_largest_first())
