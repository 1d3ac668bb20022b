"""Which shape a table has: the one that its owner chose, or those that fit its rows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import filterfalse

from mislab.graphs.choices import CLASH_LAYOUTS, FORMATS, Choices
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import GraphFileError, UnprovenError, counted
from mislab.graphs.formats import matrix_market, metis, snap_konect
from mislab.graphs.names import is_count
from mislab.graphs.tables import (
    counts,
    edge_list,
    headers,
    matrix,
    matrix_checks,
    memberships,
    neighbour_lists,
    numbered_lists,
)
from mislab.graphs.tables.table import Row, Table, trimmed
from mislab.graphs.text import Text

_NAMES_ENDS = re.compile(r"(?i)\b(?:source|from)\w*\W+(?:target|to)|edge[ _]?list")


def read(table: Table, choices: Choices, hint: str | None, text: Text | None) -> Interpretations:
    """The readings of the table, in the chosen layout or format if there is one."""
    if choices.row_layout:
        return Interpretations([_read_chosen(table, choices)])
    if choices.format in FORMATS:
        found = Interpretations([_read_as(table, choices.format)])
    else:
        found = guess(table, hint, text)
    for draft in found.drafts:
        draft.number_from(choices.first)
    return found


def _read_chosen(table: Table, choices: Choices) -> Draft:
    """Read the rows exactly as their owner says. No check stands in the way."""
    layout, slices = choices.row_layout, choices.slices()

    def chosen_cells() -> Iterator[Row]:
        for number, cells in table.rows():
            if slices:
                cells = [cell for part in slices for cell in cells[part]]
            if choices.no_edge is not None and layout != "matrix":
                cells = list(filterfalse(choices.means_no_edge, cells))
            if (cells := trimmed(cells)) or layout == "neighbours":
                yield number, cells

    if layout in CLASH_LAYOUTS:
        draft = memberships.read_chosen(table, choices)
    elif layout == "edges":
        draft = edge_list.read_chosen(table, choices)
    elif layout == "matrix":
        draft = matrix.read_chosen(replace(table, rows=chosen_cells), choices)
    else:
        draft = neighbour_lists.read_chosen(replace(table, rows=chosen_cells), choices)
    if choices.skip or choices.skip_last:
        draft.notes.insert(0, f"Skipped {counted(choices.skip + choices.skip_last, 'line')}.")
    return draft


def _read_as(table: Table, format: str) -> Draft:
    """Read the table in a format that its owner chose."""
    table = headers.without_titles(table)
    if format == "csv-matrix":
        table = matrix.with_labels_first(table)
        return matrix_checks.read_and_check(table, matrix.parse(table))
    if format in ("adjlist", "lists", "lad"):
        return (neighbour_lists if format == "adjlist" else numbered_lists).read(table)
    found = edge_list.read(table, format)
    if len(found.drafts) > 1:
        found.drafts[-1].warnings.append(
            f"{found.cause} It was not read as a header. If it is one, pass "
            f'format="{edge_list.HEADED}".'
        )
    return found.drafts[-1]


def guess(table: Table, hint: str | None, text: Text | None = None) -> Interpretations:
    """The readings that explain the table. The extension's `hint` only decides between those."""
    table = matrix.with_labels_first(headers.without_titles(table))
    found = _candidates(table, hint, text)
    for draft in found.drafts:
        if draft.format not in ("metis", "mtx", "snap", "konect", "csv-matrix"):
            counts.apply_comments(table.comments, draft)
    return found.checked()


def _candidates(table: Table, hint: str | None, text: Text | None) -> Interpretations:
    if table.holds == "edges" or snap_konect.announces(table):
        return edge_list.read(table)
    if hint is None and _NAMES_ENDS.search(table.comments):
        hint = "edgelist"
    if found := _with_size_line(table, hint, None if table.holds else text):
        return found
    if hint != "edgelist" and neighbour_lists.fill_one_cell(table):
        return Interpretations([neighbour_lists.read(table)])
    is_headed = headers.is_header(table.sample)
    if table.holds and all(len(c) == len(table.cells) + 1 > 3 and "0" in c for c in table.cells):
        table.holds = None  # A colon after the label of each row of a matrix.
    if table.holds or ((is_headed or table.cells[0][2:]) and neighbour_lists.has_header(table)):
        return Interpretations([neighbour_lists.read(table)])
    if is_headed and headers.named_ends(table.cells[0]):
        return edge_list.read(table)
    if hint == "adjlist" or (hint != "edgelist" and neighbour_lists.fits_exactly(table)):
        return Interpretations([neighbour_lists.read(table)])
    widths = set(map(len, table.cells))
    if table.is_short and (widths != {2} or not table.cells[3:]):
        is_matrix = matrix.fits(parsed := matrix.parse(table))
        if is_matrix and (hint != "edgelist" or parsed.width != 3 or parsed.sides_agree):
            return Interpretations([matrix_checks.read_and_check(table, parsed)])
        if is_matrix is None and hint != "edgelist":
            return Interpretations(
                [matrix_checks.read_and_check(table, parsed), _read_as(table, "edgelist")],
                "The rows could be an adjacency matrix with weights, or edges with extra columns.",
            )
    are_lists = hint != "edgelist" and neighbour_lists.fits(table)
    if are_lists is False or (is_headed and (table.delimited or len(widths) == 1)):
        return edge_list.read(table)
    if are_lists is None:
        return _lists_or_edges(table)
    return Interpretations([neighbour_lists.read(table)])


def _with_size_line(table: Table, hint: str | None, text: Text | None) -> Interpretations | None:
    """Layouts whose numbers confirm each other: METIS, its like, and bannerless Matrix Market."""
    first, *body = table.cells
    has_size = text is not None and 2 <= len(first) <= 4 and all(map(is_count, first))
    pairs = bool(body) and all(len(cells) == 2 for cells in body)
    draft = None
    if text and has_size and (table.is_short or not pairs or hint == "metis"):
        draft = metis.read_if_symmetric(text)
    if draft := draft or numbered_lists.read_if_symmetric(table):
        is_counted = first[1:] == [str(len(body))] and draft.format == "metis"
        if pairs and (is_counted or draft.format == "lists") and hint != "metis":
            has_header = is_counted or draft.vertex_count == len(body)
            rival = edge_list.read(table, edge_list.HEADED if has_header else edge_list.PLAIN)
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


def _lists_or_edges(table: Table) -> Interpretations:
    number = next(number for number, cells in table.sample if len(cells) > 2)
    cause = (
        f"Line {number} has more than two entries. They could be a vertex and its neighbours, or "
        "an edge and extra columns."
    )
    if not table.delimited and not is_count(table.cells[-1][0]):
        cause += " (If names hold spaces, put a comma between them.)"
    lists = neighbour_lists.read(table)
    try:
        return Interpretations([lists, _read_as(table, "edgelist")], cause)
    except GraphFileError as error:
        if lists.objection:  # Neither reading is right, so neither is advised.
            raise UnprovenError(f"{error} {lists.objection}") from None
        raise GraphFileError(f'{error} For an adjacency list, pass format="adjlist".') from None
