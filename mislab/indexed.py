"""A simple undirected graph with its vertices numbered, and the check of a set against it."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False)
class IndexedGraph:
    labels: Sequence[Hashable]
    #: Shape (m, 2), sorted, with the smaller end first and no repeat.
    edges: NDArray[Any]

    @classmethod
    def of(cls, graph: nx.Graph | IndexedGraph) -> IndexedGraph:
        """The simple graph behind any networkx graph. Self-loops are ignored."""
        if isinstance(graph, IndexedGraph):
            return graph
        import networkx as nx

        if not isinstance(graph, nx.Graph):
            raise TypeError(
                f"Expected a networkx graph, not {type(graph).__name__}. "
                "mislab.read_graph reads one from a file."
            )
        rows = dict(graph.adjacency())
        labels = list(graph)
        n, index = len(labels), {label: v for v, label in enumerate(labels)}
        tails = np.repeat(np.arange(n), np.fromiter((len(rows[v]) for v in labels), np.int64, n))
        ends = chain.from_iterable(rows[label] for label in labels)
        heads = np.fromiter(map(index.__getitem__, ends), np.int64, len(tails))
        wanted = tails != heads if graph.is_directed() else tails < heads
        tails, heads = tails[wanted], heads[wanted]
        pairs = np.sort(np.minimum(tails, heads) * n + np.maximum(tails, heads))
        pairs = pairs[np.diff(pairs, prepend=-1) > 0]
        return cls(labels, np.column_stack(np.divmod(pairs, max(n, 1))).astype(np.int32))

    def __len__(self) -> int:
        return len(self.labels)

    def extend(self, vertices: Sequence[int]) -> list[int]:
        """The set, with every further vertex that fits."""
        chosen, (first, second) = self._mask(vertices), self.edges.T
        free = ~chosen
        free[first[chosen[second]]] = free[second[chosen[first]]] = False
        first, second = self.edges[free[first] & free[second]].T
        starts = np.searchsorted(first, np.arange(len(self) + 1))
        for v in np.flatnonzero(free).tolist():
            if free[v]:
                free[second[starts[v] : starts[v + 1]]] = False
        return list(np.flatnonzero(chosen | free).tolist())

    def checked(self, vertices: Sequence[int]) -> set[Hashable]:
        """The labels of these vertices, after making sure that there is no edge among them."""
        chosen = self._mask(vertices)
        for u, v in self.edges[chosen[self.edges[:, 0]] & chosen[self.edges[:, 1]]][:1].tolist():
            names = f"{self.labels[u]!r} and {self.labels[v]!r}"
            raise RuntimeError(f"Solver bug: its set holds the neighbours {names}.")
        if isinstance(self.labels, np.ndarray):
            return set(self.labels[chosen].tolist())
        return {self.labels[v] for v in vertices}

    def _mask(self, vertices: Sequence[int]) -> NDArray[np.bool_]:
        chosen = np.zeros(len(self), bool)
        chosen[np.asarray(vertices, np.int64)] = True
        return chosen
