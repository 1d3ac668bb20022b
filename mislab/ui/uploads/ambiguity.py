"""The readings of a file that has more than one, side by side."""

from collections.abc import Iterable
from itertools import islice

import networkx as nx
import streamlit as st

from mislab.graphs.choices import FORMATS
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import AmbiguousFileError
from mislab.graphs.outcome import Reading
from mislab.ui.widgets import picture
from mislab.views.text import literal

_MOST_LISTED = 4


def choose(error: AmbiguousFileError, key: str) -> Reading | None:
    """Show each reading with a button. Returns the one whose button was just clicked."""
    st.markdown(literal(error.cause))
    chosen = None
    for reading, column in zip(error.readings, st.columns(len(error.readings)), strict=True):
        other = next(other for other in error.readings if other is not reading)
        title = FORMATS[reading.format]
        with column, st.container(border=True, gap="xsmall", height="stretch"):
            st.markdown(f"**{title}**  \n{reading.counts}")
            picture.show(CurrentGraph(title, reading.graph), f"{key}-{reading.format}", (400, 270))
            st.caption(literal(_only_in(reading.graph, other.graph)))
            st.space("stretch")
            if st.button("Use this one", key=f"{key}-use-{reading.format}", width="stretch"):
                chosen = reading
    return chosen


def _only_in(graph: nx.Graph, other: nx.Graph) -> str:
    vertices = _first_few(str(v) for v in graph if v not in other)
    edges = _first_few(f"{u}–{v}" for u, v in graph.edges if not other.has_edge(u, v))
    found = [f"{what} {some}" for what, some in (("vertices", vertices), ("edges", edges)) if some]
    return f"Only here: {'; '.join(found)}." if found else "All of this is in the other one too."


def _first_few(items: Iterable[str]) -> str:
    first = list(islice(items, _MOST_LISTED + 1))
    return ", ".join(first[:_MOST_LISTED]) + (" and more" if first[_MOST_LISTED:] else "")
