"""METIS: a line `N M [FMT [NCON]]`, then line i lists the neighbours of vertex i.

The three digits of FMT say whether lines start with a vertex size, whether NCON vertex weights
follow, and whether each neighbour is followed by an edge weight. A blank line is a vertex.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat

from mislab.graphs import limits
from mislab.graphs.decoding import lines
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, counted, quoted
from mislab.graphs.names import is_count


@dataclass(frozen=True)
class _Header:
    vertices: int
    edges: int
    #: How many numbers precede the first neighbour in a line.
    leading: int
    #: 2 if each neighbour has a weight, else 1.
    stride: int


def read(text: str) -> Draft:
    """Read the file, and warn where its lists and its header disagree."""
    if draft := read_if_symmetric(text):
        return draft
    draft, missing = _read(text, skip_blanks=False)
    if missing:
        draft.warnings.append(
            f"The last {counted(missing, 'vertex has', 'vertices have')} no line in the file."
        )
    if not draft.lists_both_ways():
        draft.warnings.append(
            "Some edges are listed at only one of their ends, which METIS does not allow. "
            "They were kept, but a line may be missing or out of place."
        )
    return draft


def read_if_symmetric(text: str) -> Draft | None:
    """The graph, if every edge is listed at both of its ends, which is no accident."""
    for skip_blanks in (False, True):
        try:
            draft, missing = _read(text, skip_blanks)
        except GraphFileError:
            continue
        is_counted = draft.listed_edges == 2 * (draft.promised_edges or 0)
        if missing and not draft.ends:  # A lone line such as "7 0".
            return None
        is_whole = len(draft.ids) > 2 and draft.listed_edges > 2 and not missing
        if draft.ids and (is_counted or is_whole) and draft.lists_both_ways():
            return draft
    return None


def resembles(first: list[str], body: list[list[str]], hinted: bool) -> bool:
    """Whether rows that do not fit exactly are still more like METIS than like anything else."""
    widths = set(map(len, body))
    if widths <= {2} and len(first) == 2 and body:
        return False
    if hinted:
        return len(widths) != 1 or (len(body) <= int(first[0]) and first[2:3] in ([], ["0"]))
    n, heads = int(first[0]), {cells[0] for cells in body}
    is_code = len(first) == 2 or re.fullmatch("[01]{1,3}", first[2]) is not None
    numbers = all(is_count(cell) for cells in body[:200] for cell in cells)
    return is_code and numbers and len(widths - {1}) > 2 and len(heads) < len(body) <= n


def _read(text: str, skip_blanks: bool) -> tuple[Draft, int]:
    """The draft, and the number of vertices whose lines are missing at the end."""
    rows = _rows(text)
    header = _header(rows)
    n = header.vertices
    draft = Draft("metis", mirrored=True, promised_edges=header.edges)
    draft.weighted = header.leading > 0 or header.stride > 1
    draft.add_vertices(range(1, n + 1))
    numbers = {str(vertex): vertex for vertex in range(1, n + 1)}
    vertex = 0
    for number, words in rows:
        if not words and (skip_blanks or vertex >= n):
            continue
        vertex += 1
        if vertex > n:
            raise at_line(number, f"the header declares {n} vertices, but more lines follow.")
        if words and (len(words) < header.leading or (len(words) - header.leading) % header.stride):
            raise at_line(number, "the header's weight code calls for a weight that is missing.")
        try:
            neighbours = [
                numbers[word.lstrip("0")] for word in words[header.leading :: header.stride]
            ]
        except KeyError as error:
            odd = quoted(error.args[0] or 0)
            raise at_line(number, f"{odd} is not a vertex number from 1 to {n}.") from None
        draft.add_edges(zip(repeat(vertex), neighbours))
    return draft, n - vertex


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines(text), 1):
        if not line.lstrip().startswith(("%", "#")):
            yield number, line.replace(",", " ").replace(";", " ").split()


def _header(rows: Iterator[tuple[int, list[str]]]) -> _Header:
    number, words = next(((n, words) for n, words in rows if words and is_count(words[0])), (1, []))
    code = words[2].zfill(3) if len(words) > 2 else "000"
    if not (2 <= len(words) <= 4 and all(map(is_count, words)) and re.fullmatch("[01]{3}", code)):
        raise at_line(
            number,
            'a METIS file starts with "VERTICES EDGES" and perhaps a weight code such as 10, '
            f"but found {quoted(' '.join(words))}.",
        )
    n, m = int(words[0]), int(words[1])
    limits.check_vertices(n)
    limits.check_listed_edges(m)
    weights = (int(words[3]) if len(words) > 3 else 1) if code[1] == "1" else 0
    return _Header(n, m, leading=int(code[0]) + weights, stride=1 + int(code[2]))
