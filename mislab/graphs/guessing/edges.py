"""Edge lists and edge tables: which columns hold the ends, and whether the first row is one."""

from __future__ import annotations

import re
from collections import Counter

from mislab.graphs import tested
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import counted, quoted
from mislab.graphs.guessing import counts, headers
from mislab.graphs.layouts import declarations, slips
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
    shown = f"Line {number}, {quoted(' '.join(first))},"
    other = "an edge" if len(first) > 1 else "an isolated vertex"
    if not table.headerless and (plausible := counts.plausible(table)):
        return _with_or_without_counts(table, plausible, shown, other)
    if table.headerless or len(rows) == 1:
        return Interpretations([plain(table)])
    if _may_be_header(table):
        cause = f"{shown} could be a header or {other}: its names occur nowhere else."
        return Interpretations([_with_header(table), plain(table, PLAIN)], cause)
    draft = plain(table)
    are_words = all(cell[:1].isalpha() and not slips.is_short(cell) for cell in first[:2])
    if table.delimited and are_words and not headers.recurring(rows):
        draft.warnings.append(f'{shown} is read as an edge. For a header, pass format="{HEADED}".')
    return Interpretations([draft])


def plain(table: Table, format: str | None = None) -> Draft:
    """Read every row as an edge."""
    draft = table.draft(format or _name(table))
    tested.edges(
        table, draft, _guess_columns(table, draft), vouched=declarations.announce_edges(table)
    )
    declarations.apply(table.comments, draft)
    return draft


def _name(table: Table) -> str:
    return "csv-edges" if table.delimited and not table.holds else "edgelist"


def _with_header(table: Table, format: str = HEADED) -> Draft:
    header, body, draft = table.cells[0], table.without_first(1), table.draft(format)
    if stated := counts.stated(table):
        return _with_counts(table, stated, format)[0]
    columns = headers.end_columns(header)
    widest = max(map(len, body.cells), default=len(header))
    is_longer = len(header) > widest > 1 and not table.delimited
    is_title = len(header) < 2 or max(columns) >= widest > 1 or is_longer
    if is_title and not slips.is_repetitive(" ".join(header)):
        draft.notes.append(f"Read {quoted(' '.join(header))} as a title.")
        return tested.edges(body, draft, (0, 1))
    if len(header) < 2:
        return plain(table, format)
    if columns == (0, 1) and not (headers.named_ends(header) or headers.paired_ends(header)):
        columns = _guess_columns(body, draft) if len(header) > 2 else columns
    ends = " and ".join(quoted(header[column]) for column in columns)
    draft.notes.append(f"Read the first row as a header, with the edges' ends under {ends}.")
    return tested.edges(body, draft, columns, header, bool(headers.named_ends(header)))


def _with_counts(
    table: Table, stated: list[counts.Counts], format: str
) -> tuple[Draft, counts.Counts | None]:
    """The reading below a header of counts, and the way of taking those that fits it."""
    body, has_both = table.without_first(stated[0].rows), stated[0].edges is not None
    draft = tested.edges(body, table.draft(format), (0, 1), vouched=has_both)
    fitting = next((header for header in stated if header.apply(draft, force=False)), None)
    if format == HEADED and not fitting:
        stated[0].apply(draft, force=True)
    draft.notes.insert(len(table.notes), (fitting or stated[0]).note)
    return draft, fitting


def _with_or_without_counts(
    table: Table, stated: list[counts.Counts], shown: str, other: str
) -> Interpretations:
    headed, header = _with_counts(table, stated, _name(table))
    if header is None:
        draft, n, m = plain(table), stated[0].vertices, stated[0].edges or 0
        if m > n + 1 and headed.vertex_count > 2 and headed.first_number(n) is not None:
            draft.warnings.append(
                f"{shown} was read as an edge. If it counts the vertices and edges, the "
                f'file holds {counted(headed.listed_edges, "edge")}: pass format="{HEADED}".'
            )
        return Interpretations([draft])
    if header.could_be_data(table):
        headed.format = HEADED
        cause = f"{shown} could be a header that counts the graph, or {other}."
        return Interpretations([headed, plain(table, PLAIN)], cause)
    if len(table.cells[0]) > 1 and headed.vertex_count > len(headed.as_pairs().numbers()):
        headed.warnings.append(
            f'{shown} declares vertices without edges. If it is an edge, pass format="{PLAIN}".'
        )
    return Interpretations([headed])


def _may_be_header(table: Table) -> bool:
    """Whether the first row is of words that occur nowhere else, unlike the rows below it."""
    first, *body = (cells[:2] for cells in table.cells)
    if headers.named_ends(first) or is_number(first[0]):
        return not is_number(first[0])
    uses = Counter(cell for cells in body for cell in cells)
    if first[0] in uses or len(first) == 1:
        return first[0] not in uses and all(len(cells) > 1 for cells in body)
    if all(map(is_number, uses)):  # "Exercise 3"
        return True
    if first[1] in uses or not all(cell[:1].isalpha() for cell in first):
        return False
    if all(map(slips.is_short, uses)):
        return not all(map(slips.is_short, first)) or first in (["u", "v"], ["i", "j"])
    return 2 * sum(all(uses[cell] == 1 for cell in cells) for cells in body) < len(body)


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
