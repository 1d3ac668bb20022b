"""Tables whose rows are each a vertex and its neighbours.

In this order: reading them; whether a table is such; and the checks of a reading that was guessed.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from mislab.graphs.choices import Choices
from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import are_lists, is_count, is_number, is_short, split_list
from mislab.graphs.tables import checks, counts, headers, name_checks, numbered_lists
from mislab.graphs.tables.checks import NamedRows, counts_up, describe
from mislab.graphs.tables.table import Table, expecting

_NO_NEIGHBOUR = re.compile(r"\{.*|\w+=.*|[-+]?[0-9]*[.,][0-9]+(?:[eE].*)?|[-+][0-9]+")
_WEIGHTED = re.compile(r"(.{1,100}?)(?: ?\( ?-?[0-9.]+ ?\)|[ :=]-?[0-9.]+)")
_END_MARKS = ("0", "-1", "null", "none", "nil")


def read_chosen(table: Table, choices: Choices) -> Draft:
    """Read the rows in any of the layouts that list neighbours."""
    layout = choices.row_layout or ""
    if layout == "neighbours":
        rows = numbered_lists.with_empty_rows(table, choices.skip)
        rows += [(0, [])] * table.empty_lines_below
        return numbered_lists.add_edges(rows, table.draft("lists"), choices.first)
    rows = list(expecting("cells of all rows", table.rows()))
    if "degree" in layout:
        rows = [numbered_lists.without_degree(r, int(layout.startswith("vertex"))) for r in rows]
    if not rows:
        raise at_line(choices.skip + 1, "there are no rows from here on.")
    if layout == "degree-neighbours":
        return numbered_lists.add_edges(rows, table.draft("lad"), choices.first)
    draft = _add_edges(replace(table, rows=lambda: iter(rows)), table.draft("adjlist"))
    draft.number_from(choices.first)
    return draft


def read(table: Table) -> Draft:
    """Read the rows below any header as lists of neighbours."""
    (body, note), draft = _body(table), table.draft("adjlist")
    draft.notes += [note] * bool(note)
    case = NamedRows(body.sample, _add_edges(body, draft), body.comments, bool(body.holds))
    if case.rows:
        draft.objection = (
            checks.check_for_matrix(case)
            or _check_one_row_each(case)
            or _check_row_count(case)
            or check_repeats(case)
            or _check_neighbours(case)
            or _check_first_cells(case)
            or name_checks.check(case)
            or checks.check_vertices_in_comments(case)
            or checks.check_stray_rows(case)
        )
    return draft


def _add_edges(table: Table, draft: Draft) -> Draft:
    """Read rows that start with their vertex. A cell may itself be a list."""
    draft.mirrored = True
    draft.add_vertices(cells[0] for _, cells in table.every_row() if cells[0])
    draft.add_edges(_pairs(table, draft))
    name_checks.note_typos(draft)
    return draft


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
    parts = split_list(cell)
    words = cell.split()
    return words if all(is_count(word) or word in heads for word in words) else parts


def _body(table: Table) -> tuple[Table, str]:
    first = table.cells[0]
    is_labelled = len(first) > 1 and first[0].lower() in ("node", "vertex", "source", "name")
    if len(first) == 2 and table.cells[1:] and fill_one_cell(table):
        named = {name for cells in table.cells[1:] for cell in cells for name in split_list(cell)}
        is_labelled |= named.isdisjoint([first[0], *split_list(first[1])]) and named == {
            c[0] for c in table.cells[1:]
        }
    if has_header(table) or (is_labelled and not headers.recurring(table.sample)):
        return table.without_first(1), "Read the first row as a header."
    for header in () if table.headerless else counts.in_first_rows(table)[:1]:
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


def fill_one_cell(table: Table) -> bool:
    """Whether each row has two cells, a vertex and all of its neighbours, as in "a; b, c"."""
    rows, heads = table.cells, {cells[0] for cells in table.cells}
    if table.holds or len(heads) < len(rows) or any(c[2:] or split_list(c[0])[1:] for c in rows):
        return False
    lists = [cells[1] for cells in rows if cells[1:] and split_list(cells[1])[1:]]
    is_one_odd_name = len(lists) == 1 and table.plain and str(table.plain.separator) in lists[0]
    return not is_one_odd_name and are_lists(lists, heads)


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


def fits(table: Table) -> bool | None:
    """Whether the rows list neighbours (True) or are edges with extra columns (False).

    None means that both fit. Rows of at most two cells give the same graph either way.
    """
    rows = _rows(table)
    widths, heads_differ = set(map(len, rows)), _heads_differ(rows)
    ends = {cell for cells in rows for cell in cells[:2]}
    extras = {cell for cells in rows for cell in cells[2:]}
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
    return (len(widths) > 1 and heads_differ and all(map(is_short, ends | extras))) or None


def _rows(table: Table) -> list[list[str]]:
    """The rows without empty cells, and without a first row that counts them."""
    rows = [list(filter(None, cells)) for cells in table.cells]
    for header in counts.in_first_rows(table):
        body = rows[header.rows :]
        if _body(table)[1] or (header.edges == len(body) and set(map(len, body)) == {3}):
            return body
    return rows


def _heads_differ(rows: list[list[str]]) -> bool:
    return len({cells[0] for cells in rows}) == len(rows)


def _has_row_per_vertex(rows: list[list[str]]) -> bool:
    return _heads_differ(rows) and len(set().union(*rows)) == len(rows)


def _check_one_row_each(case: NamedRows) -> str:
    """A vertex with two rows, unless every row is just an edge; or no more than one row."""
    rows = case.rows
    if len(rows) == 1 and len(rows[0][1]) > 4 and not case.is_explicit:
        return (
            f"The file has only a single row of {len(rows[0][1]):,} entries, so its layout is "
            "not clear."
        )
    lines: dict[str, int] = {}
    for number, (head, *_) in rows if any(c[2:] or c[-1][:1] == "{" for _, c in rows) else ():
        if lines.setdefault(head, number) != number:
            return (
                f"Lines {lines[head]} and {number} both start with {quoted(head)}, so the rows are "
                "not one list for each vertex. There may be counts, sections or several graphs."
            )
    return ""


def _check_row_count(case: NamedRows) -> str:
    """A short first row whose numbers are no vertices, and count the other rows."""
    (_, top), *below = case.rows
    if len(below) < 3 or len(top) > 3 or str(len(below)) not in top[:2] or top[0] in case.right:
        return ""
    if all(map(is_count, top)) and not {cells[0] for _, cells in below}.issuperset(top[1:] or top):
        return f"{describe(case.rows[0])} seems to count the rows below it."
    return ""


def check_repeats(case: NamedRows) -> str:
    """Lists that name a neighbour twice, as a matrix's rows or several edges in a line do."""
    lists = [list(filter(None, cells[1:])) for _, cells in case.rows if len(cells) > 1]
    twice = [len(cells) - len(set(cells)) for cells in lists]
    if 2 * sum(map(bool, twice)) > len(lists) > 1 or 3 * sum(twice) > sum(map(len, lists)) > 5:
        return (
            "Most lists name a vertex twice, so they seem to contain other data besides neighbours."
        )
    return ""


