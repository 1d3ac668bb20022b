"""Whether a table that was read as edges rather lists people and their items."""

import numpy as np

from mislab.graphs.draft import Draft
from mislab.graphs.errors import quoted
from mislab.graphs.names import is_short
from mislab.graphs.sides import TwoSides
from mislab.graphs.tables import headers
from mislab.graphs.tables.table import Table


def find(
    body: Table, draft: Draft, columns: tuple[int, int], header: list[str] | None
) -> TwoSides | None:
    """The two sides, if the header names a person and an item or the columns share no name."""
    people, items = headers.people_and_items(header or [])
    roles = (people[0], items[0]) if people and items else None
    has_headings = bool(header and not headers.named_ends(header))
    are_apart = _are_apart(body, draft, columns, has_headings)
    if not (roles or are_apart) or not body.sample:
        return None
    a, b = roles or columns
    first, second = (
        quoted(header[i])[1:-1] if header and "".join(header[i:][:1]) else f"column {i + 1}"
        for i in (a, b)
    )
    cause = f'No name in "{first}" appears in "{second}".'
    if not are_apart or {a, b} != set(columns):
        cause = f'The header names people, "{first}", and their items, "{second}".'
    places = body.column_number(a), body.column_number(b)
    return TwoSides((first, second), places, body.sample[0][0] - 1, cause)


def _are_apart(body: Table, draft: Draft, columns: tuple[int, int], has_headings: bool) -> bool:
    """Whether the columns share no name, and not just because the graph is small or numbered.

    Without a telling header, these are ordinary graphs: a star, a matching, edges written with
    dashes between short names, and a graph on the numbers from 0 or 1 to n.
    """
    firsts, seconds = ({c[i] for c in body.cells if len(c) > max(columns)} for i in columns)
    if not firsts.isdisjoint(seconds):  # The usual case, which the first rows settle.
        return False
    pairs = draft.as_pairs()
    left, right = pairs.tails_and_heads()
    if np.isin(left, right, assume_unique=True).any():
        return False
    is_matching = len(left) == len(right) == len(pairs.edges())
    if has_headings or is_matching:
        return not is_matching
    span = draft.span()
    is_numbered = span is not None and span.start <= 1 and len(span) == draft.vertex_count
    are_letters = span is None and all(len(str(vertex)) == 1 for vertex in draft.ids)
    is_typed = body.holds == "edges" and all(is_short(str(vertex)) for vertex in draft.ids)
    return min(len(left), len(right)) > 1 and not (is_numbered or are_letters or is_typed)
