"""Titles and column headers above the rows of a table."""

from __future__ import annotations

import re

from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.names import is_count, is_number
from mislab.graphs.tables.table import Row, Table

_MOST_TITLES = 12
_FIRST_END = "source|src|from|tail|start|origin|parent|ego|sender|left|von|quelle|de|origen|citing"
_SECOND_END = (
    "target|tgt|trg|dst|dest|destination|to|head|end|child|alter|receiver|recipient|right"
    "|nach|ziel|cible|vers|destino|cited"
)
_THING = "node|vertex|id|name|label|index|knoten"
_FIRST = re.compile(rf"(?:{_THING})?(?:{_FIRST_END})(?:{_THING})*")
_SECOND = re.compile(rf"(?:{_THING})?(?:{_SECOND_END})(?:{_THING})*")
_NEIGHBOURS = re.compile(r"(?:neighbou?r|connection|friend|link|conflict)s|adjacen\w*|nachbarn")
_NO_END = re.compile(
    r"|id|edge(?:id)?|index|no|nr|row|key|unnamed0|weights?|cost|time\w*|date|year"
)
_NUMBERED = re.compile(r"(.*?)(?:([1a])|[2b])(?:id|name)?")


def _word(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell[:60].lower())


def named_ends(header: list[str]) -> tuple[int, int] | None:
    """The two columns that a header names as the ends of an edge, as in "from" and "to"."""
    words = [_word(cell) for cell in header[:50]]
    firsts = [i for i, word in enumerate(words) if _FIRST.fullmatch(word)]
    seconds = [i for i, word in enumerate(words) if _SECOND.fullmatch(word)]
    for first, second in (("source", "target"), ("from", "to")):
        if first in words and second in words:
            return words.index(first), words.index(second)
    if not firsts or not seconds:
        return None
    return firsts[0], seconds[0]


def paired_ends(header: list[str]) -> tuple[int, int] | None:
    """Two columns that differ only in a number or letter, as in "node1" and "node2"."""
    stems: dict[str, int] = {}
    for column, cell in enumerate(header[:50]):
        if (match := _NUMBERED.fullmatch(_word(cell))) and not is_count(match[1] or "0"):
            if match[2]:
                stems.setdefault(match[1], column)
            elif match[1] in stems:
                return stems[match[1]], column
    return None


def names_neighbours(header: list[str]) -> bool:
    """Whether the header is like "vertex, neighbours"."""
    return len(header) == 2 and _NEIGHBOURS.fullmatch(_word(header[1])) is not None


def end_columns(header: list[str]) -> tuple[int, int]:
    """The columns that hold the ends: the named ones, else the first two that could."""
    if named := named_ends(header) or paired_ends(header):
        return named
    if [_word(cell) for cell in header[:2]] in (["id", "label"], ["id", "name"]):
        raise GraphFileError(
            f"The columns {quoted(', '.join(header))} describe vertices, not edges. "
            'Use the table that has a "source" and a "target" column.'
        )
    possible = [i for i, cell in enumerate(header) if not _NO_END.fullmatch(_word(cell))]
    return (possible[0], possible[1]) if len(possible) > 1 else (0, 1)


def is_header(rows: list[Row]) -> bool:
    """Whether the first of these rows surely names the columns of a table of edges."""
    first, body = rows[0][1], [cells for _, cells in rows[1:]]
    if len(first) < 2 or (all(map(is_number, first)) and "" not in first):
        return False
    if named_ends(first) and (first[:2] in [cells[:2] for cells in body] or not recurs(rows, 2)):
        return True
    if recurs(rows, 1) or not body:
        return False
    if ends := paired_ends(first):
        stem = _word(first[ends[0]])[:-1]
        return not any(re.fullmatch(rf"{stem}(?:\d+|.)", _word(c)) for c in body[0] + body[-1])
    return (
        names_neighbours(first)
        or first[0] == ""
        or _word(first[0]) == _word(first[1]) != ""
        or [_word(cell) for cell in first[:2]] in (["id", "label"], ["id", "name"])
        or any(
            _heads_numbers(cell, [c[i] for c in body[:200] if c[i:]])
            for i, cell in enumerate(first[:50])
        )
    )


