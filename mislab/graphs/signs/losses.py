"""Readings that ignore, merge or drop much of the file."""

from __future__ import annotations

from mislab.graphs.layouts.slips import is_repetitive
from mislab.graphs.names import is_count, is_number
from mislab.graphs.signs.cases import EdgeRows, count_up

_KEYWORDS = [
    {form(word)} for word in ("edge", "arc", "link") for form in (str, str.title, str.upper)
]


def mostly_ignored(case: EdgeRows) -> str | None:
    """Wide rows whose other cells are like their first two."""
    rows = case.full
    width = (max if len(rows) < 3 else min)(case.widths, default=0)
    if (
        len(rows) < 3
        and not case.vouched
        and any(map(is_repetitive, [*case.ignored, " ".join(case.header or ())]))
    ):
        return "Most of the file would be ignored, as a header or as the weight of an edge."
    if case.vouched or width <= 4:
        return None
    total = case.ignored.total()
    numbers = {cell: count for cell, count in case.ignored.items() if is_number(cell)}
    whole = sum(count for cell, count in numbers.items() if is_count(cell.lstrip("-")))
    if case.ends <= {"0", "1"}:
        is_like_ends = len(rows) > 2
    elif all(map(is_count, case.ends)):
        is_like_ends = 4 * whole > 3 * total and (
            len(rows) <= width or 2 * case.ignored_vertices > total
        )
    elif all(map(is_number, case.ends)):
        is_like_ends = 2 * sum(numbers.values()) > total
    else:
        is_like_ends = len(rows) < 3 and whole == sum(numbers.values()) and not case.header
    if is_like_ends:
        return f"The rows have {width} entries, so most of the file would be ignored as weights."
    return None


def other_columns(case: EdgeRows) -> str | None:
    """An ignored column that names vertices, or a chosen one that only says what the row is."""
    table = [cells for _, cells in case.full[:2000]]
    if case.vouched or len(table) < 3 or not case.ignored:
        return None
    has_keyword, has_relation = (
        len(s) == 1 and not is_number(min(s)) for s in (case.left, case.right)
    )
    for column in set(range(min(max(case.widths), 8))) - set(case.columns):
        values = {cells[column] for cells in table if len(cells) > column} - {""}
        shared = {value.rstrip(";.") for value in values} & case.ends
        are_ends = 2 * len(shared) >= len(values) > 1 or case.left in _KEYWORDS
        are_words = not all(map(is_number, shared or values))
        is_varied = 2 * len(values) > len(table) and are_words
        if (are_ends and (are_words or has_keyword)) or (has_relation and (shared or is_varied)):
            return f"Column {column + 1} would be ignored, but seems to name vertices."
    return None


def row_numbers(case: EdgeRows) -> str | None:
    """A first column that counts the rows and gives loops or repeats, where the next two do not."""
    table = [cells for _, cells in case.full[:2000]]
    if case.vouched or len(table) < 3 or case.columns != (0, 1) or not case.ignored:
        return None
    chosen, later = ([frozenset(cells[i : i + 2]) for cells in table] for i in (0, 1))
    if count_up([cells[0] for cells in table]) and _are_simple(later) and not _are_simple(chosen):
        return "The first column seems to number the rows, and the next two to hold the edges."
    return None


def _are_simple(pairs: list[frozenset[str]]) -> bool:
    return len(set(pairs)) == len(pairs) and all(len(pair) == 2 for pair in pairs)


def mostly_lost(case: EdgeRows) -> str | None:
    """Most edges are loops or repeats. A log may repeat its edges, each with a time or the like."""
    pairs, rows = case.draft.as_pairs(), case.rows
    listed = pairs.listed
    if listed > 3 and 2 * pairs.loops > listed:
        return f"Most edges would be dropped as loops: {pairs.loops:,} of {listed:,}."
    if case.vouched or 2 * (arcs := pairs.arcs()) >= listed:
        return None
    is_log = 2 * case.ignored_vertices < case.ignored.total() and len(case.ends) > 2
    if listed < 6 or is_log or (case.header and not case.ignored):
        return None
    are_bare_pairs = not case.ignored and len({number for number, _ in rows}) == len(rows)
    if arcs * (4 if are_bare_pairs else 2) < listed:
        return f"Most edges would be merged as repeats: {listed - arcs:,} of {listed:,}."
    return None
