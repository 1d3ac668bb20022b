"""Adjacency matrices, with or without labels along their sides.

In this order: reading one; telling its labels from its entries; and whether a table is a matrix.
`matrix_checks` reads one that was guessed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from itertools import compress, repeat
from typing import Self

from mislab.graphs import limits
from mislab.graphs.choices import Choices
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.names import Name, is_count, is_number, natural, to_number
from mislab.graphs.tables.checks import counts_up
from mislab.graphs.tables.table import Row, Table
from mislab.graphs.weights import names_weight

_NO = ("", "-", ".", "–", "—", "false", "no", "na", "nan", "n/a", "inf", "∞", "falsch")
_YES = ("x", "true", "yes", "✓", "✔", "wahr")


@lru_cache(maxsize=4096)
def value_of(cell: str) -> float | None:
    """The number in a cell, where 0 is no edge. None if the cell is no entry of a matrix."""
    if is_number(cell):
        return to_number(cell)
    return 0.0 if cell.lower() in _NO else 1.0 if cell.lower() in _YES else None


def _keys(labels: Sequence[str] | None) -> set[Name]:
    """The labels, without what may differ between those of rows and columns."""
    return {natural(label.casefold()) for label in labels or ()}


@dataclass
class Matrix:
    """The entries of a matrix, and its labels where it has them."""

    entries: list[Row]
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None
    has_text_columns: bool = False
    has_vertex_weights: bool = False

    @property
    def width(self) -> int:
        if self.column_labels is not None:
            return len(self.column_labels)
        return max((len(cells) for _, cells in self.entries), default=0)

    @property
    def is_square(self) -> bool:
        return self.width == len(self.entries)

    @property
    def is_ragged(self) -> bool:
        """Whether some row has more or fewer entries than there are columns."""
        return {len(cells) for _, cells in self.entries} != {self.width}

    @property
    def sides_agree(self) -> bool:
        """Whether the rows and the columns have the same labels, in any order."""
        return bool(self.row_labels) and _keys(self.row_labels) == _keys(self.column_labels)

    @cached_property
    def corner(self) -> list[list[str]]:
        """The entries, or the top left corner of very many."""
        return [cells[:1000] for _, cells in self.entries[:1000]]

    def in_row_order(self) -> Self:
        """The matrix with its columns in the order of its rows, if they have the same labels."""
        place = {natural(x.casefold()): i for i, x in enumerate(self.column_labels or ())}
        if not (self.sides_agree and len(place) == self.width == len(self.entries)):
            return self
        order = [place[natural(label.casefold())] for label in self.row_labels or ()]
        if order == sorted(order):
            return self
        entries = [(n, [c[i] if i < len(c) else "" for i in order]) for n, c in self.entries]
        return replace(self, entries=entries, column_labels=self.row_labels)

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


def read_chosen(table: Table, choices: Choices) -> Draft:
    """Read the table as a matrix, in which the chosen mark is no edge."""

    def zeroed(rows: list[Row]) -> Iterator[Row]:
        for number, cells in rows:
            marks = set(filter(choices.means_no_edge, set(cells)))
            yield number, ["0" if cell in marks else cell for cell in cells]

    if choices.no_edge is not None and not is_number(str(choices.no_edge)):
        table = replace(table, rows=partial(zeroed, table.sample))  # It must not pass for a label.
    matrix = parse(table)
    if choices.no_edge is not None:
        matrix.entries = list(zeroed(matrix.entries))
    return to_draft(table, matrix, 1 if choices.first is None else choices.first)


def to_draft(table: Table, matrix: Matrix, first: int = 1) -> Draft:
    """Read every entry other than zero as an edge. Without labels, vertices count from `first`."""
    draft = table.draft("csv-matrix")
    draft.declares_order = draft.mirrored = True
    rows, columns = _names(matrix, draft, first)
    draft.add_vertices([*rows, *columns])
    draft.has_vertex_weights |= matrix.has_vertex_weights
    if matrix.has_text_columns:
        draft.notes.append("Ignored the columns that match no row.")
    _require_full_rows(matrix, table.delimited, draft)
    for name, (number, cells) in zip(rows, matrix.entries, strict=True):
        values = {cell: value_of(cell) for cell in set(cells)}
        if None in values.values():
            odd = next(cell for cell in cells if values[cell] is None)
            raise at_line(number, f"{quoted(odd)} is not a valid entry of a matrix. Use 0 and 1.")
        draft.weighted |= not set(values.values()) <= {0, 1}
        draft.add_edges(zip(repeat(name), compress(columns, map(values.__getitem__, cells))))
    if set(rows) == set(columns) and not draft.lists_both_ways():
        draft.notes.append("The matrix is not symmetric. Dropped the directions of its edges.")
    return draft


def _require_full_rows(matrix: Matrix, delimited: bool, draft: Draft) -> None:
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
    if not _keys(rows).isdisjoint(_keys(columns)):
        odd = min(set(rows) ^ set(columns))
        raise GraphFileError(
            f"The rows and columns of an adjacency matrix need the same labels, but {quoted(odd)} "
            f"labels only a {'row' if odd in rows else 'column'}."
        )
    if matrix.is_square and matrix.is_symmetric() and matrix.has_empty_diagonal():
        draft.warnings.append(
            "The columns and the rows have different labels. Used the rows' labels."
        )
        return rows
    draft.warnings.append(
        f"The {len(rows)} rows and {len(columns)} columns have different labels, so this is "
        "not an adjacency matrix. It was read as a bipartite graph between rows and columns."
    )
    return columns


def _is_respelt(row: str, column: str) -> bool:
    """Whether R made this column label of the row's: "X1" or "V1" of 1, "A.B" of "A B"."""
    dotted = "".join(c if c.isalnum() or c == "_" else "." for c in row)
    return column in (row, dotted, f"X{dotted}") or (is_count(row) and column == f"V{row}")


