"""Rows of several shapes, sections, and lines that are no part of the graph."""

from __future__ import annotations

import re
from collections import Counter
from itertools import groupby

from mislab.graphs.errors import quoted
from mislab.graphs.layouts.slips import is_short
from mislab.graphs.layouts.table import Row
from mislab.graphs.names import is_count
from mislab.graphs.signs.cases import EdgeRows, ListRows, shown

_SECTION = re.compile(r"(?i)\W*(?:vertices|nodes|edges|arcs|links|eof|(?-i:END))\W*")
#: Sections and strays are looked for in this many rows at either end of the sample.
_OUTER_ROWS = 2000


def _runs(rows: list[Row]) -> list[list[Row]]:
    return [list(run) for _, run in groupby(rows, lambda row: len(row[1]))]


def matrix_among_rows(case: ListRows) -> str | None:
    """A square of zeros and ones, with other rows around it."""
    for run in _runs(case.rows[:_OUTER_ROWS]):
        is_square = 3 < len(run[0][1]) <= len(run) and "0" in run[-1][1]
        if is_square and all(_are_bits(cells) for _, cells in run[-3:]):
            lines = f"Lines {run[0][0]} to {run[-1][0]}"
            return f"{lines} look like a matrix, but the file has other rows or columns too."
    return None


def _are_bits(cells: list[str]) -> bool:
    """Whether all are 0 or 1, but perhaps for a label."""
    others = [cell for cell in cells if cell not in ("0", "1")]
    return not others or (len(others) == 1 and len(cells) > 4 and not is_count(others[0]))


def several_shapes(case: EdgeRows) -> str | None:
    """Rows of different widths, unless the further cells are plainly optional data."""
    rows, widths = case.full, case.widths
    if len(widths) < 2 or len(rows) < 3 or max(widths) <= len(case.header or ()):
        return None
    runs, vertices, total = _runs(rows), case.ignored_vertices, case.ignored.total()
    total -= sum(
        count for c, count in case.ignored.items() if count == len(rows) and c not in case.ends
    )
    usual = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    odd = next(row for row in rows if len(row[1]) != usual)
    others = {cell for row in rows if row is not odd for cell in row[1][:2]}
    kinds = {all(is_count(cell) for _, cells in run for cell in cells[:2]) for run in runs}
    is_first = odd is rows[0] and len(runs[0]) == 1 and case.is_numbered and len(rows) > 4
    is_foreign = len(runs) <= 3 and (
        (len(kinds) > 1 and case.is_numbered)
        or (len(rows) > 3 and others.isdisjoint(odd[1][:2]))
        or (is_first and not others.issuperset(odd[1][:2]))
    )
    if len(widths) == 2:
        is_data = 2 * vertices < total or (len(runs) > 3 and vertices < total) or not total
        is_data &= max(widths) - min(widths) < 3 or not all(map(is_count, case.ignored))
    else:
        is_data = not vertices and not (case.is_numbered and any(map(is_count, case.ignored)))
    if is_data and not is_foreign:
        return None
    return (
        f"The rows have several shapes: line {odd[0]} has {len(odd[1])} entries, where most have "
        f"{usual}. They may be sections, or lists of neighbours."
    )


def sections(case: EdgeRows) -> str | None:
    """Names without a partner that are headings, or that belong to the row above them."""
    lone = [row for row in case.rows if len(row[1]) == 1]
    for row in lone:
        if _SECTION.fullmatch(row[1][0]) and row[1][0] not in case.ends:
            return f"{shown(row)} marks a section, so the rows are not all edges."
    if len(lone) < 3 or len({cells[0] for _, cells in case.rows}) == len(case.rows):
        return None
    names = [cells[0] for _, cells in lone]
    are_phrases = all(" " in name for name in names) and not any(" " in end for end in case.ends)
    are_no_vertices = are_phrases or len(case.ends.intersection(names)) > 2
    are_mixed_in = are_no_vertices and len(_runs(case.rows)) > 3
    if are_mixed_in or len(set(names)) < len(names):
        return f"{shown(lone[0])} is one of many rows with a single entry among the edges."
    return None


