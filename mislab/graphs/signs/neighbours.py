"""Lists of neighbours that hold something else too, and such lists that were taken for paths."""

from __future__ import annotations

from itertools import groupby

from mislab.graphs.errors import quoted
from mislab.graphs.names import is_number
from mislab.graphs.signs.cases import EdgeRows, ListRows, count_up

_END_MARKS = ("0", "-1", "null", "none", "nil")


def not_one_row_each(case: ListRows) -> str | None:
    """A vertex with two rows, unless every row is just an edge; or no more than one row."""
    rows = case.rows
    if len(rows) == 1 and len(rows[0][1]) > 4 and not case.vouched:
        return f"The file is a single row of {len(rows[0][1]):,} entries, and says no more."
    lines: dict[str, int] = {}
    for number, (head, *_) in rows if any(c[2:] or c[-1][0] == "{" for _, c in rows) else ():
        if lines.setdefault(head, number) != number:
            return (
                f"Lines {lines[head]} and {number} both start with {quoted(head)}, so the rows are "
                "not one list for each vertex. There may be counts, sections or several graphs."
            )
    return None


def repeats(case: ListRows) -> str | None:
    """Lists that name a neighbour twice, as a matrix's rows or several edges in a line do."""
    lists = [list(filter(None, cells[1:])) for _, cells in case.rows if len(cells) > 1]
    twice = [len(cells) - len(set(cells)) for cells in lists]
    if 2 * sum(map(bool, twice)) > len(lists) > 1 or 3 * sum(twice) > sum(map(len, lists)) > 5:
        return "Most lists name a vertex twice, so they hold more than neighbours."
    return None


def no_neighbours(case: ListRows) -> str | None:
    """A degree, a relation, a weight or an end mark, at the same place in every list."""
    lists = [cells for _, cells in case.rows if len(cells) > 1]
    if len(lists) < 3 or max(map(len, lists)) == 2:
        return None
    heads = {cells[0] for _, cells in case.rows}
    if len(lists) > 3 and all(cells[1] == str(len(cells) - 2) for cells in lists):
        return "The second entry of each row counts the others, so it is no neighbour."
    (last, *lasts), (second, *seconds) = ({cells[i] for cells in lists} for i in (-1, 1))
    is_mark = last.lower() in _END_MARKS or case.words == [last] or not _is_like(last, heads)
    if not lasts and is_mark and (last not in heads or last == "-1"):
        return f"Every list ends with {quoted(last)}, which seems to be a mark and no vertex."
    if not seconds and second.isalpha() and second not in heads and len(lists) > 3:
        return f"Every list starts with {quoted(second)}, which seems to be a relation."
    strangers = case.right - heads
    is_paired = all(len(cells) % 2 and heads.issuperset(cells[1::2]) for cells in lists)
    if is_paired and strangers and all(map(is_number, strangers)):
        return "Every second neighbour is no vertex, and seems to be a weight."
    return None


def _is_like(name: str, others: set[str]) -> bool:
    """Whether it has punctuation only if some of the others have too."""
    return name.replace(" ", "").isalnum() or not all(o.replace(" ", "").isalnum() for o in others)


def no_vertices(case: ListRows) -> str | None:
    """Rows that start with the name of a field, or with the number of an edge."""
    rows = [cells for _, cells in case.rows]
    heads = [cells[0] for cells in rows if cells[1:]]
    period = len(set(heads))
    if 1 < period < 5 and len(heads) > 2 * period and heads[period:] == heads[:-period]:
        return f"The rows start with {quoted(heads[0])} and {quoted(heads[1])} in turn, as fields."
    if len(rows) > 3 and set(map(len, rows)) == {3} and count_up(heads):
        are_edges = len({frozenset(c[1:]) for c in rows}) == len(rows)
        if are_edges and 0 < sum(cells[0] in cells[1:] for cells in rows) < len(rows):
            return "The first column seems to number the rows, and the next two to hold the edges."
    return None


def linked_lists(case: EdgeRows) -> str | None:
    """Lines such as "1 -> 2 -> 3", one for each vertex, are how linked lists are printed."""
    if len({number for number, _ in case.rows}) == len(case.rows):
        return None
    lines = [[cells for _, cells in run] for _, run in groupby(case.rows, lambda row: row[0])]
    heads = {line[0][0] for line in lines}
    (last, *lasts), is_full = {line[-1][-1] for line in lines}, min(map(len, lines)) > 1
    if is_full and not lasts and last not in case.left and len(lines) > 2:
        return f"Every line ends with {quoted(last)}, which seems to be a mark and no vertex."
    is_chain = any(len(line) > 1 and line[0][1:] == line[1][:1] for line in lines)
    if is_chain and len(heads) == len(lines) > 2:
        marks = case.ends - heads
        if all(any(mark in cells for cells in line) for mark in marks for line in lines):
            return "Every vertex starts one line, so these may be lists of neighbours, not paths."
    return None
