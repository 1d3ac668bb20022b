"""Numbers of vertices and edges above an edge list: in a line "n m", or in SNAP's or KONECT's
comments. Only they can declare isolated vertices."""

from __future__ import annotations

import re
from array import array
from dataclasses import dataclass

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, counted, quoted
from mislab.graphs.names import is_count, natural
from mislab.graphs.tables.table import Table

_COUNT = r"([0-9]{1,18})\b"
_SNAP = re.compile(rf"(?i)\b(?:nodes|vertices)\s*[:=]\s*{_COUNT}[\s,;#%]*edges\s*[:=]\s*{_COUNT}")
_KONECT = re.compile(r"(?i)\A\s*%\s*(a?sym|bip)\b")
_KONECT_COUNTS = re.compile(rf"(?m)^\s*%\s*{_COUNT}[ \t]+{_COUNT}[ \t]+{_COUNT}[ \t]*$")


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
        if self.edges is None and self.vertices == listed and self.vertices > len(body.ids) + 1:
            return True  # It counts the edges.
        edges_fit = self.edges in (None, listed) or (
            self.edges is not None and 2 * self.edges == listed and body.lists_both_ways()
        )
        if not (edges_fit or force):
            return False
        if self.edges is not None and not edges_fit:
            body.promised_edges = self.edges
        if body.fill_numbers(self.vertices) or len(body.ids) == self.vertices:
            return True
        if force or (len(body.ids) < self.vertices and not any(is_count(str(v)) for v in body.ids)):
            body.warnings.append(_other_vertices(self.vertices, body))
            return True
        return self.edges is None and self.vertices == listed


def _other_vertices(declared: int, draft: Draft) -> str:
    return (
        f"The header declares {counted(declared, 'vertex', 'vertices')}, but the file names "
        f"{len(draft.ids):,}. Only those are in the graph."
    )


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
    return len(body.ids) > 2 and header.edges > header.vertices + 1


def is_stated_in_comments(table: Table) -> bool:
    """Whether the comments are those of SNAP or KONECT, below which every row is an edge."""
    announced = _SNAP.search(table.comments) or _KONECT.match(table.comments)
    return bool(announced) and is_count(table.sample[0][1][0])


def apply_comments(comments: str, draft: Draft) -> None:
    """Use what SNAP's or KONECT's comments say of the edges that were read."""
    if konect := _KONECT.match(comments):
        draft.format = "konect"
        draft.directed = konect[1].lower() == "asym"
        sizes = _KONECT_COUNTS.search(comments)
        m, n, other_n = map(int, sizes.groups()) if sizes else (None, 0, 0)
        if konect[1].lower() == "bip":
            _separate_sides(draft, n, other_n)
            n = 0
        _declare(draft, max(n, other_n) if n else 0, m)
    elif snap := _SNAP.search(comments):
        draft.format = "snap"
        draft.directed = re.search(r"(?i)\bdirected", comments) is not None
        _declare(draft, int(snap[1]), int(snap[2]))


def _declare(draft: Draft, n: int, m: int | None) -> None:
    draft.promised_edges = m
    if n and n != len(draft.ids) and not draft.fill_numbers(n):
        draft.warnings.append(_other_vertices(n, draft))


def _separate_sides(draft: Draft, left: int, right: int) -> None:
    """KONECT numbers each side of a bipartite graph from 1, so "1 1" is an edge and no loop."""
    limits.check_vertices(left + right)
    ids, ends = list(draft.ids), draft.ends
    if not all(is_count(str(vertex)) for vertex in ids):
        raise GraphFileError("A bipartite KONECT file must number its vertices.")
    draft.ids.clear()
    draft.ends = array("i")
    draft.add_vertices(f"L{v}" for v in range(1, left + 1))
    draft.add_vertices(f"R{v}" for v in range(1, right + 1))
    draft.add_edges(
        (f"L{ids[u]}", f"R{ids[v]}") for u, v in zip(ends[0::2], ends[1::2], strict=True)
    )
    draft.notes.append("The graph is bipartite, so its two sides are named L1, ... and R1, ...")