def with_labels_first(table: Table) -> Table:
    """The table with the rows' labels in front, if it is a matrix that has them further right."""
    top, *body = table.cells
    top = top + [""] * (len(top) == len(body))
    if not 3 < len(set(top)) == len(body) + 1 == len(top) or None not in map(value_of, top):
        return table
    for i in range(1, len(top)):
        if {*top[:i], *top[i + 1 :]} == {cells[i] for cells in body if len(cells) > i}:
            rows = [(n, [*(c[i:] or [""])[:1], *c[:i], *c[i + 1 :]]) for n, c in table.sample]
            if None not in map(value_of, {cell for _, c in rows[1:] for cell in c[1:]}):
                return replace(table, rows=partial(iter, rows), plain=None)
    return table


def parse(table: Table) -> Matrix:
    """Tell the labels from the entries, supposing that the table is a matrix."""
    rows = [(n, list(c[0]) if _is_bits(c, table) else c) for n, c in table.sample]
    top, body = rows[0][1], rows[1:]
    has_edge_count = len(top) == 2 < len(body) == len(body[-1][1]) and is_count(top[1])
    if body and top[0] == str(len(body)) and (len(top) == 1 or has_edge_count):
        return Matrix(body)  # The first row counts the vertices.
    if len(top) <= 2 and all(map(is_count, top)) and (weighted := _with_weights(int(top[0]), body)):
        return weighted
    if body and (headed := _with_column_labels(top, body)):
        return _without_text_columns(headed)
    side = [cells[0] for _, cells in rows]
    if None in map(value_of, side) or len(top) - 1 == len(set(side)) == len(rows) > 2:
        return Matrix([(number, cells[1:]) for number, cells in rows], side)
    return Matrix(rows)


