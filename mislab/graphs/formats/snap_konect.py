"""The comments above the edge lists of SNAP and KONECT, which count and describe the graph."""

import re

import numpy as np

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError
from mislab.graphs.names import is_count
from mislab.graphs.pairs import Pairs
from mislab.graphs.tables.counts import mismatch_warning
from mislab.graphs.tables.table import Table

_COUNT = r"([0-9]{1,18})\b"
_SNAP = re.compile(rf"(?i)\b(?:nodes|vertices)\s*[:=]\s*{_COUNT}[\s,;#%]*edges\s*[:=]\s*{_COUNT}")
_KONECT = re.compile(r"(?i)\A\s*%\s*(a?sym|bip)\b")
_KONECT_COUNTS = re.compile(rf"(?m)^\s*%\s*{_COUNT}[ \t]+{_COUNT}[ \t]+{_COUNT}[ \t]*$")


def announces(table: Table) -> bool:
    """Whether the comments are those of SNAP or KONECT, below which every row is an edge."""
    announced = _SNAP.search(table.comments) or _KONECT.match(table.comments)
    return bool(announced) and is_count(table.sample[0][1][0])


def apply(comments: str, draft: Draft) -> None:
    """Use what SNAP's or KONECT's comments say of the edges that were read."""
    if konect := _KONECT.match(comments):
        draft.format = "konect"
        draft.directed = konect[1].lower() == "asym"
        sizes = _KONECT_COUNTS.search(comments)
        m, n, other_n = map(int, sizes.groups()) if sizes else (None, 0, 0)
        if konect[1].lower() == "bip":
            _separate_sides(draft, n, other_n)
            n = 0
        _declare(draft, max(n, other_n) if n else 0, m)
    elif snap := _SNAP.search(comments):
        draft.format = "snap"
        draft.directed = re.search(r"(?i)\bdirected", comments) is not None
        _declare(draft, int(snap[1]), int(snap[2]))


def _declare(draft: Draft, n: int, m: int | None) -> None:
    draft.promised_edges = m
    if n and n != draft.vertex_count and not draft.fill_numbers(n):
        draft.warnings.append(mismatch_warning(n, draft))


def _separate_sides(draft: Draft, left: int, right: int) -> None:
    """KONECT numbers each side of a bipartite graph from 1, so "1 1" is an edge and no loop."""
    limits.check_vertices(left + right)
    if draft.numbered:
        arcs = draft.numbered.as_listed()
    elif all(is_count(str(vertex)) for vertex in draft.ids):
        arcs = np.array(list(map(int, draft.ids)), dtype=np.int64)[draft.ends].reshape(-1, 2)
    else:
        raise GraphFileError("A bipartite KONECT file must number its vertices.")
    sides = [np.union1d(np.arange(1, n + 1), arcs[:, i]) for i, n in enumerate((left, right))]
    limits.check_vertices(sum(map(len, sides)))
    pairs = Pairs()
    pairs.add(sides[0].searchsorted(arcs[:, 0]), len(sides[0]) + sides[1].searchsorted(arcs[:, 1]))
    names = [f"{side}{int(v)}" for side, numbers in zip("LR", sides, strict=True) for v in numbers]
    draft.set_numbered(pairs, range(len(names)))
    draft.names = dict(enumerate(names))
    draft.notes.append("The graph is bipartite, so its two sides are named L1, ... and R1, ...")
