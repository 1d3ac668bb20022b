"""Entries of a matrix that are no edges."""

from __future__ import annotations

from collections import Counter

from mislab.graphs.errors import quoted
from mislab.graphs.layouts.matrix import value_of
from mislab.graphs.signs.cases import MatrixRows


def _value(cell: str) -> float:
    return value_of(cell) or 0


def totals(case: MatrixRows) -> str | None:
    """A last column that adds up the others."""
    rows = [cells for cells in case.rows[:-1][:50] if cells] if case.draft.weighted else []
    if len(rows) > 2 and all(sum(map(_value, c[:-1])) == _value(c[-1]) for c in rows):
        return "The last column holds the totals of the rows, so it is no vertex."
    return None


def incidence(case: MatrixRows) -> str | None:
    """Two ones in each column, or in each row, of a matrix that does not mirror itself."""
    matrix, height = case.matrix, len(case.rows)
    if case.draft.weighted or case.draft.listed_edges not in (2 * height, 2 * matrix.width):
        return None
    if (
        min(height, matrix.width) < 4
        or matrix.sides_agree
        or (matrix.is_square and matrix.is_symmetric())
    ):
        return None
    ones = [[column for column, cell in enumerate(cells) if _value(cell)] for cells in case.rows]
    by_column = (
        list(Counter(column for row in ones for column in row).values()) == [2] * matrix.width
    )
    by_row = not matrix.row_labels and all(len(row) == 2 for row in ones)
    if (by_column or by_row) and (matrix.row_labels or not matrix.has_empty_diagonal()):
        return "Each edge has a row or column to itself: this is an incidence matrix."
    return None


def no_diagonal(case: MatrixRows) -> str | None:
    """A lower triangle whose rows end in all sorts of entries, as those beside a diagonal do."""
    if any(len(cells) != i for i, cells in enumerate(case.rows, 1)):
        return None
    last = [_value(cells[-1]) for cells in case.rows]
    if len(set(last)) < 2 or case.matrix.column_labels:
        return None
    return (
        "The last entries of the rows would be loops, so this triangle seems to lack its diagonal. "
        "If so, end each row with a 0, and add a first row of just 0."
    )


def mark_for_no_edge(case: MatrixRows) -> str | None:
    """A complete graph, in whose matrix one value stands apart from the weights."""
    n, rows = len(case.matrix.entries), case.rows
    if not (case.draft.weighted and case.matrix.is_square) or case.draft.listed_edges < n * (n - 1):
        return None
    uses = Counter(cell for i, cells in enumerate(rows) for cell in cells[:i] + cells[i + 1 :])
    if len(rising := sorted(uses, key=_value)) < 2:
        return None
    low, second, below, high = (_value(rising[i]) for i in (0, 1, -2, -1))
    marks = [
        *[rising[0]] * (low < 0 < second),
        *[rising[-1]] * (high >= 10 * below > 0 or (high >= 99 and not rising[-1].strip("9"))),
        *(
            cell for cell in rows[0][:1] if cell in uses and _value(cell) != 1
        ),  # As on the diagonal.
        *(cell for cell in (rising[0], rising[-1]) if 2 * uses[cell] > uses.total() > 12),
    ]
    if not marks:
        return None
    return (
        f"Every pair of vertices would be an edge, but {quoted(marks[0])} seems to mean that there "
        f"is none. If so, pass no_edge={quoted(marks[0])}."
    )
