"""Which of the formats without a signature a table is in."""

from __future__ import annotations

import re

from mislab.graphs.draft import Interpretations
from mislab.graphs.errors import GraphFileError
from mislab.graphs.formats import matrix_market, metis
from mislab.graphs.guessing import adjacency, edges, headers, matrix, titles
from mislab.graphs.layouts import declarations
from mislab.graphs.layouts.matrix import read as read_matrix
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_count
from mislab.graphs.text import Text

_NAMES_ENDS = re.compile(r"(?i)\b(?:source|from)\w*\W+(?:target|to)|edge[ _]?list")


def read_as(table: Table, format: str) -> Interpretations:
    """Read the table in a format that the user chose."""
    table = titles.without_titles(table)
    if format == "adjlist":
        return Interpretations([adjacency.read(table)])
    if format == "csv-matrix":
        return Interpretations([read_matrix(table, matrix.parse(table))])
    found = edges.options(table, format)
    if len(found.drafts) > 1:
        draft = found.drafts[-1]
        draft.warnings.append(
            f'{found.cause} It was not taken for a header; format="{edges.HEADED}" does that.'
        )
        return Interpretations([draft])
    return found


def guess(table: Table, hint: str | None, text: Text | None = None) -> Interpretations:
    """The readings that fit. The extension's `hint` only decides between those that do."""
    table = titles.without_titles(table)
    if table.holds == "neighbours":
        return Interpretations([adjacency.read(table)])
    if table.holds == "edges" or declarations.announce_edges(table):
        return edges.options(table)
    if hint is None and _NAMES_ENDS.search(table.comments):
        hint = "edgelist"
    if text is not None and (found := _with_size_line(table, hint, text)):
        return found
    first = table.sample[0][1]
    if headers.named_ends(first) and headers.is_header(table.sample):
        return edges.options(table)
    if headers.names_neighbours(first) and headers.is_header(table.sample):
        return Interpretations([adjacency.read(table)])
    return _matrix_or_list(table, hint)


def _with_size_line(table: Table, hint: str | None, text: Text) -> Interpretations | None:
    """METIS, or Matrix Market without its banner."""
    first, body = table.sample[0][1], [cells for _, cells in table.sample[1:]]
    if not 2 <= len(first) <= 4 or not all(map(is_count, first)):
        return None
    pairs = bool(body) and all(len(cells) == 2 for cells in body)
    if (table.is_short or not pairs or hint == "metis") and (
        draft := metis.read_if_symmetric(text)
    ):
        if pairs and len(first) == 2 and int(first[1]) == len(body) and hint != "metis":
            rival = edges.options(table, edges.HEADED).drafts
            cause = "The file fits both METIS and an edge list whose first line gives its counts."
            return Interpretations(rival if hint == "edgelist" else [draft, *rival], cause)
        return Interpretations([draft])
    if matrix_market.fits_without_banner(first, body, hint == "mtx", table.is_short):
        return Interpretations([matrix_market.read(text)])
    if metis.resembles(first, body, hinted=hint == "metis") and hint in (None, "metis"):
        return Interpretations([metis.read(text)])
    return None


def _matrix_or_list(table: Table, hint: str | None) -> Interpretations:
    if hint != "adjlist" and not table.is_short and adjacency.verdict(table) is not True:
        return edges.options(table)
    if hint == "adjlist" or (hint != "edgelist" and adjacency.fits_exactly(table)):
        return Interpretations([adjacency.read(table)])
    parsed = matrix.parse(table)
    is_matrix = matrix.verdict(parsed)
    if is_matrix and not (hint == "edgelist" and parsed.width == 3 and not parsed.sides_agree):
        return Interpretations([read_matrix(table, parsed)])
    if hint == "edgelist":
        return edges.options(table)
    if is_matrix is None:
        cause = "The rows could be an adjacency matrix with weights, or edges with extra columns."
        return Interpretations(
            [read_matrix(table, parsed), *read_as(table, "edgelist").drafts], cause
        )
    lists_neighbours = adjacency.verdict(table)
    if lists_neighbours is False or (table.delimited and headers.is_header(table.sample)):
        return edges.options(table)
    if lists_neighbours:
        return Interpretations([adjacency.read(table)])
    return _list_of_either_kind(table)


def _list_of_either_kind(table: Table) -> Interpretations:
    if headers.is_header(table.sample) and len({len(cells) for _, cells in table.sample}) == 1:
        return edges.options(table)
    number = next(number for number, cells in table.sample if len(cells) > 2)
    cause = (
        f"Line {number} has more than two entries. They could be a vertex and its neighbours, or "
        "an edge and extra columns."
    )
    if not table.delimited and not is_count(table.sample[-1][1][0]):
        cause += " (If names hold spaces, put a comma between them.)"
    neighbours = adjacency.read(table)
    try:
        return Interpretations([neighbours, *read_as(table, "edgelist").drafts], cause)
    except GraphFileError as error:
        raise GraphFileError(f'{error} For an adjacency list, pass format="adjlist".') from None
