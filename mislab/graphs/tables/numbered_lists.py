"""Tables whose row i lists the neighbours of vertex i, as in LAD.

They need no checks: they are guessed only if each edge is at both its ends, or all degrees fit.
"""

from collections.abc import Iterable
from functools import cache
from itertools import product, repeat

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import is_count
from mislab.graphs.tables.table import Row, Table


def read_if_symmetric(table: Table) -> Draft | None:
    """Row i lists the neighbours of vertex i, perhaps after its number or degree, with weights."""
    top, rows = table.cells[0], table.sample
    if not table.is_short or len(rows) < 2 or not all(map(is_count, top[:2])):
        return None
    bodies = [rows, with_empty_rows(table, rows[0][0] - 1)]
    if len(top) <= 3 and (n := int(top[0])) <= 2 * len(rows):
        spaced = with_empty_rows(table, rows[0][0])
        spaced += [(0, [])] * min(n - len(spaced), table.empty_lines_below)
        bodies[:0] = [body for body in (rows[1:], spaced) if 0 < len(body) == n]
    for body, lead, stride, first in product(bodies, (0, 1, 2), (1, 2), (1, 0)):
        if found := _neighbours(body, first, lead, stride, has_count=body[0][0] != rows[0][0]):
            degrees = [[str(len(cells))] for _, cells in found]
            is_lad = lead == 1 and first == 0 and [cells[:1] for _, cells in body] == degrees
            draft = table.draft("lad" if is_lad else "lists")
            draft.weighted = stride == 2
            return add_edges(found, draft, first)
    return None


def read_rows_if_symmetric(rows: list[Row]) -> Draft | None:
    """The same for rows of which the empty ones are known, and that hold neighbours only."""
    found = _neighbours(rows, first=0) or _neighbours(rows, first=1)
    is_enough = sum(len(cells) for _, cells in found) > 2
    return add_edges(found, Draft("lists"), None) if is_enough else None


def read(table: Table) -> Draft:
    """Read lists that were said to be such. Those that are not symmetric must be LAD.

    That is the number of vertices, then for each its degree and its neighbours, from 0.
    """
    if draft := read_if_symmetric(table):
        return draft
    (number, count), *rows = table.rows()
    if count != [str(len(rows))] or not rows:
        cause = f"expected the number of rows below it, {len(rows):,}"
        raise at_line(number, f"{cause}, but found {quoted(' '.join(count))}.")
    return add_edges([without_degree(row, 0) for row in rows], table.draft("lad"), 0)


def add_edges(rows: list[Row], draft: Draft, first: int | None) -> Draft:
    """Read rows of neighbours only. Unless `first` says, their vertices count from 1 or from 0."""
    if first is None:
        first = 0 if any("0" in cells for _, cells in rows) else 1
    vertices = range(first, first + len(rows))
    draft.mirrored = True
    draft.add_vertices(vertices)
    for vertex, (number, cells) in zip(vertices, rows, strict=True):
        if odd := [cell for cell in cells if not is_count(cell) or int(cell) not in vertices]:
            cause = f"{quoted(odd[0])} is not a vertex number from {first} to {vertices[-1]}"
            raise at_line(number, f"{cause}, the range for a file of {len(rows):,} rows.")
        draft.add_edges(zip(repeat(vertex), map(int, cells)))
    return draft


def with_empty_rows(table: Table, after: int) -> list[Row]:
    """The rows, and an empty one for each empty line between line `after` and the last row."""
    rows = dict(table.every_row())
    numbers: Iterable[int] = range(after + 1, max(rows) + 1)
    limits.check_vertices(max(rows) - after)
    if table.plain and any(number not in rows for number in numbers):
        comments = {n for n, line in enumerate(table.plain.text.lines(), 1) if line.strip()}
        numbers = (n for n in numbers if n in rows or n not in comments)
    return [(number, rows.get(number, [])) for number in numbers]


def without_degree(row: Row, column: int) -> Row:
    """The row without its degree, which must count the neighbours, or those and their weights."""
    number, cells = row
    degree, rest = "".join(cells[column : column + 1]), cells[column + 1 :]
    if not is_count(degree) or len(rest) not in (int(degree), 2 * int(degree)):
        raise at_line(number, f"the degree is {quoted(degree)}, but {len(rest)} entries follow.")
    return number, cells[:column] + rest[:: 1 if len(rest) == int(degree) else 2]


def _neighbours(
    body: list[Row], first: int, lead: int = 0, stride: int = 1, has_count: bool = False
) -> list[Row]:
    """The rows with only their neighbours, if all of them fit and the lists mirror each other."""
    mark = "".join(body[-1][1][-1:])
    is_padded = mark in ("-1", str(first - 1)) and all(c[-1:] == [mark] for _, c in body[-3:])
    if first == 1 and len(body[0][1]) > 2:
        is_padded |= any(cells[-2:] == ["0", "0"] for _, cells in body[:50])

    @cache
    def around(row: int) -> dict[str, None]:
        cells = body[row][1][lead::stride]
        return dict.fromkeys(c for c in cells if not (is_padded and c in ("-1", str(first - 1))))

    def is_row(cell: str) -> bool:
        return is_count(cell) and first <= int(cell) < first + len(body)

    def fits(row: int) -> bool:
        vertex, cells = str(first + row), body[row][1]
        is_whole = len(cells) >= lead and (len(cells) - lead) % stride == 0
        is_once = is_padded or len(around(row)) * stride == len(cells) - lead
        is_simple = is_once and vertex not in around(row)
        return is_whole and (is_simple or is_lad) and all(map(is_row, around(row)))

    rows = range(len(body))
    # A count and degrees that all fit are no accident, so an edge may be listed at just one end.
    is_lad = has_count and lead > 0 and len(body) > 2 and not is_padded
    is_lad = is_lad and all(c[lead - 1 : lead] == [str(len(c[lead::stride]))] for _, c in body)
    is_lad = is_lad and (first == 0 or any(str(len(body)) in c[lead::stride] for _, c in body))
    if (stride == 2 and len(body) < 4) or not all(map(fits, rows[:5])):
        return []
    degrees = (body[i][1][lead - 1 : lead] == [str(len(around(i)))] for i in rows)
    has_degrees = is_lad or (lead > 0 and all(degrees))
    is_marked = is_padded or (stride == 2 and not len(body[0][1]) == 3 == len(body[-1][1]))
    has_numbers = lead == 1 and is_marked and all(body[i][1][:1] == [str(first + i)] for i in rows)
    if (lead and not has_degrees and not has_numbers) or not all(map(fits, rows)):
        return []
    is_lad |= has_degrees and first == 0 and len({len(c) for _, c in body}) > 1
    is_mirrored = all(str(first + i) in around(int(v) - first) for i in rows for v in around(i))
    if not (is_lad or is_mirrored) or sum(len(around(i)) for i in rows) < 2:
        return []
    return [(number, list(around(i))) for i, (number, _) in enumerate(body)]
