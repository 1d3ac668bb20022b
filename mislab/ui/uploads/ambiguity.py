"""The readings of a file that has more than one, side by side."""

import sys
from collections.abc import Iterable
from itertools import islice
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st

from mislab.graphs.choices import FORMATS
from mislab.graphs.compact import graph_of
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import AmbiguousFileError
from mislab.graphs.outcome import Reading
from mislab.graphs.pairs import Edges, Integers
from mislab.ui.widgets import picture
from mislab.views.text import literal

_MOST_LISTED = 4
#: Each reading's graph, and the words for what only it has.
_prepared: WeakKeyDictionary[Reading, tuple[CurrentGraph, str]] = WeakKeyDictionary()


def prepare(error: AmbiguousFileError) -> int:
    """Work out what `choose` shows, which takes a while for a large file. Returns its bytes."""
    lists = (each.labels for each in error.readings if isinstance(each.labels, list))
    names = sum(8 + sys.getsizeof(name) for labels in lists for name in labels)
    return names + sum(_shown(reading, error)[0].nbytes for reading in error.readings)


def choose(error: AmbiguousFileError, key: str) -> Reading | None:
    """Show each reading with a button. Returns the one whose button was just clicked."""
    st.markdown(literal(error.cause))
    chosen = None
    for reading, column in zip(error.readings, st.columns(len(error.readings)), strict=True):
        graph, difference = _shown(reading, error)
        with column, st.container(border=True, gap="xsmall", height="stretch"):
            st.markdown(f"**{graph.name}**  \n{reading.counts}")
            picture.show(graph, f"{key}-{reading.format}", (400, 270))
            st.caption(literal(difference))
            st.space("stretch")
            if st.button("Use this one", key=f"{key}-use-{reading.format}", width="stretch"):
                chosen = reading
    return chosen


def _shown(reading: Reading, error: AmbiguousFileError) -> tuple[CurrentGraph, str]:
    if reading not in _prepared:
        other = next(other for other in error.readings if other is not reading)
        graph = CurrentGraph(FORMATS[reading.format], graph_of(reading.labels, reading.edges))
        _prepared[reading] = graph, _only_in(reading, other)
    return _prepared[reading]


def _only_in(reading: Reading, other: Reading) -> str:
    names, n = reading.names, len(other.labels)
    position = {name: v for v, name in enumerate(other.names)}
    moved = np.array([position.get(name, -1) for name in names], np.int32)
    # An edge with an end that the other graph lacks gets a negative code.
    is_shared = np.isin(_codes(np.sort(moved[reading.edges]), n), _codes(other.edges, n))
    vertices = _first_few(str(names[v]) for v in np.flatnonzero(moved < 0))
    edges = _first_few(f"{names[u]}–{names[v]}" for u, v in reading.edges[~is_shared])
    found = [f"{what} {some}" for what, some in (("vertices", vertices), ("edges", edges)) if some]
    return f"Only here: {'; '.join(found)}." if found else "All of this is in the other one too."


def _codes(edges: Edges, n: int) -> Integers:
    return edges[:, 0].astype(np.int64) * (n + 1) + edges[:, 1]


def _first_few(items: Iterable[str]) -> str:
    first = list(islice(items, _MOST_LISTED + 1))
    return ", ".join(first[:_MOST_LISTED]) + (" and more" if first[_MOST_LISTED:] else "")
