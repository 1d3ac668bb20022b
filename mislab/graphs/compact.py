"""A large graph in a few arrays, which can be read like any networkx graph.

networkx takes about 700 MB for 500,000 vertices and 2,500,000 edges. The arrays take 40 MB.
"""

import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from types import MappingProxyType
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.graphs.indexed import IndexedGraph, labelled_graph
from mislab.graphs.loops import looped_vertices, remember_loops
from mislab.graphs.names import Name

#: A graph of more vertices and edges together is kept in arrays. It fits no drawing and no link.
LARGE = 21_000
_AT_ONCE = 2**13
_NO_ATTRIBUTES: Mapping[str, Any] = MappingProxyType({})


class PackedNames(Sequence[Name]):
    """Different names, as one text. They are found by their hashes."""

    def __init__(self, names: Sequence[Name]) -> None:
        n = len(names)
        self._text = "".join(map(str, names))
        lengths = np.fromiter((len(str(name)) for name in names), np.int64, n)
        self._starts = np.concatenate([[0], lengths.cumsum()])
        self._is_number = np.fromiter((isinstance(name, int) for name in names), bool, n)
        hashes = np.fromiter(map(hash, names), np.int64, n)
        self._by_hash = hashes.argsort().astype(np.int32)
        self._hashes = hashes[self._by_hash]

    @property
    def nbytes(self) -> int:
        arrays = (self._starts, self._is_number, self._by_hash, self._hashes)
        return sys.getsizeof(self._text) + sum(array.nbytes for array in arrays)

    def __len__(self) -> int:
        return len(self._is_number)

    def __getitem__(self, place: Any) -> Any:
        place = range(len(self))[place]
        if isinstance(place, range):
            return [self[each] for each in place]
        text = self._text[self._starts[place] : self._starts[place + 1]]
        return int(text) if self._is_number[place] else text

    def __iter__(self) -> Iterator[Name]:
        for first in range(0, len(self), _AT_ONCE):
            spans = pairwise(self._starts[first : first + _AT_ONCE + 1].tolist())
            are_numbers = self._is_number[first : first + _AT_ONCE].tolist()
            for (start, end), is_number in zip(spans, are_numbers, strict=True):
                yield int(self._text[start:end]) if is_number else self._text[start:end]

    def find(self, name: Hashable) -> int | None:
        start, end = (self._hashes.searchsorted(hash(name), side) for side in ("left", "right"))
        return next((v for v in self._by_hash[start:end].tolist() if self[v] == name), None)


class _Arrays:
    """The vertices and their neighbours, by position."""

    def __init__(self, names: Sequence[Name], edges: NDArray[np.int32]) -> None:
        self.names = names if isinstance(names, range | PackedNames) else PackedNames(names)
        self.edges = edges
        tails, heads = edges.T
        #: The smaller ends of the edges, in the order of the larger ones.
        self._earlier = tails[heads.argsort(kind="stable")]
        #: Where each vertex's edges begin, in `edges` and in `_earlier`.
        self._starts = np.zeros((2, len(names) + 1), np.int32)
        for starts, ends in zip(self._starts, (tails, heads), strict=True):
            starts[1:] = np.bincount(ends, minlength=len(names)).cumsum()

    @property
    def nbytes(self) -> int:
        names = self.names.nbytes if isinstance(self.names, PackedNames) else 0
        return names + self.edges.nbytes + self._earlier.nbytes + self._starts.nbytes

    def find(self, name: Hashable) -> int | None:
        if isinstance(self.names, PackedNames):
            return self.names.find(name)
        is_there = isinstance(name, int | np.integer) and int(name) in self.names
        return self.names.index(int(name)) if is_there else None  # type: ignore[call-overload]

    def neighbours(self, v: int) -> dict[Name, Mapping[str, Any]]:
        later, earlier = (slice(*span) for span in self._starts[:, v : v + 2].tolist())
        places = self._earlier[earlier].tolist() + self.edges[later, 1].tolist()
        return dict.fromkeys(map(self.names.__getitem__, places), _NO_ATTRIBUTES)

    def gaps(self) -> Iterator[list[int]]:
        for first in range(0, len(self.names), _AT_ONCE):
            starts = self._starts[0, first : first + _AT_ONCE + 1]
            tails, heads = self.edges[starts[0] : starts[-1]].T
            gaps = heads - tails
            for start, end in pairwise((starts - starts[0]).tolist()):
                yield gaps[start:end].tolist()


