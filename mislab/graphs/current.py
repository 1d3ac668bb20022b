"""A graph that can be looked at: a visitor's own, a sample, a lesson's or a level's."""

import hashlib
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import networkx as nx

from mislab.graphs.compact import CompactGraph, compacted
from mislab.graphs.drawing import Positions, positions_of
from mislab.graphs.loops import looped_vertices
from mislab.graphs.outcome import size_in_words
from mislab.graphs.samples import Sample, samples


@dataclass(frozen=True, eq=False)
class CurrentGraph:
    """A graph with its name. Jobs and, for samples, visitors share it: copy it to change it."""

    name: str
    #: A large one is replaced by a `CompactGraph`.
    graph: nx.Graph
    #: The sample's name, if it is one.
    sample: str | None = None
    positions: Positions | None = None
    #: What was changed or ignored when the graph was read.
    notes: Sequence[str] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "graph", compacted(self.graph))

    @cached_property
    def key(self) -> str:
        """A digest of the vertices in their order, the edges and the positions."""
        # A packed graph has its positions to four digits, and must get the same key back.
        points = self.positions and [f"{x:.4g}" for v in self.graph for x in self.positions[v]]
        digest = hashlib.sha256(repr((list(self.graph), points)).encode())
        for row in later_neighbours(self.graph):
            digest.update(repr(row).encode())
        if self.loops:
            digest.update(repr(self.loops).encode())
        return digest.hexdigest()

    @cached_property
    def loops(self) -> list[Hashable]:
        """The vertices that had a loop in their file."""
        graph = self.graph
        return graph.loops if isinstance(graph, CompactGraph) else looped_vertices(graph)

    @cached_property
    def nbytes(self) -> int:
        """About what the graph and its positions take."""
        graph, rest = self.graph, 2_000 + 200 * len(self.positions or ())
        if isinstance(graph, CompactGraph):
            return rest + graph.nbytes
        names = sum(len(v) for v in graph if isinstance(v, str))
        return rest + names + 350 * len(graph) + 120 * int(graph.number_of_edges())

    @property
    def points(self) -> Positions:
        """Its own positions, or else computed ones."""
        return positions_of(self.graph, self.positions)

    @cached_property
    def counts(self) -> str:
        return size_in_words(len(self.graph), self.graph.number_of_edges())


def later_neighbours(graph: nx.Graph) -> Iterator[list[int]]:
    """For each vertex, how far after it each of its later neighbours comes in the vertex order."""
    if isinstance(graph, CompactGraph):
        return graph.later_neighbours()
    index = {vertex: position for position, vertex in enumerate(graph)}
    return (
        sorted(gap for other in neighbours if (gap := index[other] - index[vertex]) > 0)
        for vertex, neighbours in graph.adjacency()
    )


@cache
def all_samples() -> dict[str, Sample]:
    return samples()


def first_sample() -> str:
    """The graph that a new visitor sees."""
    return next(iter(all_samples()))


@cache
def sample_graph(name: str) -> CurrentGraph:
    sample = all_samples()[name]
    return CurrentGraph(sample.title, nx.freeze(sample.graph), name, sample.positions)
