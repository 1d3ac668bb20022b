"""Rows read in a proposed layout, and then put to that layout's signs."""

from __future__ import annotations

from mislab.graphs import signs
from mislab.graphs.draft import Draft
from mislab.graphs.layouts import edges as edge_rows
from mislab.graphs.layouts import lists
from mislab.graphs.layouts import matrix as matrix_rows
from mislab.graphs.layouts.table import Table


def edges(
    body: Table,
    draft: Draft,
    columns: tuple[int, int],
    header: list[str] | None = None,
    vouched: bool = False,
) -> Draft:
    """Rows of edges. A header that names the ends, or counts the edges, vouches for the columns."""
    rows = body.sample + edge_rows.read(body, draft, columns, header)
    case = signs.EdgeRows(rows, draft, body.comments, vouched, columns, header)
    draft.objection = signs.first(signs.EDGES, case)
    return draft


def neighbours(body: Table, draft: Draft) -> Draft:
    """Rows of a vertex and its neighbours."""
    case = signs.ListRows(body.sample, lists.read(body, draft), body.comments, bool(body.holds))
    draft.objection = signs.first(signs.LISTS, case) if body.sample else ""
    return draft


def matrix(table: Table, entries: matrix_rows.Matrix) -> Draft:
    """The entries of an adjacency matrix."""
    draft = matrix_rows.read(table, entries)
    draft.objection = signs.first(signs.MATRIX, signs.MatrixRows(entries, draft))
    return draft
