"""Signs that a reading does not explain the whole file.

No function here proposes a reading. Each looks at one that was proposed, and returns the cause for
which it must not be taken without its owner's word, or None. The first cause is the one reported.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from mislab.graphs.draft import Interpretations
from mislab.graphs.errors import UnprovenError
from mislab.graphs.signs import counts, entries, losses, names, neighbours, shapes
from mislab.graphs.signs.cases import EdgeRows, ListRows, MatrixRows

__all__ = [
    "EDGES",
    "KEYS",
    "LISTS",
    "MATRIX",
    "PAIRS",
    "EdgeRows",
    "ListRows",
    "MatrixRows",
    "first",
    "sifted",
]

Case = TypeVar("Case")

_NAMES = (names.hold_syntax, names.differ_by_syntax, names.list_others, names.never_meet)
#: Against taking each row for an edge.
EDGES = (
    shapes.matrix_among_rows,
    counts.count_the_rows,
    counts.count_the_edges,
    shapes.several_shapes,
    losses.mostly_ignored,
    shapes.sections,
    shapes.end_mark,
    *_NAMES,
    losses.other_columns,
    losses.row_numbers,
    neighbours.linked_lists,
    shapes.vertex_table,
    shapes.vertices_in_remarks,
    shapes.strays,
    losses.mostly_lost,
)
#: Against taking each inner list of JSON or Python for an edge. Its syntax has been parsed.
PAIRS = (shapes.several_shapes, losses.mostly_lost)
#: Against taking each key and its list for a vertex and its neighbours.
KEYS = (neighbours.repeats, names.never_meet)
#: Against taking each row for a vertex and its neighbours.
LISTS = (
    shapes.matrix_among_rows,
    neighbours.not_one_row_each,
    counts.count_the_lists,
    neighbours.repeats,
    neighbours.no_neighbours,
    neighbours.no_vertices,
    *_NAMES,
    shapes.vertices_in_remarks,
    shapes.strays,
)
#: Against taking each entry other than zero for an edge.
MATRIX = (entries.totals, entries.incidence, entries.no_diagonal, entries.mark_for_no_edge)


def first(signs: Iterable[Callable[[Case], str | None]], case: Case) -> str:
    """The cause that the first sign to apply gives, or ""."""
    return next(filter(None, (sign(case) for sign in signs)), "")


def sifted(found: Interpretations) -> Interpretations:
    """The readings, unless a sign speaks against every one of them."""
    if all(draft.objection for draft in found.drafts):
        raise UnprovenError(found.drafts[0].objection)
    return Interpretations(sorted(found.drafts, key=lambda d: bool(d.objection)), found.cause)
