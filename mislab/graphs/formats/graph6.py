"""graph6 and sparse6, which pack a graph into one line, six bits to a character."""

from __future__ import annotations

import re

import networkx as nx
import numpy as np

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, counted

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


def read(text: str) -> Draft:
    """Read the one graph of the file. Its vertices are numbered from 0."""
    codes = _BANNER.sub("", text).split()
    if len(codes) != 1:
        raise GraphFileError(
            f"The file holds {counted(len(codes), 'graph')} in graph6 or sparse6, one per line. "
            "Keep only the line that you want."
        )
    code = codes[0]
    if not _CODE.fullmatch(code):
        raise GraphFileError('Line 1: graph6 and sparse6 use only the characters from "?" to "~".')
    n, rest = _size(code.removeprefix(":"))
    limits.check_vertices(n)
    draft = Draft("sparse6" if code.startswith(":") else "graph6")
    draft.add_vertices(range(n))
    if code.startswith(":"):
        _add_sparse(draft, code, n)
    else:
        _add_dense(draft, rest, n)
    return draft


def _add_sparse(draft: Draft, code: str, n: int) -> None:
    entries = 6 * len(code) // (max(n - 1, 1).bit_length() + 1)
    limits.check_edges(entries - n - 50)  # At most n entries only move on to a later vertex.
    try:
        draft.add_edges(nx.from_sparse6_bytes(code.encode()).edges())
    except (nx.NetworkXError, IndexError):
        raise GraphFileError("Line 1: the sparse6 code is cut short.") from None


def _add_dense(draft: Draft, code: str, n: int) -> None:
    """Bit number v(v-1)/2 + u is the edge uv. networkx tests each pair in Python, too slowly."""
    if len(code) != _length(n):
        raise GraphFileError(
            f"Line 1: graph6 needs {_length(n):,} characters for the edges of {n:,} vertices, "
            f"but there are {len(code):,}."
        )
    sixes = np.frombuffer(code.encode(), dtype=np.uint8) - np.uint8(_OFFSET)
    used = sixes != 0
    limits.check_edges(sum(int(np.count_nonzero(sixes & 1 << bit)) for bit in range(6)))
    rows, places = np.nonzero(np.unpackbits(sixes[used, None], axis=1)[:, 2:])
    bits = 6 * np.flatnonzero(used)[rows] + places
    bits = bits[bits < n * (n - 1) // 2]
    firsts = np.cumsum(np.arange(n)) - np.arange(n)
    heads = np.searchsorted(firsts, bits, side="right") - 1
    draft.add_edges(zip((bits - firsts[heads]).tolist(), heads.tolist(), strict=True))
