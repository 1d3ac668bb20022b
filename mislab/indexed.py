"""A networkx graph with its vertices numbered, and the check of a set against it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import chain

import networkx as nx
import numpy as np

#: The engine keeps a bit for each pair of vertices, several times over.
MAX_VERTICES = 50_000


class IndexedGraph:
    """The simple undirected graph behind any networkx graph. Self-loops are ignored."""

    def __init__(self, graph: nx.Graph) -> None:
        if not isinstance(graph, nx.Graph):
            raise TypeError(
                f"Expected a networkx graph, not {type(graph).__name__}. "
                "mislab.read_graph reads one from a file."
            )
        if len(graph) > MAX_VERTICES:
            raise ValueError(
                f"The graph has {len(graph):,} vertices, and the solver takes {MAX_VERTICES:,}."
            )
        self.graph = graph
        self.labels = list(graph)
        self.index = {label: v for v, label in enumerate(self.labels)}
        n = len(self.labels)
        rows = [graph.adj[label] for label in self.labels]
        tails = np.repeat(np.arange(n), np.fromiter(map(len, rows), np.int64))
        heads = np.fromiter(map(self.index.__getitem__, chain.from_iterable(rows)), np.int64)
        pairs = np.sort((np.minimum(tails, heads) * n + np.maximum(tails, heads))[tails != heads])
        pairs = pairs[np.diff(pairs, prepend=-1) > 0]
        #: Shape (m, 2), sorted, with the smaller end first.
        self.edges = np.column_stack(np.divmod(pairs, max(n, 1)))

    def extend(self, vertices: list[int]) -> list[int]:
        """The set, with every further vertex that fits."""
        chosen = {self.labels[v] for v in vertices}
        for label in self.labels:
            if label not in chosen and chosen.isdisjoint(nx.all_neighbors(self.graph, label)):
                chosen.add(label)
        return sorted(self.index[label] for label in chosen)

    def checked(self, vertices: Iterable[int]) -> set[Hashable]:
        """The labels of these vertices, after making sure that the input has no edge among them."""
        chosen = {self.labels[v] for v in vertices}
        for u in chosen:
            for v in self.graph.adj[u]:
                if v in chosen and self.index[u] != self.index[v]:
                    raise RuntimeError(f"Solver bug: its set holds the neighbours {u!r} and {v!r}.")
        return chosen