class _ByVertex(Mapping[Hashable, Any]):
    """Stands in for one of networkx's dictionaries. Its values are made when they are asked for."""

    def __init__(self, arrays: _Arrays, value: Callable[[int], Any]) -> None:
        self._arrays, self._value = arrays, value

    def __len__(self) -> int:
        return len(self._arrays.names)

    def __iter__(self) -> Iterator[Name]:
        return iter(self._arrays.names)

    def __contains__(self, name: object) -> bool:
        return self._arrays.find(name) is not None

    def __getitem__(self, name: Hashable) -> Any:
        if (place := self._arrays.find(name)) is None:
            raise KeyError(name)
        return self._value(place)

    def items(self) -> Any:
        return zip(self, map(self._value, range(len(self))), strict=True)


class CompactGraph(nx.Graph):
    """A frozen graph without attributes. `edges` are as in `IndexedGraph`.

    Like networkx's own views, it replaces the two dictionaries. Looking a vertex up is slow, so
    work on all of the graph should use `IndexedGraph.of`. Copies and views are plain graphs.
    """

    def __new__(cls, *arrays: Any) -> Any:
        """networkx calls a graph's class with no arguments, to get an empty graph to fill."""
        return object.__new__(cls) if arrays else nx.Graph()

    def __init__(
        self, names: Sequence[Name], edges: NDArray[np.int32], loops: Iterable[Hashable] = (), /
    ) -> None:
        super().__init__()
        self._arrays = arrays = _Arrays(names, edges)
        self._node = _ByVertex(arrays, lambda _: _NO_ATTRIBUTES)
        self._adj = _ByVertex(arrays, arrays.neighbours)
        looped = frozenset(loops)
        #: The vertices that had a loop in their file, in the graph's order.
        self.loops: list[Hashable] = [v for v in self if v in looped] if looped else []
        remember_loops(self, looped)
        nx.freeze(self)

    @property
    def names(self) -> Sequence[Name]:
        return self._arrays.names

    @property
    def nbytes(self) -> int:
        return self._arrays.nbytes + 150 * len(self.loops)

    @property
    def mislab_indexed(self) -> tuple[Sequence[Name], NDArray[np.int32]]:
        """For `IndexedGraph.of`."""
        return self._arrays.names, self._arrays.edges

    def number_of_edges(self, u: Hashable = None, v: Hashable = None) -> int:
        return len(self._arrays.edges) if u is None else int(self.has_edge(u, v))

    def later_neighbours(self) -> Iterator[list[int]]:
        return self._arrays.gaps()


def graph_of(
    names: Sequence[Any] | NDArray[Any], edges: NDArray[np.int32], loops: Iterable[Hashable] = ()
) -> nx.Graph:
    """The graph in the form that suits its size. `edges` are as in `IndexedGraph`."""
    plain = names.tolist() if isinstance(names, np.ndarray) else names
    if len(plain) + len(edges) > LARGE and _are_names(plain):
        return CompactGraph(plain, edges, loops)
    graph = labelled_graph(plain, edges.tolist())
    remember_loops(graph, loops)
    return graph


def compacted(graph: nx.Graph) -> nx.Graph:
    """The graph itself if it is small, and otherwise the same in arrays, without attributes."""
    is_plain = not isinstance(graph, CompactGraph)
    if is_plain and len(graph) + graph.number_of_edges() > LARGE and _are_names(graph):
        return CompactGraph(list(graph), IndexedGraph.of(graph).edges, looped_vertices(graph))
    return graph


def _are_names(labels: Iterable[Hashable]) -> bool:
    return isinstance(labels, range | PackedNames) or set(map(type, labels)) <= {int, str}