def end_mark(case: EdgeRows) -> str | None:
    """A last row such as "0 0" or "-1"."""
    last = case.rows[-1][1] if len(case.rows) > 2 else []
    is_mark = set(last) == {"-1"} or (set(last) == {"0"} and len(last) > 1)
    if is_mark and not any(last[0] in cells[:2] for _, cells in case.rows[:-1]):
        return f"{shown(case.rows[-1])} seems to mark the end, and to be no edge."
    return None


def vertex_table(case: EdgeRows) -> str | None:
    """A row of data for each vertex, and only then the edges."""
    firsts: set[str] = set()
    for _, cells in () if case.vouched else case.full:
        if cells[0] in firsts:
            break
        firsts.add(cells[0])
    table, rest = case.full[: len(firsts)], case.full[len(firsts) :][:_OUTER_ROWS]
    data = [cells[1] for _, cells in table if cells[1] not in firsts]
    inside = sum(firsts.issuperset(cells[:2]) for _, cells in rest)
    is_data = len(set(data)) > 1 or len(case.widths) > 1 or "1" in data
    if is_data and 2 * len(data) > len(table) > 3 and inside >= max(3, 0.8 * len(rest)):
        return f"The rows above line {rest[0][0]} seem to describe vertices, not edges."
    return None


def vertices_in_remarks(case: ListRows) -> str | None:
    """A title or comment that lists the vertices, and more of them than the rows name."""
    for line in case.remarks.split("\n") if case.remarks and len(case.ends) > 2 else ():
        _, *words = re.findall(r"[\w.-]+", line) or [""]
        if (case.names or case.ends) < set(words) and len(set(words)) == len(words):
            return f"{quoted(line.strip('# '))} seems to list the vertices, and some have no edge."
    return None


def strays(case: ListRows) -> str | None:
    """A first or last row with a name that no other row has, of a kind that none of them has."""
    if len(case.rows) < 5 or case.draft.numbered:
        return None
    rows = [row for row in case.named if row[1][0] in case.draft.ids]
    inner = rows[1:-1]
    if case.is_numbered and 0 < len(case.words) < 4:  # Among numbers, anywhere is suspect.
        uses = Counter(cell for _, cells in rows for cell in cells)
        once = {word for word in case.words if uses[word] == 1 < len(word) and word in case.names}
        suspects = [row for row in rows if row[1][0] in once and len(case.names) > 3 * len(once)]
    else:
        suspects = []
    for row, near in zip(
        rows[:1] + rows[-1:], (inner[:_OUTER_ROWS], inner[-_OUTER_ROWS:]), strict=False
    ):
        if (
            len(inner) > 2
            and not (case.vouched and row is rows[0] and row[1][1:])
            and _is_stray(row[1], near)
        ):
            suspects.append(row)
    if suspects:
        return (
            f"{shown(suspects[0])} is unlike the other rows, and seems to be no part of the graph."
        )
    return None


def _is_stray(names: list[str], near: list[Row]) -> bool:
    few = {cell for _, cells in near[1:-1][:20] for cell in cells[:5]}
    if set().union(*map(_kinds, names[:10])) <= set().union(*map(_kinds, few)):
        return False
    known = {cell for _, cells in near for cell in cells}
    if known.issuperset(names):
        return False
    usual = set().union(*map(_kinds, {c for _, cells in near[len(near) > 4 : -1] for c in cells}))
    for place, name in enumerate(names[:10] if len(usual - {"short"}) <= 2 else ()):
        odd = set() if name in known else _kinds(name) - usual - {"short"}
        is_plain = bool(odd & {"number", "syntax"}) or usual <= {"number", "short"}
        if odd and (known.isdisjoint(names) or (is_plain and (place == 0 or " " in name))):
            return True
    return False


def _kinds(name: str) -> set[str]:
    """What a name is made of: numbers, letters, words in one case or another, and syntax."""
    kinds = {"syntax"} if re.search(r"[\[\]=:]|^-\d|^\d+ \D| [\d.]+$", name) else set()
    for word in re.findall(r"\w+", name[:100]):
        case = "lower" if word.islower() else "upper" if word.isupper() else "title"
        kinds.add("number" if word.isdigit() else "short" if is_short(word) else case)
    return kinds
