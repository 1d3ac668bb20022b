"""Numbers of vertices and edges above an edge list: in a line "n m", or in SNAP's or KONECT's
comments. Only they can declare isolated vertices."""

from __future__ import annotations

from dataclasses import dataclass

from mislab.graphs.draft import Draft
from mislab.graphs.errors import quoted
from mislab.graphs.layouts.declarations import other_vertices
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_count, natural


@dataclass(frozen=True)
class Counts:
    """A header of one or two numbers, in one or two rows."""

    vertices: int
    edges: int | None
    rows: int

    @property
    def text(self) -> str:
        """The numbers, in quotes."""
        return quoted(self.vertices if self.edges is None else f"{self.vertices} {self.edges}")

    @property
    def meaning(self) -> str:
        """What the numbers are taken for."""
        return "a count" if self.edges is None else "the numbers of vertices and edges"

    def apply(self, body: Draft, force: bool) -> bool:
        """Complete the body if these counts fit it, and say whether they do."""
        listed = body.listed_edges
        if self.edges is None and self.vertices == listed and self.vertices > body.vertex_count + 1:
            return True  # It counts the edges.
        edges_fit = self.edges in (None, listed) or (
            self.edges is not None and 2 * self.edges == listed and body.lists_both_ways()
        )
        if not (edges_fit or force):
            return False
        if self.edges is not None and not edges_fit:
            body.promised_edges = self.edges
        if body.fill_numbers(self.vertices) or body.vertex_count == self.vertices:
            return True
        if force or (
            body.vertex_count < self.vertices
            and body.ids
            and not any(is_count(str(v)) for v in body.ids)
        ):
            body.warnings.append(other_vertices(self.vertices, body))
            return True
        return self.edges is None and self.vertices == listed


def stated(table: Table) -> Counts | None:
    """The counts that the table starts with, if its first row is of one or two whole numbers."""
    first, *rest = [cells for _, cells in table.sample[:3]]
    if len(first) > 2 or not all(map(is_count, first)):
        return None
    if len(first) == 2:
        return Counts(int(first[0]), int(first[1]), rows=1)
    if len(rest) == 2 and len(rest[0]) == 1 < len(rest[1]) and is_count(rest[0][0]):
        return Counts(int(first[0]), int(rest[0][0]), rows=2)
    return Counts(int(first[0]), None, rows=1)


def may_open(table: Table) -> bool:
    """A quick look at whether the first row could be counts, before the whole body is read."""
    header = stated(table)
    if header is None or header.vertices == 0:
        return False
    body = [cells for _, cells in table.sample[header.rows :]]
    if header.edges is None:
        return bool(body) and all(len(cells) > 1 for cells in body)
    if body and all(len(cells) == 1 for cells in body):
        return False
    ids = {cell for cells in body for cell in cells[:2]}
    return len(ids) <= header.vertices and 2 * header.edges >= sum(len(c) > 1 for c in body) - 2


def could_be_data(table: Table) -> bool:
    """Whether a header whose counts fit would also be an ordinary first row of this list.

    It would not if it is shaped unlike the other rows, if it would open a gap in the numbering,
    as "379 914" does above ids up to 379, or if it would bring in a new highest id out of order.
    """
    header = stated(table)
    assert header is not None
    body = [cells for _, cells in table.sample[header.rows :]]
    ids = {natural(cell) for cells in body for cell in cells[:2]}
    numbers = {v for v in ids if isinstance(v, int)}
    if not body:
        return True
    if header.rows == 2 or numbers != ids or len(body[0]) > 2:
        return False
    n, m = header.vertices, header.edges
    if m is None:  # It may also count the edges, or be a vertex.
        return n > max(numbers) + (0 in numbers) and n == len(body)
    has_gaps = not _is_range(numbers)
    if {n, m} <= numbers or (has_gaps and n in numbers and m <= n):
        return True
    if max(numbers) > n:
        return bool({n, m} & numbers) or _is_range(numbers | {n, m})
    pairs = [[int(cell) for cell in cells[:2]] for cells in body]
    stands_out = (m > n and pairs == sorted(pairs)) or (0 in numbers and m >= n)
    return not stands_out and _is_range(numbers | {n, m})


def _is_range(numbers: set[int]) -> bool:
    return max(numbers) - min(numbers) + 1 == len(numbers)


def looks_cut_short(table: Table, body: Draft) -> bool:
    """Whether counts that do not fit still look more like a header than like an edge."""
    header = stated(table)
    if header is None or header.edges is None or body.first_number(header.vertices) is None:
        return False
    return body.vertex_count > 2 and header.edges > header.vertices + 1
