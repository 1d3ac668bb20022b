"""Whether rows are each a vertex and its neighbours, and whether a header stands above them."""

from __future__ import annotations

import re

from mislab.graphs import tested
from mislab.graphs.draft import Draft
from mislab.graphs.guessing import counts, headers
from mislab.graphs.layouts import slips
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_count, is_number

_NO_NEIGHBOUR = re.compile(r"\{.*|\w+=.*|[-+]?[0-9]*[.,][0-9]+(?:[eE].*)?|[-+][0-9]+")


def read(table: Table) -> Draft:
    """Read the rows below any header as lists of neighbours."""
    (body, note), draft = _body(table), table.draft("adjlist")
    draft.notes += [note] * bool(note)
    return tested.neighbours(body, draft)


def _body(table: Table) -> tuple[Table, str]:
    first = table.cells[0]
    is_labelled = len(first) > 1 and first[0].lower() in ("node", "vertex", "source", "name")
    if has_header(table) or (is_labelled and not headers.recurring(table.sample)):
        return table.without_first(1), "Read the first row as a header."
    for header in () if table.headerless else counts.stated(table)[:1]:
        body = table.cells[header.rows :]
        listed = sum(len(cells) - 1 for cells in body)
        has_row_each = 0 < len(body) == header.vertices and _heads_differ(body)
        if has_row_each and (header.edges is None or listed in (header.edges, 2 * header.edges)):
            return table.without_first(header.rows), header.note
    return table, ""


def has_header(table: Table) -> bool:
    """Whether the first row is like "vertex, neighbours" or "Course, Clash 1, Clash 2"."""
    first = table.cells[0]
    if len(first) < 3 or not first[0] or any(map(is_number, first)) or table.headerless:
        return headers.names_neighbours(first)
    body = [list(filter(None, cells)) for cells in table.cells[1:]]
    if not _heads_differ(body) or headers.named_ends(first) or headers.recurring(table.sample):
        return False
    are_numbered = len({cell.rstrip("0123456789") for cell in first[1:]}) == 1 < len(first[1]) - 2
    if are_numbered and (len(first) > 3 or len(set(map(len, body))) > 1):
        return not {cells[0] for cells in body}.isdisjoint(cells[-1] for cells in body if cells[1:])
    return any(c[2:] for c in body) and _has_row_per_vertex(body) and _is_symmetric(body)


def fits_exactly(table: Table) -> bool:
    """Whether each name starts a row, in a way that no matrix or weighted list does by chance."""
    rows = _rows(table)
    if not _has_row_per_vertex(rows) or any(len(set(cells)) < len(cells) for cells in rows):
        return False
    widths = set(map(len, rows))
    return _is_symmetric(rows) if widths in ({3}, {2, 3}) else max(widths) > 1 and widths != {2}


def _is_symmetric(rows: list[list[str]]) -> bool:
    neighbours = {head: set(rest) for head, *rest in rows}
    return all(v in neighbours[u] for v, around in neighbours.items() for u in around)


def verdict(table: Table) -> bool | None:
    """Whether the rows list neighbours (True) or are edges with extra columns (False).

    None means that both fit. Rows of at most two cells give the same graph either way.
    """
    rows = _rows(table)
    widths, heads_differ = set(map(len, rows)), _heads_differ(rows)
    ends, extras = (
        {c for cells in rows for c in cells[part]} for part in (slice(2), slice(2, None))
    )
    if not extras or any(map(_NO_NEIGHBOUR.fullmatch, extras - ends)):
        return False
    if _has_row_per_vertex(rows):
        like_weights = widths == {3} and any(len(set(cells)) < 3 for cells in rows)
        return False if like_weights else len(widths) > 2 or None
    if all(map(is_count, ends)):
        is_table = not heads_differ or widths in ({3}, {4}) or not all(map(is_count, extras))
        return False if is_table else len(widths) > 2 or None
    are_new = extras.isdisjoint(ends)  # Without a delimiter, they may be parts of names too.
    if are_new and all(map(is_number, extras)):
        like_room_numbers = any(len(cells) > 3 and is_number(cells[1]) for cells in rows)
        return None if like_room_numbers and not table.delimited else False
    if len(widths) == 1 < len(rows):
        has_verb = len({cells[1] for cells in rows}) == 1  # "a likes b"
        chained = heads_differ and any(cells[0] in extras for cells in rows)
        are_categories = are_new and len(extras) < len(rows)
        return False if (table.delimited and not chained) or are_categories or has_verb else None
    if len(widths) > 1 and table.delimited and are_new and (len(widths) == 2 or not heads_differ):
        return False
    return (len(widths) > 1 and heads_differ and all(map(slips.is_short, ends | extras))) or None


def _rows(table: Table) -> list[list[str]]:
    """The rows without empty cells, and without a first row that counts them."""
    rows = [list(filter(None, cells)) for cells in table.cells]
    for header in counts.stated(table):
        body = rows[header.rows :]
        if _body(table)[1] or (header.edges == len(body) and set(map(len, body)) == {3}):
            return body
    return rows


def _heads_differ(rows: list[list[str]]) -> bool:
    return len({cells[0] for cells in rows}) == len(rows)


def _has_row_per_vertex(rows: list[list[str]]) -> bool:
    return _heads_differ(rows) and len(set().union(*rows)) == len(rows)
