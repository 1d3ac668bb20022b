"""Whether a table is a matrix, and which of its cells are then labels."""

from __future__ import annotations

from itertools import compress

from mislab.graphs.layouts.matrix import Matrix, keys_of, value_of
from mislab.graphs.layouts.table import Row, Table
from mislab.graphs.names import is_count, is_number


def parse(table: Table) -> Matrix:
    """Tell the labels from the entries, supposing that the table is a matrix."""
    rows = [(n, list(c[0]) if _is_bits(c, table) else c) for n, c in table.sample]
    top, body = rows[0][1], rows[1:]
    are_counts = len(top) == 1 or (
        len(top) == 2 < len(body) == len(body[-1][1]) and is_count(top[1])
    )
    if body and are_counts and top[0] == str(len(body)):  # The number of vertices, and of edges.
        return Matrix(body)
    if body and (headed := _with_column_labels(top, body)):
        return _without_remarks(headed)
    side = [cells[0] for _, cells in rows]
    if None in map(value_of, side) or len(top) - 1 == len(set(side)) == len(rows) > 2:
        return Matrix([(number, cells[1:]) for number, cells in rows], side)
    return Matrix(rows)


def _is_bits(cells: list[str], table: Table) -> bool:
    """Whether a row is written without separators, as in "0110"."""
    return (
        len(cells) == 1
        and len(table.sample) - len(cells[0]) in (0, 1)
        and not cells[0].strip("01")
        and len(cells[0]) > 1
    )


def _with_column_labels(top: list[str], body: list[Row]) -> Matrix | None:
    """The matrix, if its first row holds labels, with or without a corner cell before them."""
    side = [cells[0] for _, cells in body]
    entries = [(number, cells[1:]) for number, cells in body]
    widest = max(len(cells) for _, cells in body)
    is_worded = None in map(value_of, top[1:])
    if len(set(top)) < len(top) and not is_worded:
        return None
    if widest > len(top):
        return Matrix(entries, side, top) if is_worded or keys_of(side) == keys_of(top) else None
    has_corner = not top[0] or keys_of(side) == keys_of(top[1:])
    if is_number(top[0]) and has_corner:  # Any symmetric matrix has its first row down its side.
        is_numbered = side == [str(number) for number in range(1, len(top))] and len(top) > 3
        has_corner = is_numbered and Matrix(entries).cells() == {"0", "1"}
    if has_corner or (is_worded and (None in map(value_of, side) or len(top) == len(body) + 1)):
        return Matrix(entries, side, top[1:])
    return Matrix(body, None, top) if is_worded or len(top) == len(body) else None


def _without_remarks(matrix: Matrix) -> Matrix:
    """The matrix without columns of text that stand beside those which match its rows."""
    rows, columns = matrix.row_labels or [], matrix.column_labels or []
    if len(rows) < 3 or not set(rows) < set(columns):
        return matrix
    keep = list(map(set(rows).__contains__, columns))
    others = {c for _, cells in matrix.entries for c, k in zip(cells, keep, strict=False) if not k}
    if None not in map(value_of, others):
        return matrix
    entries = [(number, list(compress(cells, keep))) for number, cells in matrix.entries]
    return Matrix(entries, rows, list(compress(columns, keep)), has_remarks=True)


def verdict(matrix: Matrix) -> bool | None:
    """Whether the table is a matrix and not a list. None means that both fit."""
    if min(matrix.width, len(matrix.entries)) < 2:
        return False
    values = set(map(value_of, matrix.cells()))
    if matrix.row_labels and matrix.column_labels:
        return _labelled_verdict(matrix, values)
    if matrix.width == 2 or None in values:
        is_bare_pair = values != {0} and not matrix.column_labels  # "0 1" and "1 0"
        return (
            values <= {0, 1}
            and matrix.is_square
            and matrix.has_empty_diagonal()
            and not is_bare_pair
        )
    if values <= {0, 1}:
        return bool(matrix.is_square or not matrix.row_labels or (0 in values and matrix.width > 3))
    if not matrix.is_square:
        return matrix.width > 4 and all(cells.count("0") > 1 for _, cells in matrix.entries)
    if matrix.has_empty_diagonal():
        return matrix.is_symmetric() or (not matrix.is_ragged and (matrix.width > 3 or None))
    if matrix.width == 3 or matrix.is_ragged:
        return False
    return matrix.is_symmetric() or (None if 0 in values else False)


def _labelled_verdict(matrix: Matrix, values: set[float | None]) -> bool:
    """Labels on both sides make a matrix, unless the entries are rather names of vertices."""
    labels = matrix.row_labels or []
    if len(set(labels)) < len(labels) and not matrix.is_square:
        return False
    rows_with_words = sum(None in map(value_of, cells[:200]) for _, cells in matrix.entries)
    names = {label for label in labels if value_of(label) is None}
    if not values or rows_with_words * 2 >= len(labels) or names & matrix.cells():
        return False
    if not matrix.sides_agree:
        sparse = 0 in values and matrix.width > 3
        return matrix.width > 2 and (
            values <= {0, 1} or sparse or (matrix.is_square and matrix.has_empty_diagonal())
        )
    return True
