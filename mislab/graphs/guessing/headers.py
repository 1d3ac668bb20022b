"""Column headers: whether a row is one, and which columns it names as the ends of an edge."""

from __future__ import annotations

import re

from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.layouts.table import Row
from mislab.graphs.names import is_number

_FIRST_END = "source|src|from|tail|start|origin|parent|ego|sender|left|von|quelle|origen|citing"
_SECOND_END = (
    "target|tgt|trg|dst|dest|destination|to|head|end|child|alter|receiver|recipient|right"
    "|nach|ziel|cible|destino|cited"
)
_THING = "node|vertex|id|name|label|index|knoten|city|airport|station|user|person"
_FIRST = re.compile(rf"(?:{_THING})?(?:{_FIRST_END})(?:{_THING})*")
_SECOND = re.compile(rf"(?:{_THING})?(?:{_SECOND_END})(?:{_THING})*")
_ROLE = re.compile(
    rf"(?:{_THING}|first|second|student|friend|neighbou?r|partner|follower|followee|course|exam"
    r"|actor|movie|author|item|(?:conflicts?|clash(?:es)?)(?:with)?|knows){1,2}"
)
_NEIGHBOURS = re.compile(r"(?:neighbou?r|connection|friend|link|conflict)s|adjacen\w*|nachbarn")
_NO_END = re.compile(
    r"|id|edge(?:id)?|index|no|nr|row|key|unnamed0|weights?|cost|time\w*|date|year"
)
_NUMBERED = re.compile(r"(|.*\D)(?:([1a])|[2b])(?:id|name)?")
_MISSING_VALUES = ("", "na", "nan", "n/a", "null", "none", "-", "?")
_MOST_COLUMNS = 50


def _words(cells: list[str]) -> list[str]:
    return [re.sub(r"[\W_]+", "", cell[:60].lower()) for cell in cells[:_MOST_COLUMNS]]


def named_ends(header: list[str]) -> tuple[int, int] | None:
    """The two columns that a header names as the ends of an edge, as in "from" and "to"."""
    words = _words(header)
    for first, second in (("source", "target"), ("from", "to")):
        if first in words and second in words:
            return words.index(first), words.index(second)
    firsts = [i for i, word in enumerate(words) if _FIRST.fullmatch(word)]
    seconds = [i for i, word in enumerate(words) if _SECOND.fullmatch(word)]
    return (firsts[0], seconds[0]) if firsts and seconds else None


def paired_ends(header: list[str]) -> tuple[int, int] | None:
    """Two columns that differ only in a last digit or letter, as in "node1" and "node2"."""
    stems: dict[str, int] = {}
    for column, word in enumerate(_words(header)):
        if (match := _NUMBERED.fullmatch(word)) and match[1]:
            if match[2]:
                stems.setdefault(match[1], column)
            elif match[1] in stems:
                return stems[match[1]], column
    return None


def names_neighbours(header: list[str]) -> bool:
    """Whether the header is like "vertex, neighbours"."""
    return len(header) == 2 and _NEIGHBOURS.fullmatch(_words(header)[1]) is not None


def _describes_vertices(header: list[str]) -> bool:
    return _words(header[:2]) in (["id", "label"], ["id", "name"])


def end_columns(header: list[str]) -> tuple[int, int]:
    """The columns that hold the ends: the named ones, else the first two that could."""
    if named := named_ends(header) or paired_ends(header):
        return named
    if _describes_vertices(header):
        raise GraphFileError(
            f"The columns {quoted(', '.join(header))} describe vertices, not edges. "
            'Use the table that has a "source" and a "target" column.'
        )
    possible = [i for i, word in enumerate(_words(header)) if not _NO_END.fullmatch(word)]
    return (possible[0], possible[1]) if len(possible) > 1 else (0, 1)


def is_header(rows: list[Row]) -> bool:
    """Whether the first of these rows surely names the columns of a table of edges."""
    first, body = rows[0][1], [cells for _, cells in rows[1:200]]
    if len(first) < 2:
        return False
    if named_ends(first):
        return len(recurring(rows)) < 2
    if not first[0] and len(first) > 2:  # pandas and R leave the column of row numbers unnamed.
        return all(cells[0] for cells in body)
    if not body or recurring(rows) or all(map(is_number, first)):
        return False
    words = _words(first)
    if ends := paired_ends(first):  # Unless "v1,v2" is followed by "v3,v4".
        sibling = re.compile(re.escape(words[ends[0]][:-1]) + r"(?:\d+|.)")
        return not any(map(sibling.fullmatch, _words(body[0] + body[-1])))
    return (
        names_neighbours(first)
        or all(map(_ROLE.fullmatch, words[:2]))
        or any(_heads_numbers(first, column, body) for column in range(len(words)))
    )


def _heads_numbers(first: list[str], column: int, body: list[list[str]]) -> bool:
    """Whether a word stands above a column of numbers, and is not one odd name among them."""
    below = [cells[column] for cells in body if column < len(cells) and cells[column]]
    is_word = not is_number(first[column]) and first[column].lower() not in _MISSING_VALUES
    one_odd_name = column < 2 and any(map(is_number, first[:2]))
    return is_word and not one_odd_name and len(below) > 1 and all(map(is_number, below))


def recurring(rows: list[Row]) -> set[str]:
    """The cells of the first row that come again further down, as vertices do and titles do not."""
    first = rows[0][1]
    below = set().union(*(cells for _, cells in rows[1:] if cells != first))
    return below.intersection(first) - {""}
