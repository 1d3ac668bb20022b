"""Edge lists and edge tables: which columns hold the ends, and whether the first row is one."""

from __future__ import annotations

import re
from collections import Counter

from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import counted, quoted
from mislab.graphs.guessing import counts, headers
from mislab.graphs.layouts import declarations, edges, slips
from mislab.graphs.layouts.edges import HEADED, PLAIN
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_number


def options(table: Table, format: str | None = None) -> Interpretations:
    """The readings of a table of edges that fit. `format` may say whether it has a header."""
    table = table.without_empty_columns()
    (number, first), rows = table.sample[0], table.sample
    if format == HEADED:
        return Interpretations([_with_header(table)])
    if format == PLAIN or declarations.announce_edges(table):
        return Interpretations([plain(table, format)])
    if (not table.headerless or headers.named_ends(first)) and headers.is_header(rows):
        return Interpretations([_with_header(table, _name(table))])
    if table.headerless or (len(rows) == 1 and not counts.may_open(table)):
        return Interpretations([plain(table)])
    shown = f"Line {number}, {quoted(' '.join(first))},"
    if counts.may_open(table):
        return _with_or_without_counts(table, shown)
    if _may_be_header(table):
        other = "an edge" if len(first) > 1 else "an isolated vertex"
        cause = f"{shown} could be a header or {other}: its names occur nowhere else."
        return Interpretations([_with_header(table), plain(table, PLAIN)], cause)
    draft = plain(table)
    if table.delimited and not headers.recurring(rows) and all(map(_is_word, first[:2])):
        draft.warnings.append(f'{shown} is read as an edge. For a header, pass format="{HEADED}".')
    return Interpretations([draft])


def _is_word(cell: str) -> bool:
    return cell[:1].isalpha() and not slips.is_short(cell)


def plain(table: Table, format: str | None = None) -> Draft:
    """Read every row as an edge."""
    draft = table.draft(format or _name(table))
    edges.read(table, draft, _guess_columns(table, draft))
    declarations.apply(table.comments, draft)
    return draft


def _name(table: Table) -> str:
    return "csv-edges" if table.delimited and not table.holds else "edgelist"


def _with_header(table: Table, format: str = HEADED) -> Draft:
    header = table.sample[0][1]
    if counts.stated(table):
        return _with_counts(table, format)[0]
    body, draft = table.without_first(1), table.draft(format)
    columns = headers.end_columns(header)
    widest = max((len(cells) for _, cells in body.sample), default=len(header))
    if (
        len(header) < 2
        or max(columns) >= widest > 1
        or (len(header) > widest > 1 and not table.delimited)
    ):
        draft.notes.append(f"Read {quoted(' '.join(header))} as a title.")
        edges.read(body, draft, (0, 1))
    else:
        ends = " and ".join(quoted(header[column]) for column in columns)
        draft.notes.append(f"Read the first row as a header, with the edges' ends under {ends}.")
        edges.read(body, draft, columns, header)
    return draft


def _with_counts(table: Table, format: str) -> tuple[Draft, bool]:
    """The reading with a header of counts, and whether the counts fit the body."""
    header = counts.stated(table)
    assert header is not None
    body, draft = table.without_first(header.rows), table.draft(format)
    draft.notes.append(f"Read {header.text} as {header.meaning}, not as part of the graph.")
    edges.read(body, draft, (0, 1))
    return draft, header.apply(draft, force=format == HEADED)


def _with_or_without_counts(table: Table, shown: str) -> Interpretations:
    headed, fits = _with_counts(table, _name(table))
    if not fits:
        draft = plain(table)
        if counts.looks_cut_short(table, headed):
            draft.warnings.append(
                f"{shown} was read as an edge. If it counts the vertices and edges, the "
                f'file holds {counted(headed.listed_edges, "edge")}: pass format="{HEADED}".'
            )
        return Interpretations([draft])
    if not counts.could_be_data(table):
        if headed.vertex_count > len(headed.as_pairs().numbers()) and len(table.sample[0][1]) > 1:
            headed.warnings.append(
                f'{shown} declares vertices without edges. If it is an edge, pass format="{PLAIN}".'
            )
        return Interpretations([headed])
    headed.format = HEADED
    other = "an edge" if len(table.sample[0][1]) > 1 else "an isolated vertex"
    cause = f"{shown} could be a header that counts the graph, or {other}."
    return Interpretations([headed, plain(table, PLAIN)], cause)


def _may_be_header(table: Table) -> bool:
    """Whether the first row is of words that occur nowhere else, unlike the rows below it."""
    first, body = table.sample[0][1][:2], [cells[:2] for _, cells in table.sample[1:]]
    uses = Counter(cell for cells in body for cell in cells)
    if headers.named_ends(first):
        return True
    if is_number(first[0]) or first[0] in uses:
        return False
    if len(first) == 1:
        return all(len(cells) > 1 for cells in body)
    if all(map(is_number, uses)):  # "Exercise 3"
        return True
    if first[1] in uses or not all(cell[:1].isalpha() for cell in first):
        return False
    if all(map(slips.is_short, uses)):
        return not all(map(slips.is_short, first)) or first in (["u", "v"], ["i", "j"])
    lone_edges = sum(all(uses[cell] == 1 for cell in cells) for cells in body)
    return lone_edges * 2 < len(body)


def _guess_columns(table: Table, draft: Draft) -> tuple[int, int]:
    """The first two columns, unless a comment names others or one holds no vertices."""
    rows = [cells for _, cells in table.sample[:2000] if len(cells) > 1]
    if len(rows) < 2 or min(map(len, rows)) < 3:
        return 0, 1
    commented = re.split(r"[\s,;]+", table.comments.strip().rpartition("\n")[2].strip("#% \t"))
    if len(commented) == len(rows[0]) and (named := headers.named_ends(commented)):
        return named
    columns = [{cells[i] for cells in rows} for i in range(3)]
    if columns[0].isdisjoint(columns[1]) and not all(map(is_number, columns[2])):
        for other in (1, 0):
            if not columns[other].isdisjoint(columns[2]):
                draft.warnings.append(
                    f"Took the edges' ends from columns {other + 1} and 3, which share names. "
                    'To choose others, head them "source" and "target".'
                )
                return other, 2
    return 0, 1
