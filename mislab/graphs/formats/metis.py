"""METIS: a line `N M [FMT [NCON]]`, then line i lists the neighbours of vertex i.

The three digits of FMT say whether lines start with a vertex size, whether NCON vertex weights
follow, and whether each neighbour is followed by an edge weight. A blank line is a vertex.
"""

import re
from dataclasses import dataclass

import numpy as np

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, counted, quoted
from mislab.graphs.names import is_count
from mislab.graphs.pairs import Integers, Pairs
from mislab.graphs.text import Text
from mislab.graphs.words import Words


@dataclass(frozen=True)
class _Header:
    line: int
    vertices: int
    edges: int
    #: How many numbers precede the first neighbour in a line.
    leading: int
    #: 2 if each neighbour has a weight, else 1.
    stride: int


def read(text: Text) -> Draft:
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


def read_if_symmetric(text: Text) -> Draft | None:
    """The graph, if every edge is listed at both of its ends, which is no accident."""
    for skip_blanks in (False, True):
        try:
            draft, missing = _read(text, skip_blanks)
        except GraphFileError:
            continue
        is_counted = draft.listed_edges == 2 * (draft.promised_edges or 0)
        if missing and not draft.listed_edges:  # A lone line such as "7 0".
            return None
        is_whole = draft.vertex_count > 2 and draft.listed_edges > 2 and not missing
        if draft.vertex_count and (is_counted or is_whole) and draft.lists_both_ways():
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


def _read(text: Text, skip_blanks: bool) -> tuple[Draft, int]:
    """The draft, and the number of vertices whose lines are missing at the end."""
    header = _header(text)
    n = header.vertices
    draft = Draft("metis", mirrored=True, promised_edges=header.edges)
    draft.weighted, draft.has_vertex_weights = header.stride > 1, header.leading > 0
    pairs, done = Pairs(), 0
    for number, block in text.blocks():
        words = Words(block, " \t\f\v,;")
        is_filled = words.widths > 0
        is_vertex = is_filled.copy() if skip_blanks else np.ones_like(is_filled)
        is_vertex[is_filled] = ~words.start_with(words.firsts[is_filled], "%#")
        is_vertex[: max(header.line + 1 - number, 0)] = False
        lines = np.flatnonzero(is_vertex)
        lines, further = lines[: n - done], lines[n - done :]
        _add_lists(words, lines, number, header, done + 1, pairs)
        if len(further := further[is_filled[further]]):
            cause = f"the header declares {n} vertices, but more lines follow."
            raise at_line(number + int(further[0]), cause)
        done += len(lines)
    draft.set_numbered(pairs, range(1, n + 1))
    return draft, n - done


def _add_lists(
    words: Words, lines: Integers, number: int, header: _Header, vertex: int, pairs: Pairs
) -> None:
    """Add the neighbours in these lines of a block, of which the first is that of `vertex`."""
    widths = words.widths[lines]
    degrees, spare = np.divmod(np.where(widths, widths - header.leading, 0), header.stride)
    if len(short := lines[(degrees < 0) | (spare > 0)]):
        cause = "the header's weight code requires a weight here, but it is missing."
        raise at_line(number + int(short[0]), cause)
    rows = np.repeat(np.arange(len(lines)), degrees)
    places = np.arange(len(rows)) - (np.cumsum(degrees) - degrees)[rows]
    listed = words.firsts[lines][rows] + header.leading + header.stride * places
    neighbours = words.numbers(listed)
    if len(odd := np.flatnonzero((neighbours < 1) | (neighbours > header.vertices))):
        cause = f"{quoted(words.text(listed[odd[0]]))} is not a vertex number from 1 to"
        raise at_line(number + int(lines[rows[odd[0]]]), f"{cause} {header.vertices}.")
    pairs.add(vertex + rows, neighbours)


def _header(text: Text) -> _Header:
    rows = enumerate((re.sub("[,;]", " ", line).split() for line in text.lines()), 1)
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
    return _Header(number, n, m, leading=int(code[0]) + weights, stride=1 + int(code[2]))
