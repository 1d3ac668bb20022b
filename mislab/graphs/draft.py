"""What a reader found in a file, and the simple graph that is made of it.

Readers only collect vertices and pairs. Merging, dropping, the limits and the notes on all of
that happen here, so they are the same for every format.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.graphs import limits
from mislab.graphs.errors import counted
from mislab.graphs.names import Name, are_distinct, is_machine_id, natural

Integers = NDArray[np.int64]


@dataclass(frozen=True)
class Reading:
    """A graph, with all that its owner should know about how it was read."""

    graph: nx.Graph
    #: The name that, passed as `format`, gives this reading.
    format: str
    #: Every change that was made, a sentence each.
    notes: tuple[str, ...] = ()
    #: Signs that this may not be the graph that was meant.
    warnings: tuple[str, ...] = ()
    #: Whether the published answer for this file is probably that of its complement.
    clique_benchmark: bool = False

    @property
    def counts(self) -> str:
        """The size in words, as in "5 vertices and 4 edges"."""
        return size_in_words(self.graph)


def size_in_words(graph: nx.Graph) -> str:
    """A graph's size, as in "5 vertices and 4 edges"."""
    vertices = counted(len(graph), "vertex", "vertices")
    return f"{vertices} and {counted(graph.number_of_edges(), 'edge')}"


class _Positions(dict[Name, int]):
    """Gives each new id the next position."""

    def __missing__(self, key: Name) -> int:
        limits.check_vertices(len(self) + 1)
        self[key] = position = len(self)
        return position


@dataclass
class Draft:
    """Vertices and pairs as the file lists them, loops and repeats included."""

    format: str
    #: Whether the file lists its vertices, so that their order is kept even if all are numbers.
    declares_order: bool = False
    #: Whether the format lists an edge at both of its ends, so that this is no repeat.
    mirrored: bool = False
    directed: bool = False
    weighted: bool = False
    promised_edges: int | None = None
    mentions_cliques: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    ids: _Positions = field(default_factory=_Positions)
    #: Names to show in place of ids. Ids with the same name are one vertex.
    names: dict[Name, Name] = field(default_factory=dict)
    #: Positions in `ids`, two for each pair.
    ends: array[int] = field(default_factory=lambda: array("i"))

    @property
    def listed_edges(self) -> int:
        """How many pairs were added."""
        return len(self.ends) // 2

    def add_vertices(self, ids: Iterable[Name]) -> None:
        """Add the vertices that are new."""
        for vertex in ids:
            self.ids[vertex]

    def add_edges(self, pairs: Iterable[tuple[Name, Name]]) -> None:
        """Add pairs and their ends, and stop at once past the limit."""
        allowed = islice(pairs, limits.MAX_LISTED_EDGES + 1 - self.listed_edges)
        self.ends.extend(map(self.ids.__getitem__, chain.from_iterable(allowed)))
        limits.check_listed_edges(self.listed_edges)

    def put_first(self, ids: Iterable[Name]) -> None:
        """Move these vertices to the front, in this order, and add those that are new."""
        old = list(self.ids)
        self.ids.clear()
        self.add_vertices(chain(ids, old))
        moved = np.array([self.ids[vertex] for vertex in old], dtype=np.intc)
        self.ends = array("i", moved[np.frombuffer(self.ends, dtype=np.intc)].tobytes())

    def lists_both_ways(self) -> bool:
        """Whether every pair was also added in reverse."""
        ends = np.array(self.ends, dtype=np.int64)
        tails, heads, n = ends[0::2], ends[1::2], len(self.ids)
        return np.array_equal(np.sort(tails * n + heads), np.sort(heads * n + tails))

    def note_once(self, note: str) -> None:
        """Add a note unless it is there already."""
        if note not in self.notes:
            self.notes.append(note)

    def first_number(self, count: int) -> int | None:
        """1 or 0 if the ids fit `count` vertices numbered from there, else None."""
        ids = [natural(self.names.get(vertex, vertex)) for vertex in self.ids]
        for first in (1, 0):
            if all(isinstance(v, int) and first <= v < first + count for v in ids):
                return first
        return None

    def fill_numbers(self, count: int) -> bool:
        """Add the isolated vertices of a header that declares `count`, if the ids fit that."""
        first = self.first_number(count)
        if first is None:
            return False
        limits.check_vertices(count)
        present = {natural(self.names.get(vertex, vertex)) for vertex in self.ids}
        missing = [v for v in range(first, first + count) if v not in present]
        self.add_vertices(missing)
        if missing:
            isolated = counted(len(missing), "isolated vertex", "isolated vertices")
            self.notes.append(f"Kept {isolated} that only the header declares.")
        return True

    def use_labels(self, labels: Mapping[Name, str]) -> None:
        """Name the vertices by their labels, if those differ and the ids are mere numbering."""
        if not labels or not all(map(is_machine_id, self.ids)):
            return
        names = {v: labels.get(v, "").strip() or v for v in self.ids}
        if are_distinct(names):
            self.names = names
        else:
            self.notes.append("Some vertices share a label, so all are named by their ids.")

    def finish(self, complement: bool = False) -> Reading:
        """Make the simple undirected graph, or its complement."""
        vertices, tails, heads = self._resolve()
        n = len(vertices)
        proper = tails != heads
        loops = len(tails) - int(proper.sum())
        tails, heads = tails[proper], heads[proper]
        codes = _distinct(np.minimum(tails, heads) * n + np.maximum(tails, heads))
        limits.check_edges(len(codes))
        single = len(_distinct(tails * n + heads)) if self.mirrored else len(codes)
        notes = self.notes + self._changes(loops, repeats=len(tails) - single)
        warnings = self.warnings + self._broken_promise(len(codes))
        if complement:
            notes.append(f"Took the complement of the file's {counted(len(codes), 'edge')}.")
            codes = _complement(n, codes)
        return Reading(_graph(vertices, codes), self.format, tuple(notes), tuple(warnings))

    def _resolve(self) -> tuple[list[Name], Integers, Integers]:
        """The final names in their order, and the two ends of each pair as positions in that."""
        names = [natural(self.names.get(vertex, vertex)) for vertex in self.ids]
        in_order = names
        if not self.declares_order:
            numbers = [v if isinstance(v, int) else n for v, n in zip(self.ids, names, strict=True)]
            if all(isinstance(number, int) for number in numbers):
                in_order = [name for _, name in sorted(zip(numbers, names, strict=True))]
        vertices = list(dict.fromkeys(in_order))
        position = {name: index for index, name in enumerate(vertices)}
        moved = np.array([position[name] for name in names], dtype=np.int64)
        ends = moved[np.frombuffer(self.ends, dtype=np.intc)]
        return vertices, ends[0::2], ends[1::2]

    def _changes(self, loops: int, repeats: int) -> list[str]:
        changes = [
            (self.directed, "Dropped the directions of the edges."),
            (repeats, f"Merged {counted(repeats, 'repeated edge')}."),
            (loops, f"Dropped {counted(loops, 'self-loop')}."),
            (self.weighted, "Ignored the weights."),
        ]
        return [note for happened, note in changes if happened]

    def _broken_promise(self, distinct: int) -> list[str]:
        promised = self.promised_edges
        held = distinct if self.mirrored else self.listed_edges
        if promised is None or promised in (held, distinct, self.listed_edges):
            return []
        promise = f"The header promises {counted(promised, 'edge')}, but the file holds"
        if held < promised:
            return [f"{promise} only {held:,}. It may have been cut short."]
        return [f"{promise} {held:,}. All of them were read."]


