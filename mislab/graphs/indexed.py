"""A simple undirected graph with its vertices numbered, and the check of a set against it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import networkx as nx

#: A truth value for each vertex.
Flags = NDArray[np.bool_]
_EDGES_AT_ONCE = 2**20


@dataclass(frozen=True, eq=False)
class IndexedGraph:
    labels: Sequence[Hashable] | NDArray[Any]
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
        if hasattr(graph, "mislab_indexed"):  # A `CompactGraph`, which has the arrays already.
            return cls(*graph.mislab_indexed)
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

    @cached_property
    def names(self) -> list[Any]:
        """The labels as plain Python values."""
        return list(self.labels.tolist() if isinstance(self.labels, np.ndarray) else self.labels)

    def flags(self, vertices: Sequence[int]) -> Flags:
        chosen = np.zeros(len(self), bool)
        chosen[np.asarray(vertices, np.int64)] = True
        return chosen

    def checked(self, chosen: Flags) -> set[Hashable]:
        """The labels of these vertices, after making sure that there is no edge among them."""
        for start in range(0, len(self.edges), _EDGES_AT_ONCE):
            first, second = self.edges[start : start + _EDGES_AT_ONCE].T
            for i in np.flatnonzero(chosen.take(first) & chosen.take(second))[:1]:
                names = f"{self.labels[first[i]]!r} and {self.labels[second[i]]!r}"
                raise RuntimeError(f"Solver bug: its set holds the neighbours {names}.")
        if isinstance(self.labels, np.ndarray):
            return set(self.labels[chosen].tolist())
        return set(compress(self.labels, chosen.tolist()))


def labelled_graph(names: Sequence[Hashable], edges: Iterable[Sequence[int]]) -> nx.Graph:
    """The networkx graph on these names, in their order. The edges' ends are positions in them."""
    import networkx as nx

    graph: nx.Graph = nx.empty_graph(names)
    graph.add_edges_from((names[u], names[v]) for u, v in edges)
    return graph
