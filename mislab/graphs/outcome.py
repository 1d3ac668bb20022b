"""What comes of reading a file: the graph as arrays, and all that its owner should know."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from mislab.graphs.loops import remember_loops
from mislab.graphs.names import Name
from mislab.graphs.sides import TwoSides

if TYPE_CHECKING:
    import networkx as nx

Labels = NDArray[np.int64] | Sequence[Name]


@dataclass(frozen=True, eq=False)
class Reading:
    """A simple undirected graph, with how it was read."""

    #: The vertices' names in their order: a range or an array if all are numbers, else a list.
    labels: Labels
    #: Shape (m, 2): positions in `labels`, sorted, the smaller one first.
    edges: NDArray[np.int32]
    #: The name that, passed as `format`, gives this reading.
    format: str
    #: Every change that was made, a sentence each.
    notes: tuple[str, ...] = ()
    #: Signs that this may not be the graph that was meant.
    warnings: tuple[str, ...] = ()
    #: Whether the published answer for this file is probably that of its complement.
    clique_benchmark: bool = False
    #: Which graph of the file this is, counted from 0, and how many the file holds.
    index: int = 0
    count: int = 1
    #: The vertices whose loops were dropped. A complement has none.
    loops: tuple[Name, ...] = ()
    #: Whether the file gives its vertices weights. A note says that they were ignored.
    has_vertex_weights: bool = False
    #: Set if the file is a table such as "student,exam", which was read as a list of edges.
    two_sides: TwoSides | None = None
    #: Whether the file is the trace of a search, of which only the graph was read.
    is_trace: bool = False

    @property
    def counts(self) -> str:
        """The size in words, as in "5 vertices and 4 edges"."""
        return size_in_words(len(self.labels), len(self.edges))

    @property
    def names(self) -> list[Name]:
        """The labels as plain Python values."""
        return self.labels.tolist() if isinstance(self.labels, np.ndarray) else list(self.labels)

    def named(self, file_name: str) -> str:
        """What to call this graph: its file's name, with its index if the file holds several."""
        return f"{file_name}[{self.index}]" if self.count > 1 else file_name

    @cached_property
    def graph(self) -> nx.Graph:
        """The networkx graph, which is built when it is first asked for.

        It is filled one neighbourhood at a time. `add_edges_from` jumps between them, and so slows
        down by half once the graph outgrows the processor's cache.
        """
        import networkx as nx

        vertices, m = self.names, len(self.edges)
        ends, others = self.edges.T[::-1].ravel(), self.edges.T.ravel()
        order = np.argsort(ends.astype(np.min_scalar_type(len(vertices))), kind="stable")
        degrees = np.bincount(ends, minlength=len(vertices)).tolist()
        with collector_paused():
            graph: nx.Graph = nx.Graph()
            graph.add_nodes_from(vertices)
            attributes = np.fromiter(({} for _ in range(m)), dtype=object, count=m)
            neighbours = np.array(vertices, dtype=object)[others[order]]
            entries = zip(neighbours, attributes.take(order, mode="wrap"), strict=True)
            for row, degree in zip(graph._adj.values(), degrees, strict=True):
                row.update(islice(entries, degree))
        remember_loops(graph, self.loops)
        return graph

    def is_same_graph(self, other: Reading) -> bool:
        """Whether both have the same vertices and edges, in whatever order."""
        if len(self.edges) != len(other.edges) or set(self.names) != set(other.names):
            return False
        position = {name: index for index, name in enumerate(self.names)}
        moved = np.array([position[name] for name in other.names], dtype=np.int32)[other.edges]
        return np.array_equal(self.edges, np.unique(np.sort(moved), axis=0))


def size_in_words(n: int, m: int) -> str:
    return f"{n:,} {'vertex' if n == 1 else 'vertices'} and {m:,} edge{'s' * (m != 1)}"


@contextmanager
def collector_paused() -> Iterator[None]:
    """A graph is millions of new objects and no garbage, so looking for some only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