@dataclass(frozen=True)
class Interpretations:
    """The readings that fit a file, the likeliest first."""

    drafts: list[Draft]
    #: Why there is more than one.
    cause: str = ""


def _distinct(codes: Integers) -> Integers:
    """The values in rising order, each once. Sorting is several times as fast as `np.unique`."""
    codes = np.sort(codes)
    return codes[np.diff(codes, prepend=-1) != 0]


def _complement(n: int, codes: Integers) -> Integers:
    """The codes u * n + v, with u < v, of the pairs that are not among `codes`."""
    limits.check_edges(n * (n - 1) // 2 - len(codes), "The complement")
    absent = np.triu(np.ones((n, n), dtype=bool), 1).ravel()
    absent[codes] = False
    return np.flatnonzero(absent).astype(np.int64)


def _graph(vertices: list[Name], codes: Integers) -> nx.Graph:
    """The graph with an edge for each code u * n + v.

    It is filled one neighbourhood at a time. `add_edges_from` jumps between them, and so slows
    down by half once the graph outgrows the processor's cache.
    """
    graph: nx.Graph = nx.Graph()
    graph.add_nodes_from(vertices)
    n = max(len(vertices), 1)
    ends = np.concatenate([codes % n, codes // n])
    others = np.concatenate([codes // n, codes % n])
    order = np.argsort(ends.astype(np.min_scalar_type(n)), kind="stable")  # A radix sort.
    starts = np.concatenate([[0], np.cumsum(np.bincount(ends, minlength=n))]).tolist()
    names = np.array(vertices, dtype=object)
    attributes = np.fromiter(({} for _ in range(len(codes))), dtype=object, count=len(codes))
    for index, vertex in enumerate(vertices):
        mine = order[starts[index] : starts[index + 1]]
        row = zip(names[others[mine]], attributes.take(mine, mode="wrap"), strict=True)
        graph._adj[vertex].update(row)  # type: ignore[attr-defined,unused-ignore]
    return graph
