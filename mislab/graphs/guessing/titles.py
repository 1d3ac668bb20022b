"""Lines of prose above a table."""

from __future__ import annotations

import re
from itertools import dropwhile, takewhile

from mislab.graphs.errors import quoted
from mislab.graphs.guessing import headers
from mislab.graphs.layouts.slips import is_repetitive
from mislab.graphs.layouts.table import Row, Table
from mislab.graphs.names import is_count, is_number

_MOST_TITLES = 12
_COUNT = re.compile(r"(?i)[0-9]+ (?:vertices|nodes)\b|(?:[nm]|vertices|nodes|edges) ?[:=] ?[0-9]")


def without_titles(table: Table) -> Table:
    """The table from its header, or its first row of data, on. Each title gets a note."""
    count = 0 if table.headerless else _count(table)
    if table.holds == "neighbours":  # There, a line without a colon is otherwise a vertex.
        are_numbers = is_count(table.cells[-1][0]) and len(table.cells) > 2
        lone = takewhile(lambda cells: len(cells) == 1, table.cells[:-1])
        count = sum(
            1
            for _ in takewhile(lambda c: _COUNT.match(c[0]) or (are_numbers and " " in c[0]), lone)
        )
    count *= not any(is_repetitive(" ".join(cells)) for cells in table.cells[:count])
    for _, cells in table.sample[:count]:
        title = " ".join(filter(None, cells))
        like_edge = len(cells) == 2 == len(table.sample[-1][1])
        (table.warnings if like_edge else table.notes).append(
            f"Read {quoted(title)} as a title, not as part of the graph."
        )
        table.comments += f"\n# {title}"  # It may say "Nodes: 5 Edges: 4".
    return table.without_first(count)


def _count(table: Table) -> int:
    rows = table.sample
    top = range(min(_MOST_TITLES, len(rows) - 1))
    for count in top:
        if _opens_table(rows[count:]) and not (count and _could_be_edges(rows[: count + 1])):
            return count
        if _is_data(rows[count:]):
            break
    count = 0
    while count in top and _is_title(rows[count:], table.delimited):
        count += 1
    return count


def _is_data(rows: list[Row]) -> bool:
    """Whether the first row starts with two numbers, or with a vertex of the rows below."""
    first = [cell for cell in rows[0][1] if cell][:2]
    are_numbers = len(first) == 2 and all(map(is_number, first))
    return are_numbers or any(first[0] in cells for _, cells in rows[1:])


def _could_be_edges(rows: list[Row]) -> bool:
    """Whether rows such as "Ann,Bob" and "team1,team2" are too alike to be title and header."""
    (above, title), (number, cells) = rows[-2:]
    return len(title) == len(cells) == 2 and number == above + 1 and not headers.named_ends(cells)


def _opens_table(rows: list[Row]) -> bool:
    """Whether the first row is plainly a header, so that anything above it is a title."""
    cells, below = rows[0][1], rows[1][1]
    side = sorted(row[0] for _, row in rows[1 : len(cells) + 2])
    if len(cells) > 2 and side in (sorted(cells), sorted(cells[1:])):
        entries = set().union(*(row[1:] for _, row in rows[1:]))  # Of a matrix with labels.
        words = {cell for cell in cells if cell and not is_number(cell)}
        return bool(entries) and not is_number(cells[0]) and entries.isdisjoint(words)
    is_named = headers.named_ends(cells) or headers.paired_ends(cells) or not cells[0]
    return bool(is_named) and not headers.named_ends(below) and headers.is_header(rows)


def _is_title(rows: list[Row], delimited: bool) -> bool:
    words = [cell for cell in rows[0][1] if cell]
    if _COUNT.match(" ".join(words)):
        return True
    if is_number(words[0]) or _is_data(rows):
        return False
    data = [cells for _, cells in rows[_MOST_TITLES:200] or rows[(len(rows) + 1) // 2 :]]
    if all(is_number(cell) for cells in data for cell in cells[:2] if cell):
        return len(words) == 1 or not (_could_head_numbers(rows, data) or _is_mixed(rows))
    if len(words) > 1:  # A sentence above rows that are all narrower.
        widths = set(map(len, data))
        return (
            not delimited
            and len(widths) == 1
            and len(words) > max(widths)
            and not headers.recurring(rows)
        )
    return _is_heading(rows, data)


def _is_mixed(rows: list[Row]) -> bool:
    """Whether these are pairs of which too few are numbers to call the others prose."""
    are_pairs = all(len(cells) == 2 for _, cells in rows)
    return are_pairs and 2 * sum(is_number(cells[0]) for _, cells in rows) <= len(rows)


def _could_head_numbers(rows: list[Row], data: list[list[str]]) -> bool:
    """Whether a row of words names the columns below it. No such row stands above "n m"."""
    below = rows[1][1]
    are_counts = all(map(is_count, below)) and int(below[-1]) == len(rows) - 2
    fits = {len(rows[0][1]), len(rows[0][1]) + 1} & set(map(len, data))
    return bool(fits) and is_number(below[0]) and not (are_counts and len(rows[0][1]) != len(below))


def _is_heading(rows: list[Row], data: list[list[str]]) -> bool:
    """Whether a lone cell above rows of names is more like a title than an isolated vertex."""
    text = "".join(rows[0][1])
    stands_apart = rows[1][0] > rows[0][0] + 1 and len(rows) > 2 and rows[2][0] == rows[1][0] + 1
    if stands_apart or text.endswith(":"):
        return True
    if any(len(cells) == 1 for _, cells in dropwhile(lambda row: len(row[1]) == 1, rows)):
        return False
    names_have_spaces = any(" " in cell for cells in data for cell in cells[:2])
    return (" " in text and not names_have_spaces) or headers.is_header(rows[1:])
