"""Adjacency matrices, with or without labels along their sides."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, repeat

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.layouts.table import Row, Table
from mislab.graphs.names import Name, is_count, is_number, natural

_NO = ("", "-", ".", "–", "—", "false", "no", "na", "nan", "n/a", "inf", "∞", "falsch")
_YES = ("x", "true", "yes", "✓", "✔", "wahr")


@lru_cache(maxsize=4096)
def value_of(cell: str) -> float | None:
    """The number in a cell, where 0 is no edge. None if the cell is no entry of a matrix."""
    if is_number(cell):
        return float(cell.replace(",", "."))
    return 0.0 if cell.lower() in _NO else 1.0 if cell.lower() in _YES else None


def keys_of(labels: Sequence[str] | None) -> set[Name]:
    """The labels, without what may differ between those of rows and columns."""
    return {natural(label.casefold()) for label in labels or ()}


@dataclass
class Matrix:
    """The entries of a matrix, and its labels where it has them."""

    entries: list[Row]
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None
    has_remarks: bool = False

    @property
    def width(self) -> int:
        """The number of columns."""
        if self.column_labels is not None:
            return len(self.column_labels)
        return max((len(cells) for _, cells in self.entries), default=0)

    @property
    def is_square(self) -> bool:
        """Whether there is a column for each row."""
        return self.width == len(self.entries)

    @property
    def is_ragged(self) -> bool:
        """Whether some row has more or fewer entries than there are columns."""
        return {len(cells) for _, cells in self.entries} != {self.width}

    @property
    def sides_agree(self) -> bool:
        """Whether the rows and the columns have the same labels, in any order."""
        return bool(self.row_labels) and keys_of(self.row_labels) == keys_of(self.column_labels)

    def cells(self) -> set[str]:
        """The different texts of the entries."""
        return set().union(*(cells for _, cells in self.entries))

    def at(self, row: int, column: int) -> float | None:
        """One entry. A row that ends early goes on with zeros."""
        cells = self.entries[row][1]
        return value_of(cells[column]) if column < len(cells) else 0.0

    def has_empty_diagonal(self) -> bool:
        """Whether no vertex would have a loop."""
        return not any(self.at(i, i) for i in range(len(self.entries)))

    def is_symmetric(self) -> bool:
        """Whether the top left corner, at least, mirrors itself."""
        size = min(len(self.entries), 200)
        return all(self.at(i, j) == self.at(j, i) for i in range(size) for j in range(i))


def read(table: Table, matrix: Matrix, first: int = 1) -> Draft:
    """Read every entry other than zero as an edge. Without labels, vertices count from `first`."""
    draft = table.draft("csv-matrix")
    draft.declares_order = draft.mirrored = True
    rows, columns = _names(matrix, draft, first)
    draft.add_vertices([*rows, *columns])
    if matrix.has_remarks:
        draft.notes.append("Ignored the columns that match no row.")
    _check_lengths(matrix, table.delimited, draft)
    for name, (number, cells) in zip(rows, matrix.entries, strict=True):
        values = {cell: value_of(cell) for cell in set(cells)}
        if None in values.values():
            odd = next(cell for cell in cells if values[cell] is None)
            raise at_line(number, f"{quoted(odd)} is no entry of a matrix. Use 0 and 1.")
        draft.weighted |= not set(values.values()) <= {0, 1}
        draft.add_edges(zip(repeat(name), compress(columns, map(values.__getitem__, cells))))
    if set(rows) == set(columns) and not draft.lists_both_ways():
        draft.notes.append("The matrix is not symmetric. Dropped the directions of its edges.")
    return draft


def _check_lengths(matrix: Matrix, delimited: bool, draft: Draft) -> None:
    """A row may end early only in a lower triangle, or where empty cells stand for zeros."""
    width, cells = matrix.width, matrix.cells()
    is_triangle = all(len(row) <= i for i, (_, row) in enumerate(matrix.entries, 1))
    may_be_short = is_triangle or "" in cells or 0 not in map(value_of, cells)
    for number, row in matrix.entries:
        if len(row) > width or (len(row) < width and not may_be_short):
            cause = f"this row has {len(row)} entries, not {width}."
            if len(row) > width or not delimited:
                raise at_line(number, cause)
            draft.warnings.append(f"Line {number}: {cause} Short rows were filled with zeros.")
            may_be_short = True


def _names(matrix: Matrix, draft: Draft, first: int) -> tuple[Sequence[Name], Sequence[Name]]:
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
    if not matrix.is_square:
        raise GraphFileError(
            f"An adjacency matrix must be square, but this one has {len(matrix.entries)} rows "
            f"and {matrix.width} columns."
        )
    names = rows or columns or range(first, first + matrix.width)
    return names, names


def _column_names(matrix: Matrix, rows: list[str], columns: list[str], draft: Draft) -> list[str]:
    if set(rows) == set(columns):
        return columns
    row_of = {natural(label.casefold()): label for label in rows}
    if matrix.sides_agree and len(row_of) == len(rows) == len(columns):
        return [row_of[natural(label.casefold())] for label in columns]
    if matrix.is_square and all(map(_is_respelt, rows, columns)):
        return rows
    if not keys_of(rows).isdisjoint(keys_of(columns)):
        odd = min(set(rows) ^ set(columns))
        raise GraphFileError(
            f"The rows and columns of an adjacency matrix need the same labels, but {quoted(odd)} "
            f"labels only a {'row' if odd in rows else 'column'}."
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
    return column in (row, dotted, f"X{dotted}") or (is_count(row) and column == f"V{row}")
