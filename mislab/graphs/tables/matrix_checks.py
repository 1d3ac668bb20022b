"""The checks of a table that was guessed to be an adjacency matrix."""

from collections import Counter
from itertools import chain

from mislab.graphs.draft import Draft
from mislab.graphs.errors import quoted
from mislab.graphs.tables.matrix import Matrix, to_draft, value_of
from mislab.graphs.tables.table import Table


def read_and_check(table: Table, matrix: Matrix) -> Draft:
    """Read the matrix that was found in the table, and check that its entries are edges."""
    draft, matrix = to_draft(table, matrix), matrix.in_row_order()
    draft.objection = (
        _check_totals(matrix, draft)
        or _check_incidence(matrix, draft)
        or _check_diagonal(matrix)
        or _check_mark_for_no_edge(matrix, draft)
    )
    return draft


def _value(cell: str) -> float:
    return value_of(cell) or 0


def _check_totals(matrix: Matrix, draft: Draft) -> str:
    """A last column that adds up the others."""
    rows = [cells for cells in matrix.corner[:-1][:50] if cells] if draft.weighted else []
    if len(rows) > 2 and all(sum(map(_value, c[:-1])) == _value(c[-1]) for c in rows):
        return "The last column holds the totals of the rows, so it is not a vertex."
    return ""


def _check_incidence(matrix: Matrix, draft: Draft) -> str:
    """Two ones in each column, or in each row, of a matrix that does not mirror itself."""
    height = len(matrix.corner)
    if draft.weighted or draft.listed_edges not in (2 * height, 2 * matrix.width):
        return ""
    is_small = min(height, matrix.width) < 4
    if is_small or matrix.sides_agree or (matrix.is_square and matrix.is_symmetric()):
        return ""
    ones = [[i for i, cell in enumerate(cells) if _value(cell)] for cells in matrix.corner]
    by_column = list(Counter(chain.from_iterable(ones)).values()) == [2] * matrix.width
    by_row = not matrix.row_labels and all(len(row) == 2 for row in ones)
    if (by_column or by_row) and (matrix.row_labels or not matrix.has_empty_diagonal()):
        return "Each edge has its own row or column, so this is an incidence matrix."
    return ""


def _check_diagonal(matrix: Matrix) -> str:
    """A lower triangle whose rows end in all sorts of entries, as those beside a diagonal do."""
    if any(len(cells) != i for i, cells in enumerate(matrix.corner, 1)):
        return ""
    last = [_value(cells[-1]) for cells in matrix.corner]
    if len(set(last)) < 2 or matrix.column_labels:
        return ""
    return (
        "The last entries of the rows would be loops, so this triangle seems to lack its diagonal. "
        "If so, end each row with a 0, and add a first row of just 0."
    )


def _check_mark_for_no_edge(matrix: Matrix, draft: Draft) -> str:
    """A complete graph, in whose matrix one value stands apart from the weights."""
    n, rows = len(matrix.entries), matrix.corner
    if not (draft.weighted and matrix.is_square) or draft.listed_edges < n * (n - 1):
        return ""
    uses = Counter(cell for i, cells in enumerate(rows) for cell in cells[:i] + cells[i + 1 :])
    if len(rising := sorted(uses, key=_value)) < 2:
        return ""
    low, second, below, high = (_value(rising[i]) for i in (0, 1, -2, -1))
    marks = [rising[0]] if low < 0 < second else []
    if high >= 10 * below > 0 or (high >= 99 and not rising[-1].strip("9")):
        marks.append(rising[-1])
    marks += (c for c in rows[0][:1] if c in uses and _value(c) != 1)  # As on the diagonal.
    marks += (c for c in (rising[0], rising[-1]) if 2 * uses[c] > uses.total() > 12)
    if not marks:
        return ""
    return (
        f"Every pair of vertices would be an edge, but {quoted(marks[0])} seems to mean that there "
        f"is none. If so, pass no_edge={quoted(marks[0])}."
    )
