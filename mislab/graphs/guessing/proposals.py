"""Which of the layouts without a signature a table may be in. `signs` has the last word."""

from __future__ import annotations

import re

from mislab.graphs import signs, tested
from mislab.graphs.draft import Interpretations
from mislab.graphs.errors import GraphFileError
from mislab.graphs.formats import matrix_market, metis, numbered_lists
from mislab.graphs.guessing import adjacency, edges, headers, matrix, titles
from mislab.graphs.layouts import declarations
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_count
from mislab.graphs.text import Text

_NAMES_ENDS = re.compile(r"(?i)\b(?:source|from)\w*\W+(?:target|to)|edge[ _]?list")


def read_as(table: Table, format: str) -> Interpretations:
    """Read the table in a format that the user chose."""
    table = titles.without_titles(table)
    if format == "csv-matrix":
        return Interpretations([tested.matrix(table, matrix.parse(table))])
    if format in ("adjlist", "lists", "lad"):
        return Interpretations([(adjacency if format == "adjlist" else numbered_lists).read(table)])
    found = edges.options(table, format)
    if len(found.drafts) > 1:
        found.drafts[-1].warnings.append(
            f'{found.cause} It was not taken for a header; format="{edges.HEADED}" does that.'
        )
    return Interpretations(found.drafts[-1:])


def guess(table: Table, hint: str | None, text: Text | None = None) -> Interpretations:
    """The readings that explain the table. The extension's `hint` only decides between those."""
    table = titles.without_titles(table)
    found = _proposed(table, hint, text)
    for draft in found.drafts:
        if draft.format not in ("metis", "mtx", "snap", "konect", "csv-matrix"):
            declarations.apply_remarks(table.comments, draft)
    return signs.sifted(found)


def _proposed(table: Table, hint: str | None, text: Text | None) -> Interpretations:
    if table.holds == "edges" or declarations.announce_edges(table):
        return edges.options(table)
    if hint is None and _NAMES_ENDS.search(table.comments):
        hint = "edgelist"
    if found := _with_size_line(table, hint, None if table.holds else text):
        return found
    is_headed = headers.is_header(table.sample)
    if table.holds and all(len(c) == len(table.cells) + 1 > 3 and "0" in c for c in table.cells):
        table.holds = None  # A colon after the label of each row of a matrix.
    if table.holds or ((is_headed or table.cells[0][2:]) and adjacency.has_header(table)):
        return Interpretations([adjacency.read(table)])
    if is_headed and headers.named_ends(table.cells[0]):
        return edges.options(table)
    if hint == "adjlist" or (hint != "edgelist" and adjacency.fits_exactly(table)):
        return Interpretations([adjacency.read(table)])
    widths = set(map(len, table.cells))
    parsed = (
        matrix.parse(table) if table.is_short and (widths != {2} or not table.cells[3:]) else None
    )
    is_matrix = matrix.verdict(parsed) if parsed else False
    if parsed and is_matrix and (hint != "edgelist" or parsed.width != 3 or parsed.sides_agree):
        return Interpretations([tested.matrix(table, parsed)])
    if parsed and hint != "edgelist" and is_matrix is None:
        cause = "The rows could be an adjacency matrix with weights, or edges with extra columns."
        return Interpretations(
            [tested.matrix(table, parsed), *read_as(table, "edgelist").drafts], cause
        )
    are_lists = hint != "edgelist" and adjacency.verdict(table)
    if are_lists is False or (is_headed and (table.delimited or len(widths) == 1)):
        return edges.options(table)
    return Interpretations([adjacency.read(table)]) if are_lists else _list_of_either_kind(table)


def _with_size_line(table: Table, hint: str | None, text: Text | None) -> Interpretations | None:
    """Layouts whose numbers confirm each other: METIS, its like, and bannerless Matrix Market."""
    first, *body = table.cells
    has_size = text is not None and 2 <= len(first) <= 4 and all(map(is_count, first))
    pairs = bool(body) and all(len(cells) == 2 for cells in body)
    draft = None
    if text and has_size and (table.is_short or not pairs or hint == "metis"):
        draft = metis.read_if_symmetric(text)
    if draft := draft or numbered_lists.proven(table):
        is_counted = first[1:] == [str(len(body))] and draft.format == "metis"
        if pairs and (is_counted or draft.format == "lists") and hint != "metis":
            has_header = is_counted or draft.vertex_count == len(body)
            rival = edges.options(table, edges.HEADED if has_header else edges.PLAIN)
            cause = "The rows could be edges, or could each list the two neighbours of a vertex."
            return Interpretations([draft] * (hint != "edgelist") + rival.drafts, cause)
        return Interpretations([draft])
    if not (text and has_size):
        return None
    if matrix_market.fits_without_banner(first, body, hint == "mtx", table.is_short):
        return Interpretations([matrix_market.read(text)])
    if metis.resembles(first, body, hinted=hint == "metis") and hint in (None, "metis"):
        draft = metis.read(text)
        if not (hint or draft.lists_both_ways() or draft.listed_edges == draft.promised_edges):
            draft.objection = "The rows look like METIS, but list some edges at only one end."
        return Interpretations([draft])
    return None


def _list_of_either_kind(table: Table) -> Interpretations:
    number = next(number for number, cells in table.sample if len(cells) > 2)
    cause = (
        f"Line {number} has more than two entries. They could be a vertex and its neighbours, or "
        "an edge and extra columns."
    )
    if not table.delimited and not is_count(table.cells[-1][0]):
        cause += " (If names hold spaces, put a comma between them.)"
    try:
        return Interpretations([adjacency.read(table), *read_as(table, "edgelist").drafts], cause)
    except GraphFileError as error:
        raise GraphFileError(f'{error} For an adjacency list, pass format="adjlist".') from None
