"""Adjacency lists: each row is a vertex and then its neighbours."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line
from mislab.graphs.names import is_count, is_number
from mislab.graphs.tables import counts, doubts, headers
from mislab.graphs.tables.table import SAMPLE_ROWS, Table

_NO_NEIGHBOUR = re.compile(r"\{.*|\w+=.*|[-+]?[0-9]*[.,][0-9]+(?:[eE].*)?|[-+][0-9]+")


def read(table: Table) -> Draft:
    """Read the rows as lists of neighbours. A cell may itself be a list."""
    draft = table.draft("adjlist")
    draft.mirrored = True
    first = table.sample[0][1]
    header = counts.stated(table)
    if headers.names_neighbours(first) or (len(first) > 1 and _is_labelled(table)):
        table = table.without_first(1)
        draft.notes.append("Read the first row as a header.")
    elif header and not table.headerless and _counts_fit(header, table):
        table = table.without_first(header.rows)
        draft.notes.append(f"Read {header.text} as {header.meaning}, not as part of the graph.")
    draft.add_vertices(cells[0] for _, cells in table.sample if cells[0])
    draft.add_edges(_pairs(table, draft))
    doubts.check_names(draft)
    return draft


def _is_labelled(table: Table) -> bool:
    word = table.sample[0][1][0].lower()
    return word in ("node", "vertex", "source", "name") and not headers.recurs(table.sample)


def _counts_fit(header: counts.Counts, table: Table) -> bool:
    """Whether one row per vertex follows a first row that states their number."""
    body = [cells for _, cells in table.sample[header.rows :]]
    return len(body) == header.vertices == len({cells[0] for cells in body}) and (
        header.edges is None or sum(len(c) - 1 for c in body) in (header.edges, 2 * header.edges)
    )


def _pairs(table: Table, draft: Draft) -> Iterator[tuple[str, str]]:
    heads = set(draft.ids)
    for number, (head, *rest) in table.rows():
        if not head:
            raise at_line(number, "the first cell must name a vertex, but is empty.")
        draft.add_vertices([head])
        if len(rest) == 1 and rest[0] not in heads and not table.holds:
            rest = _listed_in(rest[0], heads)
        yield from ((head, neighbour) for neighbour in rest if neighbour)


def _listed_in(cell: str, heads: set[str | int]) -> list[str]:
    parts = [part.strip(" '\"") for part in re.split("[,;|]", cell.strip("[]{}"))]
    words = cell.split()
    return words if all(is_count(word) or word in heads for word in words) else parts


def verdict(table: Table) -> bool | None:
    """Whether the rows list neighbours (True) or are edges with extra columns (False).

    None means that both fit. Rows of at most two cells give the same graph either way.
    """
    rows = [[cell for cell in cells if cell] for _, cells in table.sample]
    if (header := counts.stated(table)) and _counts_fit(header, table):
        rows = rows[header.rows :]
    extras = {cell for cells in rows for cell in cells[2:]}
    if not extras or len(table.sample) >= SAMPLE_ROWS - 20:
        return False
    heads, widths = {cells[0] for cells in rows}, set(map(len, rows))
    ends = {cell for cells in rows for cell in cells[:2]}
    closed = extras | ends <= heads and all(len(set(cells)) == len(cells) for cells in rows)
    if closed and len(heads) == len(rows):
        return True if _is_symmetric(rows) or widths - {2, 3} and len(widths) > 1 else None
    if any(_NO_NEIGHBOUR.fullmatch(cell) for cell in extras - ends):
        return False
    if all(map(is_count, ends)):
        return _numeric_verdict(rows, extras, len(heads) == len(rows))
    if all(map(is_number, extras)) and extras.isdisjoint(ends):
        return False if table.delimited or _ends_in_numbers(rows) else None
    if len(widths) == 1 and (
        table.delimited or extras.isdisjoint(ends) and len(extras) < len(rows)
    ):
        return False
    if len(widths) == 1 and len(rows) > 1 and len({cells[1] for cells in rows}) == 1:
        return False  # "a likes b"
    if table.delimited and extras.isdisjoint(ends) and 1 not in widths and len(widths) < 3:
        return False
    regular = len(heads) == len(rows) and len(widths) > 1
    return (
        True
        if regular and (extras | ends <= heads or all(map(doubts.is_short, extras | ends)))
        else None
    )


def _numeric_verdict(rows: list[list[str]], extras: set[str], heads_differ: bool) -> bool | None:
    widths = set(map(len, rows))
    if not all(map(is_count, extras)):
        return False
    if len(widths) == 1:
        return False if widths == {3} or not heads_differ else None
    if heads_differ:
        return True if len(widths) > 2 else None
    return False if len(widths - {1}) <= 2 else None


def _ends_in_numbers(rows: list[list[str]]) -> bool:
    """Whether numbers only follow two names, unlike in "Room 1 Room 2"."""
    return not all(is_number(cells[1]) for cells in rows if len(cells) > 2) or all(
        len(cells) == 3 for cells in rows
    )


def _is_symmetric(rows: list[list[str]]) -> bool:
    neighbours = {head: set(rest) for head, *rest in rows}
    return all(v in neighbours[u] for v, around in neighbours.items() for u in around)
