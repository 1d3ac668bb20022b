"""A file read exactly as its owner says. No sign stands in the way of such a reading."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import count

from mislab.graphs.choices import FORMATS, LAYOUTS, TABLES, Choices
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, counted, quoted
from mislab.graphs.formats import node_link
from mislab.graphs.guessing import matrix as labels
from mislab.graphs.guessing import splitting
from mislab.graphs.layouts import edges, lists, matrix
from mislab.graphs.layouts.table import Row, Table, trimmed
from mislab.graphs.names import is_number
from mislab.graphs.text import Text

_COLUMNS = re.compile(r"([1-9][0-9]{0,5})(-([1-9][0-9]{0,5})?)?")


def checked(choices: Choices) -> Choices:
    """The choices, with their names in lower case. Those that mean nothing are refused."""
    format, layout = ((name or "").lower() or None for name in (choices.format, choices.layout))
    if format and format not in (*FORMATS, *TABLES):
        raise GraphFileError(f"Unknown format {quoted(format)}. Choose from: {', '.join(FORMATS)}.")
    if layout and layout not in LAYOUTS:
        raise GraphFileError(f"Unknown layout {quoted(layout)}. Choose from: {', '.join(LAYOUTS)}.")
    for name in ("index", "skip", "skip_last", "first"):
        value = getattr(choices, name)
        if value is not None and not (hasattr(value, "__index__") and 0 <= value < 10**9):
            raise GraphFileError(f"{name} must be a whole number from 0 on, not {quoted(value)}.")
    if choices.encoding:
        try:
            "".encode(codecs.lookup(choices.encoding).name)
        except (LookupError, ValueError):
            raise GraphFileError(f"Unknown encoding {quoted(choices.encoding)}.") from None
    _slices(choices)
    return replace(choices, format=format, layout=layout)


def _slices(choices: Choices) -> list[slice]:
    columns = choices.columns or ()
    found = []
    for word in re.findall(r"[^\s,;]+", columns) if isinstance(columns, str) else map(str, columns):
        if (match := _COLUMNS.fullmatch(word)) is None:
            raise GraphFileError(
                f'{quoted(word)} is no column. Count them from 1, as in "2,3" or "2-9" or "2-".'
            )
        last = match[3] if match[2] else match[1]
        found.append(slice(int(match[1]) - 1, int(last) if last else None))
    return found


def columns_of(choices: Choices, width: int) -> list[int]:
    """The positions of the cells that are read in a row of this width."""
    slices = _slices(choices) or [slice(2 if choices.row_layout == "edges" else None)]
    return [column for part in slices for column in range(width)[part]]


def rows_kept(table: Table, choices: Choices) -> Table:
    """A sheet without the rows that are to be skipped."""
    last = max((number for number, _ in table.rows()), default=0) - choices.skip_last
    return replace(table, rows=lambda: (r for r in table.rows() if choices.skip < r[0] <= last))


def table_of(text: Text, choices: Choices) -> Table:
    """The rows of a text: its lines, or its inner lists if it is a list of lists."""
    if not choices.separator and not text.source and (rows := node_link.rows(text.start)):
        has_empty = choices.row_layout == "neighbours"
        return Table.of([r for r in enumerate(rows, choices.skip + 1) if r[1] or has_empty])
    return splitting.split(text, choices.separator)


def read(table: Table, choices: Choices) -> Draft:
    """Read the rows in the chosen layout."""
    layout, slices = choices.row_layout, _slices(choices)
    if layout == "edges":
        draft = _edges(table, choices)
    else:
        mark = None if layout == "matrix" else choices.no_edge
        table = _edited(table, slices, mark, keeps_empty=layout == "neighbours")
        draft = _matrix(table, choices) if layout == "matrix" else _lists(table, choices)
    if choices.skip or choices.skip_last:
        draft.notes.insert(0, f"Skipped {counted(choices.skip + choices.skip_last, 'line')}.")
    return draft


def number_from(first: int, draft: Draft) -> None:
    """Make a vertex of every number from `first` to the highest that the file names."""
    span = draft.span()
    if draft.format == "csv-matrix" and all(isinstance(vertex, int) for vertex in draft.ids):
        draft.names = dict(zip(draft.ids, count(first)))  # The file itself names no vertex.
        return
    if span is None or span.start < first:
        found = "have names" if span is None else f"start at {span.start}"
        raise GraphFileError(f"The first vertex was given as {first}, but the vertices {found}.")
    draft.fill_numbers(span.stop - first, first)


def _is_mark(cell: str, mark: str) -> bool:
    if is_number(cell) and is_number(mark):
        return matrix.value_of(cell) == matrix.value_of(mark)
    return cell.casefold() == mark.casefold()


def _edited(table: Table, slices: list[slice], mark: object, keeps_empty: bool) -> Table:
    """The table with only the chosen columns, and with the mark for no edge taken out."""

    def rows() -> Iterator[Row]:
        for number, cells in table.rows():
            if slices:
                cells = [cell for part in slices for cell in cells[part]]
            if mark is not None:
                cells = [cell for cell in cells if not _is_mark(cell, str(mark))]
            yield number, trimmed(cells)

    return replace(table, rows=lambda: (row for row in rows() if row[1] or keeps_empty))


def _edges(table: Table, choices: Choices) -> Draft:
    width = max(map(len, table.cells))
    columns = columns_of(choices, max(width, 2))
    if len(set(columns)) != 2 or len(columns) != 2:
        raise GraphFileError(f"An edge needs two different columns, from 1 to {width}.")
    if choices.no_edge is not None:
        mark = str(choices.no_edge)
        rows, others = table.rows, [c for c in range(width) if c not in columns][:1] or columns
        table = replace(
            table,
            rows=lambda: (
                (number, cells)
                for number, cells in rows()
                if not any(_is_mark(cells[c], mark) for c in others if c < len(cells))
            ),
            plain=None,
        )
    draft = table.draft(edges.PLAIN)
    edges.read(table, draft, (columns[0], columns[1]))
    if choices.first is not None:
        number_from(choices.first, draft)
    return draft


def _zeroed(rows: list[Row], mark: str) -> Iterator[Row]:
    for number, cells in rows:
        marks = {cell for cell in set(cells) if _is_mark(cell, mark)}
        yield number, ["0" if cell in marks else cell for cell in cells]


def _matrix(table: Table, choices: Choices) -> Draft:
    mark = str(choices.no_edge)
    if choices.no_edge is not None and not is_number(mark):  # It must not pass for a label.
        table = replace(table, rows=partial(_zeroed, table.sample, mark))
    parsed = labels.parse(table)
    if choices.no_edge is not None:
        parsed.entries = list(_zeroed(parsed.entries, mark))
    return matrix.read(table, parsed, 1 if choices.first is None else choices.first)


def _lists(table: Table, choices: Choices) -> Draft:
    layout = choices.row_layout or ""
    if layout == "neighbours":
        rows = lists.with_empty_rows(table, choices.skip)
        rows += [(0, [])] * table.empty_lines_below
        return lists.read_numbered(rows, table.draft("lists"), choices.first)
    rows = list(table.rows())
    if "degree" in layout:
        rows = [lists.without_degree(row, int(layout.startswith("vertex"))) for row in rows]
    if not rows:
        raise at_line(choices.skip + 1, "there are no rows from here on.")
    if layout == "degree-neighbours":
        return lists.read_numbered(rows, table.draft("lad"), choices.first)
    draft = lists.read(replace(table, rows=lambda: iter(rows)), table.draft("adjlist"))
    if choices.first is not None:
        number_from(choices.first, draft)
    return draft
