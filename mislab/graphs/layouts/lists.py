"""Rows that each list the neighbours of one vertex."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import repeat

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.layouts import slips
from mislab.graphs.layouts.table import Row, Table
from mislab.graphs.names import is_count

_WEIGHTED = re.compile(r"(.{1,100}?)(?: ?\( ?-?[0-9.]+ ?\)|[ :=]-?[0-9.]+)")


def read(table: Table, draft: Draft) -> Draft:
    """Read rows that start with their vertex. A cell may itself be a list."""
    draft.mirrored = True
    draft.add_vertices(cells[0] for _, cells in table.every_row() if cells[0])
    draft.add_edges(_pairs(table, draft))
    slips.check_names(draft)
    return draft


def read_numbered(rows: list[Row], draft: Draft, first: int | None) -> Draft:
    """Read rows of neighbours only. Unless `first` says, their vertices count from 1 or from 0."""
    if first is None:
        first = 0 if any("0" in cells for _, cells in rows) else 1
    vertices = range(first, first + len(rows))
    draft.mirrored = True
    draft.add_vertices(vertices)
    for vertex, (number, cells) in zip(vertices, rows, strict=True):
        if odd := [cell for cell in cells if not is_count(cell) or int(cell) not in vertices]:
            cause = f"{quoted(odd[0])} is not a vertex number from {first} to {vertices[-1]}"
            raise at_line(number, f"{cause}, which is what {len(rows):,} rows allow.")
        draft.add_edges(zip(repeat(vertex), map(int, cells)))
    return draft


def read_lad(table: Table) -> Draft:
    """Read LAD: the number of vertices, then for each its degree and its neighbours, from 0."""
    (number, count), *rows = table.rows()
    if count != [str(len(rows))] or not rows:
        cause = f"expected the number of rows below it, {len(rows):,}"
        raise at_line(number, f"{cause}, but found {quoted(' '.join(count))}.")
    return read_numbered([without_degree(row, 0) for row in rows], table.draft("lad"), 0)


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


def _pairs(table: Table, draft: Draft) -> Iterator[tuple[str, str]]:
    heads = set(draft.ids)
    for number, (head, *rest) in table.every_row():
        if not head:
            raise at_line(number, "the first cell must name a vertex, but is empty.")
        if len(rest) == 1 and rest[0] not in heads and not table.holds:
            rest = _listed_in(rest[0], heads)
        for neighbour in filter(None, rest):
            weighted = None if neighbour in heads else _WEIGHTED.fullmatch(neighbour)
            if weighted and (weighted[1] in heads or is_count(weighted[1])):
                neighbour, draft.weighted = weighted[1], True
            yield head, neighbour


def _listed_in(cell: str, heads: set[str | int]) -> list[str]:
    parts = [part.strip(" '\"") for part in re.split("[,;|]", cell.strip("[]{}"))]
    words = cell.split()
    return words if all(is_count(word) or word in heads for word in words) else parts
