"""graph6 and sparse6, which pack a graph into one line, six bits to a character."""

import re

import numpy as np
from numpy.typing import NDArray

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line
from mislab.graphs.pairs import Integers, Pairs
from mislab.graphs.text import Text

_BANNER = re.compile(r">>(?:graph|sparse)6<<")
_CODE = re.compile(r":?[?-~]+")
_OFFSET = ord("?")


def announces(text: str) -> bool:
    """Whether the text has the banner, or is nothing but codes of exactly the right length."""
    if _BANNER.match(text[:100].lstrip()):
        return True
    codes = text.split("\n", 20)[:20]
    return all(_is_code(code.strip()) for code in codes if code.strip())


def _is_code(code: str) -> bool:
    if not _CODE.fullmatch(code):
        return False
    n, rest = _size(code.removeprefix(":"))
    return code.startswith(":") or len(rest) == _length(n)


def _size(code: str) -> tuple[int, str]:
    """The number of vertices, in one, three or six characters, and the rest of the code."""
    start, end = (0, 1) if code[0] != "~" else (1, 4) if code[1:2] != "~" else (2, 8)
    n = 0
    for character in code[start:end]:
        n = 64 * n + ord(character) - _OFFSET
    return n, code[end:]


def _length(n: int) -> int:
    return -(-n * (n - 1) // 12)


def codes(text: str) -> list[tuple[int, str]]:
    """The line number and the code of each graph in the text."""
    lines = enumerate(Text(_BANNER.sub("", text)).lines(), 1)
    return [(number, code) for number, line in lines for code in line.split()]


def read(number: int, code: str) -> Draft:
    """Read the code in the line with this number. Its vertices are numbered from 0."""
    if not _CODE.fullmatch(code):
        raise at_line(number, 'graph6 and sparse6 use only the characters from "?" to "~".')
    n, rest = _size(code.removeprefix(":"))
    limits.check_vertices(n)
    draft, pairs = Draft("sparse6" if code.startswith(":") else "graph6"), Pairs()
    sixes = np.frombuffer(rest.encode(), dtype=np.uint8) - np.uint8(_OFFSET)
    if code.startswith(":"):
        if not rest and code[1] == "~" and len(code) not in (5, 9):
            raise at_line(number, "the sparse6 code is cut short.")
        pairs.add(*_sparse(sixes, n))
    elif len(rest) == _length(n):
        pairs.add(*_dense(sixes, n))
    else:
        needs = f"graph6 needs {_length(n):,} characters for the edges of {n:,} vertices"
        raise at_line(number, f"{needs}, but there are {len(rest):,}.")
    draft.set_numbered(pairs, range(n))
    return draft


def _sparse(sixes: NDArray[np.uint8], n: int) -> tuple[Integers, Integers]:
    """Each entry is a bit that moves on to the next vertex v, then a number x.

    If x is above v, it becomes v. Otherwise xv is an edge. networkx would build a whole graph.
    """
    width = max(n - 1, 1).bit_length() + 1
    count = 6 * len(sixes) // width
    limits.check_edges(count - n - 50)  # At most n entries only move on to a later vertex.
    bits = np.unpackbits(sixes[:, None], axis=1)[:, 2:].ravel()[: count * width].reshape(-1, width)
    steps, x = np.cumsum(bits[:, 0], dtype=np.int64), np.zeros(count, dtype=np.int64)
    for column in bits.T[1:]:
        x = 2 * x + column
    jumps = np.maximum.accumulate(np.concatenate([[0], x - steps]))
    v = steps + jumps[:-1]
    is_edge = (x <= v) & (v < n)
    return x[is_edge], v[is_edge]


def _dense(sixes: NDArray[np.uint8], n: int) -> tuple[Integers, Integers]:
    """Bit number v(v-1)/2 + u is the edge uv. networkx tests each pair in Python, too slowly."""
    used = sixes != 0
    limits.check_edges(int(np.bitwise_count(sixes).sum()))
    rows, places = np.nonzero(np.unpackbits(sixes[used, None], axis=1)[:, 2:])
    bits = 6 * np.flatnonzero(used)[rows] + places
    bits = bits[bits < n * (n - 1) // 2]
    firsts = np.cumsum(np.arange(n)) - np.arange(n)
    heads = np.searchsorted(firsts, bits, side="right") - 1
    return bits - firsts[heads], heads
