"""The checks of a table that was guessed to have an edge in each row."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from mislab.graphs.errors import quoted
from mislab.graphs.names import is_count, is_number, is_repetitive, to_number
from mislab.graphs.tables import checks, name_checks
from mislab.graphs.tables.checks import NamedRows, counts_up, describe
from mislab.graphs.tables.table import Row

_SECTION = re.compile(r"(?i)\W*(?:vertices|nodes|edges|arcs|links|eof|(?-i:END))\W*")
_KEYWORDS = [
    {form(word)} for word in ("edge", "arc", "link") for form in (str, str.title, str.upper)
]


@dataclass
class EdgeRows(NamedRows):
    """Rows that were each read as an edge."""

    columns: tuple[int, int] = (0, 1)
    header: list[str] | None = None

    @cached_property
    def full(self) -> list[Row]:
        """The rows that reach both columns."""
        width = max(self.columns)
        return [row for row in self.rows if len(row[1]) > width]

    @cached_property
    def widths(self) -> set[int]:
        """The numbers of cells in those."""
        return {len(cells) for _, cells in self.full}

    @cached_property
    def named(self) -> list[Row]:
        if self.widths <= {2} and self.columns == (0, 1):
            return self.rows
        ends = ((n, [c[i] for i in self.columns if i < len(c) and c[i]]) for n, c in self.rows)
        return [row for row in ends if row[1]]

    @cached_property
    def ignored(self) -> Counter[str]:
        """The cells in the other columns."""
        rows = self.full if max(self.widths, default=0) > 2 else ()
        return Counter(x for _, c in rows for i, x in enumerate(c) if x and i not in self.columns)

    @cached_property
    def ignored_vertices(self) -> int:
        """How many of those cells name a vertex."""
        return sum(count for cell, count in self.ignored.items() if cell in self.ends)


def check(case: EdgeRows) -> str:
    """The first reason to doubt that the rows are edges."""
    return (
        checks.check_for_matrix(case)
        or _check_row_counts(case)
        or _check_edge_counts(case)
        or check_widths(case)
        or _check_missing_end(case)
        or _check_ignored_cells(case)
        or _check_sections(case)
        or _check_end_mark(case)
        or name_checks.check(case)
        or _check_ignored_columns(case)
        or _check_row_numbers(case)
        or _check_linked_lists(case)
        or _check_vertex_table(case)
        or checks.check_vertices_in_comments(case)
        or checks.check_stray_rows(case)
        or check_lost_edges(case)
    )


def _check_row_counts(case: EdgeRows) -> str:
    """A lone number that is no vertex, and is the length of a section or of the next row."""
    rows = case.rows
    if len(rows) < 4 or len(rows[0][1]) > 1:
        return ""
    runs = list(map(len, checks.runs_of_one_width(rows[1:])))
    last_lone = rows[runs[0]] if len(rows[1][1]) == 1 else rows[0]
    for row, lengths in ((rows[0], [*runs, len(rows[1][1])]), (last_lone, runs[1:2])):
        if row[1][0] not in case.ends and row[1][0] in (str(n) for n in lengths if n > 2):
            return (
                f"{describe(row)} seems to count the rows below it, but those rows are not a "
                "list of edges."
            )
    return ""


def _check_edge_counts(case: EdgeRows) -> str:
    """A first or second row that gives the numbers of vertices and edges, in either order."""
    rows = case.rows
    place = int(len(rows) > 3 and len(rows[0][1]) == 1)
    if case.is_explicit or len(rows) < 4:
        return ""
    cells, below = rows[place][1], rows[place + 1 :]
    if not (2 <= len(cells) <= 4 and all(map(is_count, cells[:2]))):
        return ""
    is_like_others = len(cells) == len(below[-1][1])
    n, m = map(int, cells[:2])
    for vertices, edges in ((n, m), (m, n))[: 1 + (len(cells) == 2)]:
        are_too_many = is_like_others and vertices > 2 * len(case.ends)
        if not 2 < edges <= len(below) or vertices < 3 or are_too_many:
            continue
        if edges == len(below):  # Alone at the top, two such numbers have been asked about.
            ends = cells[:2] if is_count(cells[-1]) else cells[1:2]
            is_edge = is_like_others and all(_occurs(end, below) for end in ends)
            is_odd = bool(case.header) or place > 0 or (len(cells) > 2 and not is_edge)
            fits = is_odd and _are_edges(below, vertices)
        else:
            fits = _have_more(vertices, edges, below) or _follow_data(vertices, edges, below)
        if fits:
            return (
                f"{describe(rows[place])} could give the numbers of vertices and edges, but "
                "the file contains more than these numbers and the edges."
            )
    return ""


def _occurs(name: str, rows: list[Row]) -> bool:
    return any(name in cells[:2] for _, cells in rows)


def _are_edges(rows: list[Row], n: int) -> bool:
    """Whether the rows name at most n vertices, by number or otherwise."""
    ends = {cell for _, cells in rows for cell in cells[:2]}
    are_numbers = all(is_count(end) and int(end) <= n for end in ends)
    return are_numbers or (len(ends) <= n and not any(map(is_number, ends)))


def _have_more(n: int, m: int, below: list[Row]) -> bool:
    """Whether m edges on n vertices come first, and it is no accident that more rows follow."""
    if not _are_edges(below[:m], n):
        return False
    keys = [[(len(cell), cell) for cell in cells[:2]] for _, cells in below[: m + 1]]
    is_sorted = m > 4 and keys[:m] == sorted(keys[:m])
    is_block = below[m - 1][0] == below[0][0] + m - 1 < below[m][0] - 1
    if is_block or (is_sorted and keys[m] < keys[m - 1]):
        return True
    if m > n + (not is_sorted) and not _occurs(str(m), below):
        return True
    if all(len(cells) != len(below[0][1]) for _, cells in below[m:]):
        return True
    while m < len(below):  # Each further graph has counts of its own.
        counts = below[m][1]
        if len(counts) < 2 or not all(map(is_count, counts[:2])) or int(counts[1]) < 3:
            return False
        if not _are_edges(below[m + 1 : m + 1 + int(counts[1])], int(counts[0])):
            return False
        m += 1 + int(counts[1])
    return m == len(below)


def _follow_data(n: int, m: int, below: list[Row]) -> bool:
    """Whether m edges on n vertices come last, after a weight or a place for each vertex."""
    data = [cells for _, cells in below[:-m]]
    has_own_rows = set(map(len, data)) == {1} or counts_up([cells[0] for cells in data])
    is_data = (len(data) == n and has_own_rows) or sum(map(len, data)) == n
    return is_data and _are_edges(below[-m:], n) and not _are_edges(below[:-m], n)


def check_widths(case: EdgeRows) -> str:
    """Rows of different widths, unless the further cells are plainly optional data."""
    rows, widths = case.full, case.widths
    if len(widths) < 2 or len(rows) < 3 or max(widths) <= len(case.header or ()):
        return ""
    runs, vertices = checks.runs_of_one_width(rows), case.ignored_vertices
    total = sum(n for cell, n in case.ignored.items() if n != len(rows) or cell in case.ends)
    usual = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    odd = next(row for row in rows if len(row[1]) != usual)
    others = {cell for row in rows if row is not odd for cell in row[1][:2]}
    kinds = {all(is_count(cell) for _, cells in run for cell in cells[:2]) for run in runs}
    is_first = odd is rows[0] and len(runs[0]) == 1 and case.is_numbered and len(rows) > 4
    is_section = len(runs) <= 3 and (
        (len(kinds) > 1 and case.is_numbered)
        or (len(rows) > 3 and others.isdisjoint(odd[1][:2]))
        or (is_first and not others.issuperset(odd[1][:2]))
    )
    if len(widths) == 2:
        is_data = 2 * vertices < total or (len(runs) > 3 and vertices < total) or not total
        is_data &= max(widths) - min(widths) < 3 or not all(map(is_count, case.ignored))
    else:
        is_data = not vertices and not (case.is_numbered and any(map(is_count, case.ignored)))
    if is_data and not is_section:
        return ""
    return (
        f"The rows have several shapes: line {odd[0]} has {len(odd[1])} entries, where most have "
        f"{usual}. They may be sections, or lists of neighbours."
    )


def _check_missing_end(case: EdgeRows) -> str:
    """One of a few rows that are a cell short, and end in a number that no full row has there."""
    width, last = max(case.widths, default=0), max(case.columns)
    full = [cells for _, cells in case.full if len(cells) == width]
    if 2 * len(full) <= len(case.full) or width < 3 or not all(is_number(c[-1]) for c in full):
        return ""
    known = {cells[column] for cells in full for column in case.columns}
    highest = max((int(name) for name in known if is_count(name)), default=None)
    heaviest = max(to_number(cells[-1]) for cells in full)
    for row in (row for row in case.full if len(row[1]) < width):
        end = row[1][last]
        is_new = is_number(end) and end not in known
        if is_new and (highest is None or highest + 2 < to_number(end) <= 2 * heaviest):
            return f"{describe(row)} is short, and seems to have a weight in place of a vertex."
    return ""


def _check_ignored_cells(case: EdgeRows) -> str:
    """Wide rows whose other cells are like their first two."""
    rows = case.full
    width = (max if len(rows) < 3 else min)(case.widths, default=0)
    if case.is_explicit:
        return ""
    if len(rows) < 3 and any(map(is_repetitive, [*case.ignored, " ".join(case.header or ())])):
        return "Most of the file would be ignored, as a header or as the weight of an edge."
    if width <= 4:
        return ""
    total = case.ignored.total()
    numbers = {cell: count for cell, count in case.ignored.items() if is_number(cell)}
    whole = sum(count for cell, count in numbers.items() if is_count(cell.lstrip("-")))
    if case.ends <= {"0", "1"}:
        is_like_ends = len(rows) > 2
    elif all(map(is_count, case.ends)):
        are_vertices = len(rows) <= width or 2 * case.ignored_vertices > total
        is_like_ends = 4 * whole > 3 * total and are_vertices
    elif all(map(is_number, case.ends)):
        is_like_ends = 2 * sum(numbers.values()) > total
    else:
        is_like_ends = len(rows) < 3 and whole == sum(numbers.values()) and not case.header
    if is_like_ends:
        return f"The rows have {width} entries, so most of the file would be ignored as weights."
    return ""


def _check_sections(case: EdgeRows) -> str:
    """Names without a partner that are headings, or that belong to the row above them."""
    lone = [row for row in case.rows if len(row[1]) == 1]
    for row in lone:
        if _SECTION.fullmatch(row[1][0]) and row[1][0] not in case.ends:
            return (
                f"{describe(row)} looks like the heading of a section, so not all rows are edges."
            )
    if len(lone) < 3 or len({cells[0] for _, cells in case.rows}) == len(case.rows):
        return ""
    names = [cells[0] for _, cells in lone]
    are_phrases = all(" " in name for name in names) and not any(" " in end for end in case.ends)
    are_no_vertices = are_phrases or len(case.ends.intersection(names)) > 2
    are_mixed_in = are_no_vertices and len(checks.runs_of_one_width(case.rows)) > 3
    if are_mixed_in or len(set(names)) < len(names):
        return (
            f"{describe(lone[0])} has only one entry, and so do many other rows between the edges."
        )
    return ""


def _check_end_mark(case: EdgeRows) -> str:
    """A last row such as "0 0" or "-1"."""
    last = case.rows[-1][1] if len(case.rows) > 2 else []
    is_mark = set(last) == {"-1"} or (set(last) == {"0"} and len(last) > 1)
    if is_mark and not _occurs(last[0], case.rows[:-1]):
        return f"{describe(case.rows[-1])} seems to be an end marker, not an edge."
    return ""


def _check_ignored_columns(case: EdgeRows) -> str:
    """An ignored column that names vertices, or a chosen one that only says what the row is."""
    table = [cells for _, cells in case.full[:2000]]
    if case.is_explicit or len(table) < 3 or not case.ignored:
        return ""
    has_keyword = len(case.left) == 1 and not is_number(min(case.left))
    has_relation = len(case.right) == 1 and not is_number(min(case.right))
    for column in set(range(min(max(case.widths), 8))) - set(case.columns):
        values = {cells[column] for cells in table if len(cells) > column} - {""}
        shared = {value.rstrip(";.") for value in values} & case.ends
        are_ends = 2 * len(shared) >= len(values) > 1 or case.left in _KEYWORDS
        are_words = not all(map(is_number, shared or values))
        is_varied = 2 * len(values) > len(table) and are_words
        if (are_ends and (are_words or has_keyword)) or (has_relation and (shared or is_varied)):
            return f"Column {column + 1} would be ignored, but seems to name vertices."
    return ""


def _check_row_numbers(case: EdgeRows) -> str:
    """A first column that counts the rows and gives loops or repeats, where the next two do not."""
    table = [cells for _, cells in case.full[:2000]]
    if case.is_explicit or len(table) < 3 or case.columns != (0, 1) or not case.ignored:
        return ""
    chosen, later = ([frozenset(cells[i : i + 2]) for cells in table] for i in (0, 1))
    if counts_up([cells[0] for cells in table]) and _are_simple(later) and not _are_simple(chosen):
        return "The first column seems to number the rows, and the next two to hold the edges."
    return ""


def _are_simple(pairs: list[frozenset[str]]) -> bool:
    return len(set(pairs)) == len(pairs) and all(len(pair) == 2 for pair in pairs)


def _check_linked_lists(case: EdgeRows) -> str:
    """Lines such as "1 -> 2 -> 3", one for each vertex, are how linked lists are printed."""
    if len({number for number, _ in case.rows}) == len(case.rows):
        return ""
    lines = [[cells for _, cells in run] for _, run in groupby(case.rows, lambda row: row[0])]
    heads = {line[0][0] for line in lines}
    (last, *lasts), is_full = {line[-1][-1] for line in lines}, min(map(len, lines)) > 1
    if is_full and not lasts and last not in case.left and len(lines) > 2:
        return f"Every line ends with {quoted(last)}, which seems to be a marker, not a vertex."
    is_chain = any(len(line) > 1 and line[0][1:] == line[1][:1] for line in lines)
    if is_chain and len(heads) == len(lines) > 2:
        marks = case.ends - heads
        if all(any(mark in cells for cells in line) for mark in marks for line in lines):
            return "Every vertex starts one line, so these may be lists of neighbours, not paths."
    return ""


def _check_vertex_table(case: EdgeRows) -> str:
    """A row of data for each vertex, and only then the edges."""
    firsts: set[str] = set()
    for _, cells in () if case.is_explicit else case.full:
        if cells[0] in firsts:
            break
        firsts.add(cells[0])
    table, rest = case.full[: len(firsts)], case.full[len(firsts) :][: checks.OUTER_ROWS]
    data = [cells[1] for _, cells in table if cells[1] not in firsts]
    inside = sum(firsts.issuperset(cells[:2]) for _, cells in rest)
    is_data = len(set(data)) > 1 or len(case.widths) > 1 or "1" in data
    if is_data and 2 * len(data) > len(table) > 3 and inside >= max(3, 0.8 * len(rest)):
        return f"The rows above line {rest[0][0]} seem to describe vertices, not edges."
    return ""


def check_lost_edges(case: EdgeRows) -> str:
    """Most edges are loops or repeats. A log may repeat its edges, each with a time or the like."""
    pairs, rows = case.draft.as_pairs(), case.rows
    listed = pairs.listed
    if listed > 3 and 2 * pairs.loops > listed:
        return f"Most edges would be dropped as loops: {pairs.loops:,} of {listed:,}."
    if case.is_explicit or 2 * (arcs := pairs.arcs()) >= listed:
        return ""
    is_log = 2 * case.ignored_vertices < case.ignored.total() and len(case.ends) > 2
    if listed < 6 or is_log or (case.header and not case.ignored):
        return ""
    are_bare_pairs = not case.ignored and len({number for number, _ in rows}) == len(rows)
    if arcs * (4 if are_bare_pairs else 2) < listed:
        return f"Most edges would be merged as repeats: {listed - arcs:,} of {listed:,}."
    return ""