def _heads_numbers(cell: str, below: list[str]) -> bool:
    """Whether a word stands above a column of numbers."""
    below = [value for value in below if value]
    missing = cell.lower() in ("", "na", "nan", "n/a", "null", "none", "-", "?")
    return not missing and not is_number(cell) and len(below) > 1 and all(map(is_number, below))


def recurs(rows: list[Row], at_least: int = 1) -> bool:
    """Whether words of the first row come again further down, as vertices do and titles do not."""
    words = {cell for cell in rows[0][1] if cell}
    if len(rows[0][1]) > 2 and not words.isdisjoint(rows[0][1][:2]) and _is_like_next(rows):
        words = set(rows[0][1][:2]) - {""}
    again: set[str] = set()
    for _, cells in rows[1:]:
        if cells != rows[0][1]:
            again.update(words.intersection(cells))
            if len(again) >= at_least:
                return True
    return False


def _is_like_next(rows: list[Row]) -> bool:
    return len(rows) > 1 and len(rows[0][1]) == len(rows[1][1])


def without_titles(table: Table) -> Table:
    """The table from its header, or its first row of data, on."""
    count = 0 if table.headerless else _count_titles(table)
    for _, cells in table.sample[:count]:
        title = " ".join(filter(None, cells))
        table.notes.append(f"Read {quoted(title)} as a title, not as part of the graph.")
    return table.without_first(count)


def _count_titles(table: Table) -> int:
    rows = table.sample
    top = range(min(_MOST_TITLES, len(rows) - 1))
    if len(rows[0][1]) > 1 and named_ends(rows[0][1]) and len(rows[0][1]) == len(rows[-1][1]):
        return 0
    for count in top[1:]:
        cells = rows[count][1]
        opens = named_ends(cells) or paired_ends(cells) or (cells[0] == "" and len(cells) > 2)
        if opens and is_header(rows[count:]) and len(cells) >= len(rows[-1][1]) - 1:
            return count
    count = 0
    while count in top and _is_title(rows[count:], table.delimited):
        count += 1
    return count


def _is_title(rows: list[Row], delimited: bool) -> bool:
    (number, cells), below = rows[0], [cells for _, cells in rows[1:]]
    words = [cell for cell in cells if cell]
    if all(map(is_number, words)):
        return False
    data = below[_MOST_TITLES:][:200] or below[len(below) // 2 :]
    widths = set(map(len, data))
    fills_columns = len(cells) > 1 and (len(cells) in widths or len(cells) + 1 in widths)
    if all(is_number(cell) for row in data for cell in row[:2] if cell):
        is_last = is_number(below[0][0])
        wordy = not is_number(words[0]) and not any(words[0] in row for row in below)
        if len(words) == 1 or not fills_columns:
            return wordy
        return wordy and not recurs(rows) and not (is_last and not _may_be_counts(rows[1:]))
    if recurs(rows) and (len(words) == 1 or any(words[0] in row for row in below)):
        return False
    if len(words) > 1:  # A sentence above narrower rows.
        return len(widths) == 1 and len(words) > max(widths) and not (delimited or recurs(rows))
    if any(len(row) == 1 for row in data):
        return False
    spaces_are_odd = " " in words[0] and not any(" " in cell for row in data for cell in row)
    stands_apart = rows[1][0] > number + 1 and rows[-1][0] - rows[1][0] < 2 * len(below) - 2
    return spaces_are_odd or stands_apart or words[0].endswith(":") or is_header(rows[1:])


def _may_be_counts(rows: list[Row]) -> bool:
    cells = rows[0][1]
    return len(cells) > 1 and all(map(is_count, cells)) and int(cells[-1]) == len(rows) - 1
