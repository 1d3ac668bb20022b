"""Matrix Market: a banner, a line `ROWS COLUMNS ENTRIES`, then `ROW COLUMN [VALUE]` in each line.

SciPy's reader needs an intact banner, which many published files lack.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from mislab.graphs import limits
from mislab.graphs.decoding import lines
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.names import is_count, is_number

_BANNER = re.compile(r"(?i)\A[\s%#]*+(?:matrix ?market\b|matrix\s+(?:coordinate|array)\b).*")
_Lines = Iterator[tuple[int, list[str]]]


def announces(start: str) -> bool:
    """Whether the file starts with the banner, or with what is left of it."""
    return _BANNER.match(start) is not None


def fits_without_banner(first: list[str], body: list[list[str]], hinted: bool) -> bool:
    """Whether a first row of three numbers is a size line. As an edge it would be a loop.

    Of a long file, `body` is only the start.
    """
    if len(first) != 3 or len(set(map(len, body))) > 1:
        return False
    rows, columns, entries = map(int, first)
    narrow = bool(body) and len(body[0]) == 2
    counted = entries == len(body) or entries > len(body) > limits.MAX_VERTICES
    inside = all(is_count(c) and int(c) <= max(rows, columns) for row in body for c in row[:2])
    if rows != columns:
        return counted and inside and (narrow or hinted)
    return narrow or hinted or (counted and inside and rows > 1)


def read(text: str) -> Draft:
    """Read a square matrix, in coordinate or array form."""
    banner = match[0].lower() if (match := _BANNER.match(text)) else ""
    rows = _rows(text)
    number, size = next(((n, words) for n, words in rows if is_count(words[0])), (1, []))
    dense = "array" in banner
    if len(size) != (2 if dense else 3) or not all(map(is_count, size)):
        expected = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise at_line(number, f'expected "{expected}", but found {quoted(" ".join(size))}.')
    n = int(size[0])
    if n != int(size[1]):
        raise at_line(number, f"an adjacency matrix must be square, not {n} by {int(size[1])}.")
    limits.check_vertices(n)
    draft = Draft("mtx", mirrored="general" in banner)
    if not banner.lstrip().startswith("%%matrixmarket"):
        draft.notes.append("The Matrix Market banner is damaged or missing.")
    if dense:
        draft.add_edges(_array(rows, n, banner, draft))
    else:
        limits.check_listed_edges(int(size[2]))
        draft.add_edges(_coordinates(rows, n, int(size[2]), draft))
    if not draft.fill_numbers(n):
        raise GraphFileError(f"Both 0 and {n} are used, but the matrix has only {n} rows.")
    draft.directed = draft.mirrored and not draft.lists_both_ways()
    return draft


def _rows(text: str) -> _Lines:
    for number, line in enumerate(lines(text), 1):
        words = (re.sub("[,;]", " ", line) if " " not in line else line).split()
        if words and words[0][0] not in "%#":
            yield number, words


def _coordinates(rows: _Lines, n: int, promised: int, draft: Draft) -> Iterator[tuple[int, int]]:
    numbers = {str(vertex): vertex for vertex in range(n + 1)}
    held = zeros = 0
    for number, words in rows:
        held += 1
        try:
            pair = numbers[words[0]], numbers[words[1]]
        except LookupError:
            cause = f"expected two numbers from 1 to {n}, but found {quoted(' '.join(words))}."
            raise at_line(number, cause) from None
        if len(words) == 2 or _is_edge(words[2:], number, draft):
            yield pair
        else:
            zeros += 1
    if zeros:
        draft.notes.append(f"Entries of value 0 are no edges; the file lists {zeros:,}.")
    if held != promised:
        draft.warnings.append(
            f"The header promises {promised:,} entries, but the file holds "
            f"{'only ' * (held < promised)}{held:,}."
        )


def _array(rows: _Lines, n: int, banner: str, draft: Draft) -> Iterator[tuple[int, int]]:
    """Values go down the columns, and only below the diagonal if the matrix is symmetric."""
    whole = not re.search("symmetric|hermitian", banner)
    for column in range(1, n + 1):
        top = 1 if whole else column + ("skew" in banner)
        values = list(islice(rows, n + 1 - top))
        if len(values) < n + 1 - top:
            raise GraphFileError(f"The file ends in column {column} of {n}. It may be cut short.")
        for row, (number, words) in enumerate(values, top):
            if _is_edge(words, number, draft):
                yield row, column


def _is_edge(values: list[str], number: int, draft: Draft) -> bool:
    if not all(map(is_number, values)):
        raise at_line(number, f"expected a value, but found {quoted(' '.join(values))}.")
    found = {float(value.replace(",", ".")) for value in values}
    draft.weighted = draft.weighted or not found <= {0, 1}
    return found != {0}
