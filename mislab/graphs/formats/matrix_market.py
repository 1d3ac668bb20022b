"""Matrix Market: a banner, a line `ROWS COLUMNS ENTRIES`, then `ROW COLUMN [VALUE]` in each line.

SciPy's reader needs an intact banner, which many published files lack.
"""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.names import is_count, is_number, to_number
from mislab.graphs.pairs import Integers, Pairs
from mislab.graphs.text import Text, emptied
from mislab.graphs.words import Words

#: The banner, or what is left of it.
BANNER = re.compile(r"(?i)\A[\s%#]*+(?:matrix ?market\b|matrix\s+(?:coordinate|array)\b).*")
_Lines = Iterator[tuple[int, list[str]]]
#: The row and the column of each entry, and whether its value makes it an edge.
_Entries = tuple[Integers, Integers, NDArray[np.bool_]]


def fits_without_banner(first: list[str], body: list[list[str]], hinted: bool, whole: bool) -> bool:
    """Whether a first row of three numbers is a size line. As an edge it would be a loop.

    Unless it is `whole`, the body is only the start of a long file.
    """
    if len(first) != 3 or len(set(map(len, body))) > 1:
        return False
    rows, columns, entries = map(int, first)
    narrow = bool(body) and len(body[0]) == 2
    counted = entries == len(body) or (entries > len(body) and not whole)
    inside = all(is_count(c) and int(c) <= max(rows, columns) for row in body for c in row[:2])
    if rows != columns:
        return counted and inside and (narrow or hinted)
    return narrow or hinted or (counted and inside and rows > 1)


def read(text: Text) -> Draft:
    """Read a square matrix, in coordinate or array form."""
    banner = match[0].lower() if (match := BANNER.match(text.start)) else ""
    rows = _rows(text)
    number, size = next(((n, words) for n, words in rows if is_count(words[0])), (1, []))
    dense = "array" in banner
    draft = Draft("mtx", mirrored="general" in banner)
    if not banner.lstrip().startswith("%%matrixmarket"):
        draft.notes.append("The Matrix Market banner is damaged or missing.")
    if commented := _commented_size(text, number, size, dense):
        number, size = number - 1, commented
        rows = (row for row in _rows(text) if row[0] > number)
        draft.notes.append(f"Read the comment {quoted(' '.join(size))} as the size line.")
    if len(size) != (2 if dense else 3) or not all(map(is_count, size)):
        expected = "ROWS COLUMNS" if dense else "ROWS COLUMNS ENTRIES"
        raise at_line(number, f'expected "{expected}", but found {quoted(" ".join(size))}.')
    n = int(size[0])
    if n != int(size[1]):
        raise at_line(number, f"an adjacency matrix must be square, not {n} by {int(size[1])}.")
    limits.check_vertices(n)
    if dense:
        draft.add_edges(_array(rows, n, banner, draft))
    else:
        limits.check_listed_edges(int(size[2]))
        draft.set_numbered(_coordinates(text, number, n, int(size[2]), draft))
    if not draft.fill_numbers(n):
        raise GraphFileError(f"Both 0 and {n} are used, but the matrix has only {n} rows.")
    draft.directed = draft.mirrored and not draft.lists_both_ways()
    return draft


def _commented_size(text: Text, number: int, first: list[str], dense: bool) -> list[str]:
    """The size in a comment above line `number`, unless that line gives the size itself."""
    above = "\n".join(islice(text.lines(), number - 1))
    pattern = r"(?m)^[%# \t]+(\d+)[ \t]+(\1)" + (r"" if dense else r"[ \t]+(\d+)") + r"[ \t]*$"
    sizes = re.findall(pattern, above)
    if not sizes or first == list(sizes[-1]):
        return []
    if len(first) == len(sizes[-1]) and first[0] == first[1]:  # A size line, or else a loop.
        entries = sum(1 for _ in _rows(text))
        return list(sizes[-1]) if not dense and sizes[-1][2] == str(entries) else []
    return list(sizes[-1])


def _rows(text: Text) -> _Lines:
    for number, line in enumerate(text.lines(), 1):
        if (words := _words(line)) and words[0][0] not in "%#":
            yield number, words


def _words(line: str) -> list[str]:
    return (re.sub("[,;]", " ", line) if " " not in line else line).split()


def _coordinates(text: Text, size_line: int, n: int, promised: int, draft: Draft) -> Pairs:
    pairs, held = Pairs(), 0
    for number, block in text.blocks():
        block = emptied(block, size_line + 1 - number)
        entries = _regular_entries(Words(block), n, draft)
        tails, heads, is_edge = entries or _any_entries(block, number, n, draft)
        pairs.add(tails[is_edge], heads[is_edge])
        held += len(tails)
    if zeros := held - pairs.listed:
        draft.notes.append(f"Entries with the value 0 are not edges. The file lists {zeros:,}.")
    if held != promised:
        draft.warnings.append(
            f"The header promises {promised:,} entries, but the file holds "
            f"{'only ' * (held < promised)}{held:,}."
        )
    return pairs


def _regular_entries(words: Words, n: int, draft: Draft) -> _Entries | None:
    """A whole block at once, if its lines are alike and all is well with them."""
    firsts, widths = words.firsts[words.widths > 0], set(words.widths.tolist()) - {0}
    if len(widths) != 1 or not 2 <= (width := widths.pop()) <= 4:
        return None
    tails, heads = words.numbers(firsts), words.numbers(firsts + 1)
    values = words.decimals((firsts[:, None] + np.arange(2, width)).ravel())
    if values is None or min(tails.min(), heads.min()) < 0 or max(tails.max(), heads.max()) > n:
        return None
    draft.weighted |= bool(((values != 0) & (values != 1)).any())
    return tails, heads, values.reshape(len(firsts), width - 2).any(axis=1) | (width == 2)


def _any_entries(block: str, first: int, n: int, draft: Draft) -> _Entries:
    entries = []
    for number, words in enumerate(map(_words, block.split("\n")), first):
        if not words or words[0][0] in "%#":
            continue
        if len(words) < 2 or not all(is_count(word) and int(word) <= n for word in words[:2]):
            cause = f"expected two numbers from 1 to {n}, but found {quoted(' '.join(words))}."
            raise at_line(number, cause)
        entries.append((int(words[0]), int(words[1]), _is_edge(words[2:], number, draft)))
    tails, heads, is_edge = np.array(entries, dtype=np.int64).reshape(-1, 3).T
    return tails, heads, is_edge > 0


def _array(rows: _Lines, n: int, banner: str, draft: Draft) -> Iterator[tuple[int, int]]:
    """Values go down the columns, and only below the diagonal if the matrix is symmetric."""
    whole = not re.search("symmetric|hermitian", banner)
    for column in range(1, n + 1):
        top = 1 if whole else column + ("skew" in banner)
        values = list(islice(rows, n + 1 - top))
        if len(values) < n + 1 - top:
            raise GraphFileError(f"The file ends in column {column} of {n}. It may be cut short.")
        for row, (number, words) in enumerate(values, top):
            if len(words) > 1 + ("complex" in banner):
                raise at_line(number, f"expected one value, but found {quoted(' '.join(words))}.")
            if _is_edge(words, number, draft):
                yield row, column
    if further := next(rows, None):
        raise at_line(further[0], f"the {n} by {n} matrix is complete, but more values follow.")


def _is_edge(values: list[str], number: int, draft: Draft) -> bool:
    if not all(map(is_number, values)):
        raise at_line(number, f"expected a value, but found {quoted(' '.join(values))}.")
    found = set(map(to_number, values))
    draft.weighted |= not found <= {0, 1}
    return found != {0}
