"""Adjacency lists: each row is a vertex and then its neighbours."""

from __future__ import annotations

import re

from mislab.graphs.draft import Draft
from mislab.graphs.guessing import counts, headers
from mislab.graphs.layouts import lists, slips
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_count, is_number

_NO_NEIGHBOUR = re.compile(r"\{.*|\w+=.*|[-+]?[0-9]*[.,][0-9]+(?:[eE].*)?|[-+][0-9]+")


def read(table: Table) -> Draft:
    """Read the rows as lists of neighbours. A cell may itself be a list."""
    draft = table.draft("adjlist")
    first = table.sample[0][1]
    header = counts.stated(table)
    if headers.names_neighbours(first) or (len(first) > 1 and _is_labelled(table)):
        table = table.without_first(1)
        draft.notes.append("Read the first row as a header.")
    elif header and not table.headerless and _counts_fit(header, table):
        table = table.without_first(header.rows)
        draft.notes.append(f"Read {header.text} as {header.meaning}, not as part of the graph.")
    return lists.read(table, draft)


def _is_labelled(table: Table) -> bool:
    word = table.sample[0][1][0].lower()
    return word in ("node", "vertex", "source", "name") and not headers.recurring(table.sample)


def _counts_fit(header: counts.Counts, table: Table) -> bool:
    """Whether one row per vertex follows a first row that states their number."""
    body = [cells for _, cells in table.sample[header.rows :]]
    return 0 < len(body) == header.vertices == len({cells[0] for cells in body}) and (
        header.edges is None or sum(len(c) - 1 for c in body) in (header.edges, 2 * header.edges)
    )


def fits_exactly(table: Table) -> bool:
    """Whether each name starts a row, in a way that no matrix or weighted list does by chance."""
    rows = _rows(table)
    if not _has_row_per_vertex(rows) or any(len(set(cells)) < len(cells) for cells in rows):
        return False
    widths = _widths(rows)
    return (
        max(widths) > 1 and widths != {2} and (widths not in ({3}, {2, 3}) or _is_symmetric(rows))
    )


def verdict(table: Table) -> bool | None:
    """Whether the rows list neighbours (True) or are edges with extra columns (False).

    None means that both fit. Rows of at most two cells give the same graph either way.
    """
    rows = _rows(table)
    ends = {cell for cells in rows for cell in cells[:2]}
    extras = {cell for cells in rows for cell in cells[2:]}
    if not extras:
        return False
    if _has_row_per_vertex(rows):
        like_weights = _widths(rows) == {3} and any(len(set(cells)) < 3 for cells in rows)
        return False if like_weights else len(_widths(rows)) > 2 or None
    if any(map(_NO_NEIGHBOUR.fullmatch, extras - ends)):
        return False
    if all(map(is_count, ends)):
        return all(map(is_count, extras)) and _verdict_on_numbers(rows)
    return _verdict_on_names(rows, ends, extras, table.delimited)


def _rows(table: Table) -> list[list[str]]:
    """The rows without empty cells, and without a first row that counts them."""
    rows = [list(filter(None, cells)) for _, cells in table.sample]
    header = counts.stated(table)
    if header is None:
        return rows
    body = rows[header.rows :]
    counts_edges = header.edges == len(body) and _widths(body) == {3}
    return body if counts_edges or _counts_fit(header, table) else rows


def _widths(rows: list[list[str]]) -> set[int]:
    return set(map(len, rows))


def _heads_differ(rows: list[list[str]]) -> bool:
    return len({cells[0] for cells in rows}) == len(rows)


def _has_row_per_vertex(rows: list[list[str]]) -> bool:
    return _heads_differ(rows) and len(set().union(*rows)) == len(rows)


def _is_symmetric(rows: list[list[str]]) -> bool:
    neighbours = {head: set(rest) for head, *rest in rows}
    return all(v in neighbours[u] for v, around in neighbours.items() for u in around)


def _verdict_on_numbers(rows: list[list[str]]) -> bool | None:
    widths = _widths(rows)
    if not _heads_differ(rows):
        return False if len(widths - {1}) <= 2 else None
    if len(widths) == 1:
        return False if max(widths) <= 4 else None
    return True if len(widths) > 2 else None


def _verdict_on_names(
    rows: list[list[str]], ends: set[str], extras: set[str], delimited: bool
) -> bool | None:
    """Without a delimiter there is a third reading to beware of: names that hold spaces."""
    widths, extras_are_new = _widths(rows), extras.isdisjoint(ends)
    if extras_are_new and all(map(is_number, extras)):
        like_room_numbers = any(len(cells) > 3 and is_number(cells[1]) for cells in rows)
        return None if like_room_numbers and not delimited else False
    if len(widths) == 1:
        are_categories = extras_are_new and len(extras) < len(rows)
        has_verb = len(rows) > 1 and len({cells[1] for cells in rows}) == 1  # "a likes b"
        chained = _heads_differ(rows) and any(cells[0] in extras for cells in rows)
        is_table = delimited and len(rows) > 1 and not chained
        return False if is_table or are_categories or has_verb else None
    if delimited and extras_are_new and (len(widths) == 2 or not _heads_differ(rows)):
        return False
    return True if _heads_differ(rows) and all(map(slips.is_short, ends | extras)) else None
