"""Rows that were read as part of the graph, but would fit as counts."""

from __future__ import annotations

from itertools import groupby

from mislab.graphs.layouts.table import Row
from mislab.graphs.names import is_count, is_number
from mislab.graphs.signs.cases import EdgeRows, ListRows, count_up, shown


def count_the_rows(case: EdgeRows) -> str | None:
    """A lone number that is no vertex, and is the length of a section or of the next row."""
    rows = case.rows
    if len(rows) < 4 or len(rows[0][1]) > 1:
        return None
    runs = [len(list(run)) for _, run in groupby(len(cells) for _, cells in rows[1:])]
    last_lone = rows[runs[0]] if len(rows[1][1]) == 1 else rows[0]
    for row, lengths in ((rows[0], [*runs, len(rows[1][1])]), (last_lone, runs[1:2])):
        if row[1][0] not in case.ends and row[1][0] in (str(n) for n in lengths if n > 2):
            return f"{shown(row)} seems to count what is below it, but that is no list of edges."
    return None


def count_the_edges(case: EdgeRows) -> str | None:
    """A first or second row that gives the numbers of vertices and edges, in either order."""
    rows = case.rows
    place = int(len(rows) > 3 and len(rows[0][1]) == 1)
    if case.vouched or len(rows) < 4:
        return None
    cells, below = rows[place][1], rows[place + 1 :]
    if not (2 <= len(cells) <= 4 and all(map(is_count, cells[:2]))):
        return None
    is_like_others = len(cells) == len(below[-1][1])
    n, m = map(int, cells[:2])
    for vertices, edges in ((n, m), (m, n))[: 1 + (len(cells) == 2)]:
        if not 2 < edges <= len(below) or vertices < 3:
            continue
        if is_like_others and vertices > 2 * len(case.ends):
            continue
        if edges == len(below):  # Alone at the top, two such numbers have been asked about.
            is_edge = is_like_others and (
                not is_count(cells[-1]) or all(_occurs(cell, below) for cell in cells[:2])
            )
            is_edge &= _occurs(cells[1], below)
            is_odd = bool(case.header) or place > 0 or (len(cells) > 2 and not is_edge)
            fits = is_odd and _are_edges(below, vertices)
        else:
            fits = _have_more(vertices, edges, below) or _follow_data(vertices, edges, below)
        if fits:
            return (
                f"{shown(rows[place])} would fit as the numbers of vertices and edges, but the "
                "file holds more than those numbers and edges."
            )
    return None


def _occurs(name: str, rows: list[Row]) -> bool:
    return any(name in cells[:2] for _, cells in rows)


def _are_edges(rows: list[Row], n: int) -> bool:
    """Whether the rows name at most n vertices, by number or otherwise."""
    ends = {cell for _, cells in rows for cell in cells[:2]}
    are_numbers = all(is_count(end) and int(end) <= n for end in ends)
    return are_numbers or (len(ends) <= n and not any(map(is_number, ends)))


def _have_more(n: int, m: int, below: list[Row]) -> bool:
    """Whether m edges on n vertices come first, and it is no accident that more rows follow."""
    if not _are_edges(below[:m], n):
        return False
    keys = [[(len(cell), cell) for cell in cells[:2]] for _, cells in below[: m + 1]]
    is_sorted = m > 4 and keys[:m] == sorted(keys[:m])
    is_block = below[m - 1][0] == below[0][0] + m - 1 < below[m][0] - 1
    if is_block or (is_sorted and keys[m] < keys[m - 1]):
        return True
    if m > n + (not is_sorted) and not _occurs(str(m), below):
        return True
    if all(len(cells) != len(below[0][1]) for _, cells in below[m:]):
        return True
    while m < len(below):  # Each further graph has counts of its own.
        counts = below[m][1]
        if len(counts) < 2 or not all(map(is_count, counts[:2])) or int(counts[1]) < 3:
            return False
        if not _are_edges(below[m + 1 : m + 1 + int(counts[1])], int(counts[0])):
            return False
        m += 1 + int(counts[1])
    return m == len(below)


def _follow_data(n: int, m: int, below: list[Row]) -> bool:
    """Whether m edges on n vertices come last, after a weight or a place for each vertex."""
    data = [cells for _, cells in below[:-m]]
    has_row_each = len(data) == n and (set(map(len, data)) == {1} or count_up([c[0] for c in data]))
    is_data = has_row_each or sum(map(len, data)) == n
    return is_data and _are_edges(below[-m:], n) and not _are_edges(below[:-m], n)


def count_the_lists(case: ListRows) -> str | None:
    """A short first row whose numbers are no vertices, and count the other rows."""
    (_, top), *below = case.rows
    if len(below) < 3 or len(top) > 3 or str(len(below)) not in top[:2] or top[0] in case.right:
        return None
    if all(map(is_count, top)) and not {cells[0] for _, cells in below}.issuperset(top[1:] or top):
        return f"{shown(case.rows[0])} seems to count the rows below it."
    return None
