"""Numbered lists of neighbours that prove themselves: each edge is there at both of its ends."""

from __future__ import annotations

from functools import cache
from itertools import product

from mislab.graphs.draft import Draft
from mislab.graphs.layouts import lists
from mislab.graphs.layouts.table import Row, Table
from mislab.graphs.names import is_count


def proven(table: Table) -> Draft | None:
    """Row i lists the neighbours of vertex i, perhaps after its number or degree, with weights."""
    top, rows = table.cells[0], table.sample
    if not table.is_short or len(rows) < 2 or not all(map(is_count, top[:2])):
        return None
    bodies = [rows, lists.with_empty_rows(table, rows[0][0] - 1)]
    if len(top) <= 3 and top and (n := int(top[0])) <= 2 * len(rows):
        spaced = lists.with_empty_rows(table, rows[0][0])
        spaced += [(0, [])] * min(n - len(spaced), table.empty_lines_below)
        bodies[:0] = [body for body in (rows[1:], spaced) if 0 < len(body) == n]
    for body, lead, stride, first in product(bodies, (0, 1, 2), (1, 2), (1, 0)):
        if found := _lists(body, lead, stride, first, is_counted=body[0] is not rows[0]):
            is_lad = lead == 1 and all(
                c[0] == str(len(f)) for (_, c), (_, f) in zip(body, found, strict=True)
            )
            draft = table.draft("lad" if is_lad and first == 0 else "lists")
            draft.weighted = stride == 2
            return lists.read_numbered(found, draft, first)
    return None


def proven_rows(rows: list[Row]) -> Draft | None:
    """The same for rows of which the empty ones are known, and that hold neighbours only."""
    found = _lists(rows, 0, 1, 0, is_counted=False) or _lists(rows, 0, 1, 1, is_counted=False)
    return lists.read_numbered(found, Draft("lists"), None) if found else None


def read(table: Table) -> Draft:
    """Read lists that were said to be such. Those that prove nothing must be LAD."""
    return proven(table) or lists.read_lad(table)


def _lists(body: list[Row], lead: int, stride: int, first: int, is_counted: bool) -> list[Row]:
    """The rows with only their neighbours, if all of them fit and the lists mirror each other."""
    mark = "".join(body[-1][1][-1:])
    is_padded = mark in ("-1", str(first - 1)) and all(c[-1:] == [mark] for _, c in body[-3:])
    is_padded |= (
        first == 1 and len(body[0][1]) > 2 and any(c[-2:] == ["0", "0"] for _, c in body[:50])
    )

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
        return is_whole and is_once and vertex not in around(row) and all(map(is_row, around(row)))

    rows = range(len(body))
    if (stride == 2 and len(body) < 4) or not all(map(fits, rows[:5])):
        return []
    has_degrees = lead > 0 and all(
        body[i][1][lead - 1 : lead] == [str(len(around(i)))] for i in rows
    )
    has_numbers = (
        lead == 1
        and (stride == 2 or is_padded)
        and all(body[i][1][:1] == [str(first + i)] for i in rows)
    )
    is_plain = (
        has_numbers and not is_padded and (stride == 1 or len(body[0][1]) == 3 == len(body[-1][1]))
    )
    if (lead and not has_degrees and (not has_numbers or is_plain)) or not all(map(fits, rows)):
        return []
    is_lad = has_degrees and is_counted and first == 0 and len({len(c) for _, c in body}) > 1
    is_mirrored = all(str(first + i) in around(int(v) - first) for i in rows for v in around(i))
    if not (is_lad or is_mirrored) or sum(len(around(i)) for i in rows) < 3 - is_counted:
        return []
    return [(number, list(around(i))) for i, (number, _) in enumerate(body)]