def _check_neighbours(case: NamedRows) -> str:
    """A degree, a relation, a weight or an end mark, at the same place in every list."""
    lists = [cells for _, cells in case.rows if len(cells) > 1]
    if len(lists) < 3 or max(map(len, lists)) == 2:
        return ""
    heads = {cells[0] for _, cells in case.rows}
    if len(lists) > 3 and all(cells[1] == str(len(cells) - 2) for cells in lists):
        return "The second entry of each row counts the others, so it is not a neighbour."
    (last, *lasts), (second, *seconds) = ({cells[i] for cells in lists} for i in (-1, 1))
    is_mark = last.lower() in _END_MARKS or case.words == [last] or not _is_like(last, heads)
    if not lasts and is_mark and (last not in heads or last == "-1"):
        return f"Every list ends with {quoted(last)}, which seems to be a marker, not a vertex."
    if not seconds and second.isalpha() and second not in heads and len(lists) > 3:
        return (
            f"Every list starts with {quoted(second)}, which seems to name a relation, not a "
            "vertex."
        )
    without_row = case.right - heads
    is_paired = all(len(cells) % 2 and heads.issuperset(cells[1::2]) for cells in lists)
    if is_paired and without_row and all(map(is_number, without_row)):
        return "Every second entry of the lists seems to be a weight, not a vertex."
    return ""


def _is_like(name: str, others: set[str]) -> bool:
    """Whether it has punctuation only if some of the others have too."""
    return name.replace(" ", "").isalnum() or not all(o.replace(" ", "").isalnum() for o in others)


def _check_first_cells(case: NamedRows) -> str:
    """Rows that start with the name of a field, or with the number of an edge."""
    rows = [cells for _, cells in case.rows]
    heads = [cells[0] for cells in rows if cells[1:]]
    period = len(set(heads))
    if 1 < period < 5 and len(heads) > 2 * period and heads[period:] == heads[:-period]:
        return (
            f"The rows start with {quoted(heads[0])} and {quoted(heads[1])} in turn, so these "
            "seem to be names of fields, not vertices."
        )
    if len(rows) > 3 and set(map(len, rows)) == {3} and counts_up(heads):
        are_edges = len({frozenset(c[1:]) for c in rows}) == len(rows)
        if are_edges and 0 < sum(cells[0] in cells[1:] for cells in rows) < len(rows):
            return "The first column seems to number the rows, and the next two to hold the edges."
    return ""
