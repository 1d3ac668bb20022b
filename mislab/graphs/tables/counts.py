"""Counts of vertices and edges in a first row or a comment. Only they declare isolated vertices."""

import re
from dataclasses import dataclass

from mislab.graphs.draft import Draft
from mislab.graphs.errors import counted, quoted
from mislab.graphs.names import is_count, natural
from mislab.graphs.tables.table import Table

_WORD = r"(?:n|\|?v\|?|order|(?:number of |num_?)?(?:vertices|nodes))"
_VERTICES = re.compile(
    rf"(?i)(?<!\w){_WORD} ?[:= ] ?(\d{{1,9}})\b|\b(\d{{1,9}}) (?:vertices|nodes)"
)


@dataclass(frozen=True)
class Counts:
    """A header of one or two numbers, in one or two rows."""

    vertices: int
    edges: int | None
    rows: int
    note: str

    def apply(self, body: Draft, force: bool) -> bool:
        """Complete the body if these counts fit it, and say whether they do."""
        listed = body.listed_edges
        if self.edges is None and self.vertices == listed > body.vertex_count + 1:
            return True  # It counts the edges.
        is_doubled = 2 * (self.edges or 0) == listed and body.lists_both_ways()
        if self.edges not in (None, listed) and not is_doubled:
            if not force:
                return False
            body.promised_edges = self.edges
        if body.fill_numbers(self.vertices) or body.vertex_count == self.vertices:
            return True
        are_named = body.ids and not any(is_count(str(vertex)) for vertex in body.ids)
        if force or (are_named and body.vertex_count < self.vertices):
            body.warnings.append(mismatch_warning(self.vertices, body))
            return True
        return self.edges is None and self.vertices == listed

    def could_be_data(self, table: Table) -> bool:
        """Whether a header whose counts fit would also be an ordinary first row of this list.

        It would not if it is shaped unlike the other rows, if it would open a gap in the numbers,
        as "379 914" does above ids up to 379, or if it brings in a new highest id out of order.
        """
        body, n, m = table.cells[self.rows :], self.vertices, self.edges
        ids = {natural(cell) for cells in body for cell in cells[:2]}
        numbers = {v for v in ids if isinstance(v, int)}
        if not body or self.rows == 2 or numbers != ids or len(body[0]) > 2:
            return not body
        if m is None:  # It may also count the edges, or be a vertex.
            return n > max(numbers) + (0 in numbers) and n == len(body)
        is_turned = str(n) != table.cells[0][0]
        fits_in_gaps = not _is_range(numbers) and n in numbers and m <= n
        if (is_turned and m <= n + 1) or {n, m} <= numbers or fits_in_gaps:
            return True
        if max(numbers) > n:
            return bool({n, m} & numbers) or _is_range(numbers | {n, m})
        pairs = [[int(cell) for cell in cells[:2]] for cells in body]
        stands_out = (m > n and pairs == sorted(pairs)) or (0 in numbers and m >= n)
        return not stands_out and _is_range(numbers | {n, m})


def _is_range(numbers: set[int]) -> bool:
    return max(numbers) - min(numbers) + 1 == len(numbers)


def in_first_rows(table: Table) -> list[Counts]:
    """What the one or two whole numbers that start the table may count, in either order."""
    words, *rest = table.cells[:3]
    if len(words) > 2 or not all(map(is_count, words)):
        return []
    rows = 1 + (len(rest) == 2 and len(words) == len(rest[0]) == 1 < len(rest[1]))
    numbers = [int(word) for cells in table.cells[:rows] for word in cells if is_count(word)]
    note = f"Read {quoted(' '.join(map(str, numbers)))} as {{}}, not as part of the graph."
    if len(numbers) == 1:
        return [Counts(numbers[0], None, 1, note.format("a count"))]
    n, m = numbers
    orders = [Counts(n, m, rows, note.format("the numbers of vertices and edges"))]
    ids = {cell for cells in table.cells[rows:] for cell in cells[:2]}
    if n > 2 and (m <= 2 * len(ids) or not table.is_short):
        orders.append(Counts(m, n, rows, note.format("the numbers of edges and vertices")))
    return orders


def plausible_in_first_rows(table: Table) -> list[Counts]:
    """The stated counts that a quick look does not rule out, before the whole body is read."""
    if not (headers := in_first_rows(table)):
        return []
    body = table.cells[headers[0].rows :]
    full, ids = sum(len(c) > 1 for c in body), len({cell for c in body for cell in c[:2]})
    if headers[0].edges is None:
        return headers if headers[0].vertices and 0 < len(body) == full else []
    fitting = (h for h in headers if max(ids, 1) <= h.vertices and 2 * (h.edges or 0) >= full - 2)
    return list(fitting) if full or not body else []


def apply_comments(comments: str, draft: Draft) -> None:
    """Keep the isolated vertices that a title or comment declares, as "# 9 11" and "n = 9" do."""
    numbers = re.findall(r"\d+", comments)
    for line in (line.strip("#%/ \t") for line in comments.split("\n")):
        said = _VERTICES.search(line) or re.fullmatch(r"(\d{1,9})[ \t,]+(?:\1[ \t]+)?\d+()", line)
        if said and (n := int(said[1] or said[2])) != draft.vertex_count:
            sizes = {str(draft.listed_edges), str(len(draft.as_pairs().edges()))} - {str(n)}
            if sizes.isdisjoint(numbers) and not _VERTICES.fullmatch(line):
                continue
            if n < draft.vertex_count and not sizes.isdisjoint(numbers):
                draft.objection = mismatch_warning(n, draft).partition(" Only")[0]
            elif n < draft.vertex_count or not draft.fill_numbers(n):
                draft.warnings.append(mismatch_warning(n, draft))


def mismatch_warning(declared: int, draft: Draft) -> str:
    """The warning for a number of vertices that the ids do not fit."""
    return (
        f"The header declares {counted(declared, 'vertex', 'vertices')}, but the file names "
        f"{draft.vertex_count:,}. Only those are in the graph."
    )
