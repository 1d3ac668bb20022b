"""What stands above the rows: titles, and a header that names the columns."""

import re
from itertools import dropwhile, takewhile

from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.names import is_count, is_number, is_repetitive
from mislab.graphs.tables.table import Row, Table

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
_ID = r"(?:e?s)?(?:id|name|code|no|nr|number|title)?\d*"
_PERSON = re.compile(
    rf"(?:student|pupil|candidate|person|people|member|user|employee|teacher|actor|author){_ID}"
)
_ITEM = re.compile(
    rf"(?:exam|course|module|subject|class|paper|item|event|meeting|session|club|committee|movie){_ID}"
)
_NO_END = re.compile(
    r"|id|edge(?:id)?|index|no|nr|row|key|unnamed0|weights?|cost|time\w*|date|year"
)
_NUMBERED = re.compile(r"(|.*\D)(?:([1a])|[2b])(?:id|name)?")
_MISSING_VALUES = ("", "na", "nan", "n/a", "null", "none", "-", "?")
_MOST_COLUMNS = 50
_MOST_TITLES = 12
_COUNT = re.compile(r"(?i)[0-9]+ (?:vertices|nodes)\b|(?:[nm]|vertices|nodes|edges) ?[:=] ?[0-9]")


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


def people_and_items(header: list[str]) -> tuple[list[int], list[int]]:
    """The columns that are headed like "student id", and those headed like "course"."""
    words = _words(header)
    people, items = ([i for i, w in enumerate(words) if x.fullmatch(w)] for x in (_PERSON, _ITEM))
    return people, items


def starts_with_person(header: list[str]) -> bool:
    return any(_PERSON.fullmatch(word) or word in ("name", "id") for word in _words(header[:1]))


def names_neighbours(header: list[str]) -> bool:
    """Whether the header is like "vertex, neighbours"."""
    return len(header) == 2 and _NEIGHBOURS.fullmatch(_words(header)[1]) is not None


def end_columns(header: list[str]) -> tuple[int, int]:
    """The columns that hold the ends: the named ones, else the first two that could."""
    if named := named_ends(header) or paired_ends(header):
        return named
    words = _words(header)
    if words[:2] in (["id", "label"], ["id", "name"]) or words[1:] == ["weight"]:
        raise GraphFileError(
            f"The columns {quoted(', '.join(header))} describe vertices, not edges. "
            'Use the table that has a "source" and a "target" column.'
        )
    possible = [i for i, word in enumerate(words) if not _NO_END.fullmatch(word)]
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
        or (all(people_and_items(first)) and "".join(words).isalpha())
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


def without_titles(table: Table) -> Table:
    """The table from its header, or its first row of data, on. Each title gets a note."""
    count = _count_titles(table)
    if any(is_repetitive(" ".join(cells)) for cells in table.cells[:count]):
        return table
    for _, cells in table.sample[:count]:
        title = " ".join(filter(None, cells))
        like_edge = len(cells) == 2 == len(table.sample[-1][1])
        (table.warnings if like_edge else table.notes).append(
            f"Read {quoted(title)} as a title, not as part of the graph."
        )
        table.comments += f"\n# {title}"  # It may say "Nodes: 5 Edges: 4".
    return table.without_first(count)


def _count_titles(table: Table) -> int:
    rows = table.sample
    if table.holds == "neighbours":  # There, a line without a colon is otherwise a vertex.
        are_numbers = is_count(table.cells[-1][0]) and len(rows) > 2
        lone = (cells[0] for cells in takewhile(lambda cells: len(cells) == 1, table.cells[:-1]))
        return len(list(takewhile(lambda x: _COUNT.match(x) or (are_numbers and " " in x), lone)))
    top = range(0 if table.headerless else min(_MOST_TITLES, len(rows) - 1))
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
    return len(title) == len(cells) == 2 and number == above + 1 and not named_ends(cells)


def _opens_table(rows: list[Row]) -> bool:
    """Whether the first row is plainly a header, so that anything above it is a title."""
    cells, below = rows[0][1], rows[1][1]
    side = sorted(row[0] for _, row in rows[1 : len(cells) + 2])
    if len(cells) > 2 and side in (sorted(cells), sorted(cells[1:])):
        entries = set().union(*(row[1:] for _, row in rows[1:]))  # Of a matrix with labels.
        words = {cell for cell in cells if cell and not is_number(cell)}
        return bool(entries) and not is_number(cells[0]) and entries.isdisjoint(words)
    is_named = named_ends(cells) or paired_ends(cells) or not cells[0]
    return bool(is_named) and not named_ends(below) and is_header(rows)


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
        are_narrower = len(set(map(len, data))) == 1 and len(words) > len(data[0])
        return not delimited and are_narrower and not recurring(rows)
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
    return (" " in text and not names_have_spaces) or is_header(rows[1:])
