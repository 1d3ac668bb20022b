"""Adjacency matrices, with or without labels along their sides."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, repeat

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.names import Name, is_count, is_number, natural
from mislab.graphs.tables.table import Row, Table

_NO = ("", "-", ".", "\u2013", "—", "false", "no", "na", "nan", "n/a", "inf", "∞", "falsch")
_YES = ("x", "true", "yes", "✓", "✔", "wahr")


@lru_cache(maxsize=4096)
def _value(cell: str) -> float | None:
    """The number in a cell, where 0 is no edge. None if the cell is no entry of a matrix."""
    if is_number(cell):
        return float(cell.replace(",", "."))
    return 0.0 if cell.lower() in _NO else 1.0 if cell.lower() in _YES else None


@dataclass
class Matrix:
    """The entries of a matrix, and its labels where it has them."""

    entries: list[Row]
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None

    @property
    def width(self) -> int:
        """The number of columns."""
        if self.column_labels is not None:
            return len(self.column_labels)
        return max(len(cells) for _, cells in self.entries)

    @property
    def is_square(self) -> bool:
        """Whether there is a column for each row."""
        return self.width == len(self.entries)

    @property
    def sides_agree(self) -> bool:
        """Whether the rows and the columns have the same labels, in any order."""
        return bool(self.row_labels) and _keys(self.row_labels) == _keys(self.column_labels)

    def values(self) -> set[float | None]:
        """The different values of the entries."""
        return set(map(_value, set().union(*(cells for _, cells in self.entries))))

    def at(self, row: int, column: int) -> float | None:
        """One entry. A row that ends early goes on with zeros."""
        cells = self.entries[row][1]
        return _value(cells[column]) if column < len(cells) else 0.0

    def has_empty_diagonal(self) -> bool:
        """Whether no vertex would have a loop."""
        return not any(self.at(i, i) for i in range(len(self.entries)))

    def is_symmetric(self) -> bool:
        """Whether the top left corner, at least, mirrors itself."""
        size = min(len(self.entries), 200)
        return all(self.at(i, j) == self.at(j, i) for i in range(size) for j in range(i))


def _keys(labels: Sequence[str] | None) -> set[Name]:
    return {natural(label.casefold()) for label in labels or ()}


def parse(table: Table) -> Matrix:
    """Tell the labels from the entries, supposing that the table is a matrix."""
    rows = [(n, list(c[0]) if _is_bits(c, table) else c) for n, c in table.sample]
    top, body = rows[0][1], rows[1:]
    if top == [str(len(body))]:  # The number of vertices, above the matrix.
        return Matrix(body)
    labels = [cells[0] for _, cells in body]
    labelled = [(number, cells[1:]) for number, cells in body]
    for columns in (top[1:], top):
        if len(columns) > 1 and len(set(labels)) == len(labels) and _keys(labels) == _keys(columns):
            if _value(top[0]) is None or not top[0] or len(labels) > 2:
                return Matrix(labelled, labels, columns)
    worded_top = any(_value(cell) is None for cell in top[1:])
    worded_side = any(_value(label) is None for label in labels)
    widest = max((len(cells) for _, cells in body), default=0)
    if body and (worded_top or not top[0] and len(set(top)) == len(top) > 2):
        if widest > len(top):
            return Matrix(labelled, labels, top)
        if worded_side or not top[0] or len(top) == len(body) + 1:
            return Matrix(labelled, labels, top[1:])
        return Matrix(body, None, top)
    if len(top) == len(body) == len(set(top)) and widest <= len(top):
        return Matrix(body, None, top)
    if worded_side or (len(top) == len(rows) + 1 and len({top[0], *labels}) == len(rows) > 2):
        return Matrix([(n, cells[1:]) for n, cells in rows], [top[0], *labels])
    return Matrix(rows)


def _is_bits(cells: list[str], table: Table) -> bool:
    """Whether a row is written without separators, as in "0110"."""
    return len(cells) == 1 < len(cells[0]) == len(table.sample) and not cells[0].strip("01")


def verdict(matrix: Matrix) -> bool | None:
    """Whether the table is a matrix and not a list. None means that both fit."""
    if matrix.sides_agree and matrix.width > 2:
        return True
    width, height = matrix.width, len(matrix.entries)
    if width < 2 or height < 2 or (height > limits.MAX_VERTICES and width < 5):
        return False
    values = matrix.values()
    binary = values <= {0, 1}
    if matrix.row_labels and matrix.column_labels:
        worded = sum(_value(c) is None for _, cells in matrix.entries[:50] for c in cells)
        named = len(set(matrix.row_labels)) == height
        return named and (
            binary
            and (width > 2 or matrix.sides_agree)
            or (
                width > 2
                and worded * 4 < min(height, 50)
                and (matrix.is_square or 0 in values and width > 3)
            )
        )
    if None in values:
        return False
    if width == 2:
        return height == 2 and (
            values == {0}
            or binary
            and matrix.column_labels is not None
            and matrix.has_empty_diagonal()
        )
    if binary:
        return True
    if (
        not matrix.is_square
        or any(len(cells) < width for _, cells in matrix.entries[:-1])
        and 0 not in values
    ):
        return width > 4 and all(cells.count("0") > 1 for _, cells in matrix.entries)
    if matrix.is_symmetric() and (matrix.has_empty_diagonal() or width > 3):
        return True
    ragged = len({len(cells) for _, cells in matrix.entries}) > 1
    if matrix.has_empty_diagonal() and not ragged:
        return True if width > 3 else None
    return width > 3 and not ragged and 0 in values and None


def read(table: Table, matrix: Matrix) -> Draft:
    """Read every entry other than zero as an edge."""
    draft = table.draft("csv-matrix")
    draft.declares_order = draft.mirrored = True
    rows, columns = _names(matrix, draft)
    draft.add_vertices([*rows, *columns])
    full = sum(len(cells) == len(columns) for _, cells in matrix.entries) * 2 > len(rows)
    zeros_are_written = any(cell in ("0", "0.0") for cell in matrix.entries[0][1])
    for name, (number, cells) in zip(rows, matrix.entries, strict=True):
        values = {cell: _value(cell) for cell in set(cells)}
        if len(cells) > len(columns) or (
            len(cells) < len(columns)
            and full
            and zeros_are_written
            and cells
            and "" not in values
            and _value(cells[-1]) == 0
            and len(cells) != rows.index(name)
        ):
            raise at_line(number, f"this row has {len(cells)} entries, not {len(columns)}.")
        if None in values.values():
            odd = next(cell for cell in cells if values[cell] is None)
            raise at_line(number, f"{quoted(odd)} is no entry of a matrix. Use 0 and 1.")
        draft.weighted = draft.weighted or not set(values.values()) <= {0, 1}
        draft.add_edges(zip(repeat(name), compress(columns, map(values.__getitem__, cells))))
    if set(rows) == set(columns) and not draft.lists_both_ways():
        draft.notes.append("The matrix is not symmetric. Dropped the directions of its edges.")
    return draft


def _names(matrix: Matrix, draft: Draft) -> tuple[Sequence[Name], Sequence[Name]]:
    """The vertex of each row, and of each column."""
    rows, columns = matrix.row_labels, matrix.column_labels
    for labels in filter(None, (rows, columns)):
        limits.check_vertices(len(labels))
        if "" in labels or len(set(labels)) < len(labels):
            odd = next(label for label in labels if not label or labels.count(label) > 1)
            fault = f"the label {quoted(odd)} twice" if odd else "a row or column without a label"
            raise GraphFileError(f"The matrix has {fault}.")
    if rows and columns:
        return rows, _column_names(matrix, rows, columns, draft)
    if not matrix.entries or not matrix.is_square:
        raise GraphFileError(
            f"An adjacency matrix must be square, but this one has {len(matrix.entries)} rows "
            f"and {matrix.width if matrix.entries else 0} columns."
        )
    names = rows or columns or range(1, matrix.width + 1)
    return names, names


def _column_names(matrix: Matrix, rows: list[str], columns: list[str], draft: Draft) -> list[str]:
    if set(rows) == set(columns):
        return columns
    row_of = {natural(label.casefold()): label for label in rows}
    if matrix.sides_agree and len(row_of) == len(rows):
        return [row_of[natural(label.casefold())] for label in columns]
    if matrix.is_square and all(map(_is_respelt, rows, columns)):
        return rows
    if not _keys(rows).isdisjoint(_keys(columns)):
        odd = min(_keys(rows) ^ _keys(columns) or rows, key=str)
        side = "row" if odd in _keys(rows) else "column"
        raise GraphFileError(
            f"The rows and columns of an adjacency matrix need the same labels, but {quoted(odd)} "
            f"labels only a {side}."
        )
    if matrix.is_square and matrix.is_symmetric() and matrix.has_empty_diagonal():
        draft.warnings.append("The columns are labelled unlike the rows. Used the rows' labels.")
        return rows
    draft.warnings.append(
        f"The {len(rows)} rows and {len(columns)} columns have different labels, so this is no "
        "adjacency matrix. Read it as a bipartite graph between rows and columns."
    )
    return columns


def _is_respelt(row: str, column: str) -> bool:
    """Whether R made this column label of the row's: "X1" or "V1" of 1, "A.B" of "A B"."""
    dotted = "".join(c if c.isalnum() or c == "_" else "." for c in row)
    return column in (dotted, f"X{dotted}") or (is_count(row) and column == f"V{row}")