def _with_weights(n: int, rows: list[Row]) -> Matrix | None:
    """A matrix of n rows, with the n weights of its vertices above or below it."""
    for entries, rest in ((rows[-n:], rows[:-n]), (rows[:n], rows[n:])) if n > 2 else ():
        weights = [cell for _, cells in rest for cell in cells if not names_weight([cell])]
        matrix = Matrix(entries, has_vertex_weights=True)
        is_whole = len(weights) == n == matrix.width and matrix.is_square and not matrix.is_ragged
        is_graph = is_whole and (matrix.has_empty_diagonal() or matrix.is_symmetric())
        if is_graph and all(map(is_number, weights)):
            return Matrix(entries, None, weights) if counts_up(weights) else matrix
    return None


def _is_bits(cells: list[str], table: Table) -> bool:
    """Whether a row is written without separators, as in "0110"."""
    is_word_of_bits = len(cells) == 1 and len(cells[0]) > 1 and not cells[0].strip("01")
    return is_word_of_bits and len(table.sample) - len(cells[0]) in (0, 1, 2)


def _with_column_labels(top: list[str], body: list[Row]) -> Matrix | None:
    """The matrix, if its first row holds labels, with or without a corner cell before them."""
    side = [cells[0] for _, cells in body]
    entries = [(number, cells[1:]) for number, cells in body]
    widest = max(len(cells) for _, cells in body)
    is_worded = None in map(value_of, top[1:])
    if len(set(top)) < len(top) and not is_worded:
        return None
    if widest > len(top):
        return Matrix(entries, side, top) if is_worded or _keys(side) == _keys(top) else None
    has_corner = not top[0] or _keys(side) == _keys(top[1:])
    if is_number(top[0]) and has_corner:  # Any symmetric matrix has its first row down its side.
        is_numbered = side == [str(number) for number in range(1, len(top))] and len(top) > 3
        has_corner = is_numbered and Matrix(entries).cells() == {"0", "1"}
    if has_corner or (is_worded and (None in map(value_of, side) or len(top) == len(body) + 1)):
        return Matrix(entries, side, top[1:])
    return Matrix(body, None, top) if is_worded or len(top) == len(body) else None


def _without_text_columns(matrix: Matrix) -> Matrix:
    """The matrix without columns of text or weights beside those that match its rows."""
    rows, columns = matrix.row_labels or [], matrix.column_labels or []
    if len(rows) < 3 or not set(rows) < set(columns):
        return matrix
    keep = list(map(set(rows).__contains__, columns))
    others = {c for _, cells in matrix.entries for c, k in zip(cells, keep, strict=False) if not k}
    has_weights = names_weight(set(columns) - set(rows))
    if None not in map(value_of, others) and not has_weights:
        return matrix
    entries = [(number, list(compress(cells, keep))) for number, cells in matrix.entries]
    return Matrix(entries, rows, list(compress(columns, keep)), True, has_weights)


def fits(matrix: Matrix) -> bool | None:
    """Whether the table is a matrix and not a list. None means that both fit."""
    if min(matrix.width, len(matrix.entries)) < 2:
        return False
    values = set(map(value_of, matrix.cells()))
    if matrix.row_labels and matrix.column_labels:
        return _labelled_fits(matrix, values)
    if matrix.width == 2 or None in values:
        is_bare_pair = values != {0} and not matrix.column_labels  # "0 1" and "1 0"
        are_bits = values <= {0, 1} and not is_bare_pair
        return are_bits and matrix.is_square and matrix.has_empty_diagonal()
    if values <= {0, 1}:
        return bool(matrix.is_square or not matrix.row_labels or (0 in values and matrix.width > 3))
    if not matrix.is_square:
        return matrix.width > 4 and all(cells.count("0") > 1 for _, cells in matrix.entries)
    if matrix.has_empty_diagonal():
        return matrix.is_symmetric() or (not matrix.is_ragged and (matrix.width > 3 or None))
    if matrix.width == 3 or matrix.is_ragged:
        return False
    return matrix.is_symmetric() or (None if 0 in values else False)


def _labelled_fits(matrix: Matrix, values: set[float | None]) -> bool:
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
        is_loopless = matrix.is_square and matrix.has_empty_diagonal()
        return matrix.width > 2 and (values <= {0, 1} or sparse or is_loopless)
    return True
