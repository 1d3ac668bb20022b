"""What a reader found in a file, and the simple graph that is made of it.

Readers only collect vertices and pairs. Merging, dropping, the limits and the notes on all of
that happen here, so they are the same for every format.
"""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice

import numpy as np

from mislab.graphs import footprint, limits, pairs
from mislab.graphs.errors import GraphFileError, UnprovenError, counted
from mislab.graphs.names import Name, is_machine_id, natural, verbatim
from mislab.graphs.outcome import Labels, Reading
from mislab.graphs.pairs import Edges, Integers, Pairs
from mislab.graphs.sides import TwoSides
from mislab.graphs.weights import IGNORED_WEIGHTS


class _Positions(dict[Name, int]):
    """Gives each new id the next position."""

    def __missing__(self, key: Name) -> int:
        limits.check_vertices(len(self) + 1)
        footprint.expect("named vertices", len(self) + 1)
        self[key] = position = len(self)
        return position


@dataclass
class Draft:
    """Vertices and pairs as the file lists them, loops and repeats included.

    A reader either adds them by their ids, one at a time, or hands over arrays of numbers with
    `set_numbered`, which needs no Python object for a vertex or an edge.
    """

    format: str
    #: Whether the file lists its vertices, so that their order is kept even if all are numbers.
    declares_order: bool = False
    #: Whether the format lists an edge at both of its ends, so that this is no repeat.
    mirrored: bool = False
    #: Whether ids that differ at all, as "a" and "a " do, are different vertices.
    exact_ids: bool = False
    directed: bool = False
    #: Whether the edges have weights, and whether the vertices do.
    weighted: bool = False
    has_vertex_weights: bool = False
    two_sides: TwoSides | None = None
    is_trace: bool = False
    promised_edges: int | None = None
    clique_benchmark: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    #: Why the file seems to be something else, so that this reading is not taken unless chosen.
    objection: str = ""
    ids: _Positions = field(default_factory=_Positions)
    #: Names to show in place of ids. Ids with the same name are one vertex.
    names: dict[Name, Name] = field(default_factory=dict)
    #: Positions in `ids`, two for each pair.
    ends: array[int] = field(default_factory=lambda: array("i"))
    #: In place of `ids` and `ends`: the vertices' numbers in rising order, and pairs of them.
    numbers: range | Integers = range(0)
    numbered: Pairs | None = None

    @property
    def vertex_count(self) -> int:
        return len(self.numbers if self.numbered else self.ids)

    @property
    def listed_edges(self) -> int:
        """How many pairs were added."""
        return self.numbered.listed if self.numbered else len(self.ends) // 2

    def set_numbered(self, found: Pairs, numbers: range | None = None) -> None:
        """Take these pairs. The vertices are `numbers`, or else those that the pairs name."""
        self.numbered = found
        self.numbers = _compact(found.numbers()) if numbers is None else numbers
        limits.check_vertices(len(self.numbers))

    def add_vertices(self, ids: Iterable[Name]) -> None:
        """Add the vertices that are new."""
        for vertex in ids:
            self.ids[vertex]

    def add_edges(self, found: Iterable[tuple[Name, Name]]) -> None:
        """Add pairs and their ends, and stop at once past the limit."""
        allowed = islice(found, limits.current().listed_edges + 1 - self.listed_edges)
        self.ends.extend(map(self.ids.__getitem__, chain.from_iterable(allowed)))
        limits.check_listed_edges(self.listed_edges)

    def add_positions(self, tails: Integers, heads: Integers) -> None:
        """Add pairs of vertices that are there already, by their positions in `ids`."""
        self.ends.frombytes(np.stack([tails, heads], axis=1, dtype=np.intc).tobytes())

    def put_first(self, ids: Iterable[Name]) -> None:
        """Move these vertices to the front, in this order, and add those that are new."""
        old = list(self.ids)
        self.ids.clear()
        self.add_vertices(chain(ids, old))
        moved = np.array([self.ids[vertex] for vertex in old], dtype=np.intc)
        self.ends = array("i", moved[np.frombuffer(self.ends, dtype=np.intc)].tobytes())

    def as_pairs(self) -> Pairs:
        """The pairs, of numbers or of positions in `ids`."""
        return self.numbered or _pairs_of(np.frombuffer(self.ends, dtype=np.intc))

    def lists_both_ways(self) -> bool:
        """Whether every pair was also added in reverse."""
        return self.as_pairs().are_both_ways()

    def note_once(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def span(self) -> range | None:
        """The numbers from the lowest id to the highest, or None unless all ids are numbers."""
        if self.numbered:
            ids = [int(self.numbers[end]) for end in (0, -1) if len(self.numbers)]
        else:
            names = (natural(self.names.get(vertex, vertex)) for vertex in self.ids)
            ids = [name for name in names if isinstance(name, int)]
            if len(ids) < len(self.ids):
                return None
        return range(min(ids, default=1), max(ids, default=0) + 1)

    def first_number(self, count: int) -> int | None:
        """1 or 0 if the ids fit `count` vertices numbered from there, else None."""
        if (span := self.span()) is None:
            return None
        return next((v for v in (1, 0) if v <= span.start and span.stop <= v + count), None)

    def fill_numbers(self, count: int, first: int | None = None) -> bool:
        """Add the isolated vertices of a header that declares `count`, if the ids fit that."""
        first = self.first_number(count) if first is None else first
        if first is None:
            return False
        limits.check_vertices(count)
        before = self.vertex_count
        if self.numbered:
            self.numbers = range(first, first + count)
        else:
            present = {natural(self.names.get(vertex, vertex)) for vertex in self.ids}
            self.add_vertices(v for v in range(first, first + count) if v not in present)
        if missing := self.vertex_count - before:
            isolated = counted(missing, "isolated vertex", "isolated vertices")
            self.notes.append(f"Kept {isolated} that only the header declares.")
        return True

    def number_from(self, first: int | None) -> None:
        """Make a vertex of every number from `first`, if given, to the highest in the file."""
        if first is None:
            return
        if self.format == "csv-matrix" and all(isinstance(vertex, int) for vertex in self.ids):
            self.names = {v: i for i, v in enumerate(self.ids, first)}  # The file names no vertex.
        elif (span := self.span()) is not None and span.start >= first:
            self.fill_numbers(span.stop - first, first)
        else:
            found = "have names" if span is None else f"start at {span.start}"
            raise GraphFileError(
                f"The first vertex was given as {first}, but the vertices {found}."
            )

    def use_labels(self, labels: Mapping[Name, str]) -> None:
        """Name the vertices by their labels, if those differ and the ids are mere numbering."""
        if not labels or not all(map(is_machine_id, self.ids)):
            return
        ids: Iterable[Name] = map(int, self.numbers) if self.numbered else self.ids
        names = {v: labels.get(v, "").strip() or v for v in ids}
        if len(set(map(natural, names.values()))) == len(names):
            self.names = names
        else:
            self.notes.append("Some vertices share a label, so all are named by their ids.")

    def finish(self, complement: bool = False) -> Reading:
        """Make the simple undirected graph, or its complement."""
        labels, found, edges = self._resolve()
        limits.check_edges(len(edges))
        single = found.arcs() if self.mirrored else len(edges)
        notes = (*self.notes, *self._changes(found.loops, found.listed - found.loops - single))
        warnings = (*self.warnings, *self._broken_promise(len(edges)))
        if self.two_sides:
            warnings += (self.two_sides.warning,)
        loops = () if complement else self._looped(labels, found)
        if complement:
            notes += (f"Took the complement of the file's {counted(len(edges), 'edge')}.",)
            edges = pairs.complement(len(labels), edges)
        return Reading(
            labels,
            edges,
            self.format,
            notes,
            warnings,
            self.clique_benchmark,
            loops=loops,
            has_vertex_weights=self.has_vertex_weights,
            two_sides=self.two_sides,
            is_trace=self.is_trace,
        )

    def _looped(self, labels: Labels, found: Pairs) -> tuple[Name, ...]:
        places = found.looped()
        if self.numbered and len(places):
            places = pairs.renumbered(places.astype(np.int32), self.numbers).astype(np.int64)
        if isinstance(labels, np.ndarray):
            return tuple(labels[places].tolist())
        return tuple(labels[place] for place in places.tolist())

    def _resolve(self) -> tuple[Labels, Pairs, Edges]:
        """The final names in their order, the pairs, and the edges as positions in that order."""
        if self.numbered:
            edges = pairs.renumbered(self.numbered.edges(), self.numbers)
            names = list(map(natural, self.names.values()))
            return _labels(names) if names else self.numbers, self.numbered, edges
        names = [natural(self.names.get(vertex, vertex)) for vertex in self.ids]
        if self.exact_ids and len(uses := Counter(names)) < len(names):
            pairings = zip(self.ids, names, strict=True)
            names = [n if uses[n] == 1 or str(n) == v else verbatim(str(v)) for v, n in pairings]
        in_order = names
        if not self.declares_order:
            numbers = [v if isinstance(v, int) else n for v, n in zip(self.ids, names, strict=True)]
            if all(isinstance(number, int) for number in numbers):
                in_order = [name for _, name in sorted(zip(numbers, names, strict=True))]
        position = {name: index for index, name in enumerate(dict.fromkeys(in_order))}
        moved = np.array([position[name] for name in names], dtype=np.intc)
        found = _pairs_of(moved[np.frombuffer(self.ends, dtype=np.intc)])
        return _labels(list(position)), found, found.edges()

    def _changes(self, loops: int, repeats: int) -> list[str]:
        changes = [
            (self.directed, "Dropped the directions of the edges."),
            (repeats, f"Merged {counted(repeats, 'repeated edge')}."),
            (loops, f"Dropped {counted(loops, 'self-loop')}."),
            (self.weighted, "Ignored the weights."),
            (self.has_vertex_weights, IGNORED_WEIGHTS),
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

    def checked(self) -> Interpretations:
        """The readings with those first that passed their checks, unless none did."""
        if all(draft.objection for draft in self.drafts):
            raise UnprovenError(self.drafts[0].objection)
        return Interpretations(sorted(self.drafts, key=lambda d: bool(d.objection)), self.cause)


def _pairs_of(ends: Edges) -> Pairs:
    found = Pairs()
    found.add(ends[0::2], ends[1::2])
    return found


def _labels(names: list[Name]) -> Labels:
    if all(isinstance(name, int) for name in names):
        return _compact(np.array(names, dtype=np.int64))
    return names


def _compact(numbers: Integers) -> range | Integers:
    """A range, if the numbers count up."""
    first = int(numbers[0]) if len(numbers) else 0
    return range(first, first + len(numbers)) if (np.diff(numbers) == 1).all() else numbers
