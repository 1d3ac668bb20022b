"""The current graph: its name and size, what was changed in reading it, and what to do with it."""

from collections.abc import Hashable, Sequence
from functools import partial
from itertools import islice

import streamlit as st

from mislab.graphs.choices import FORMATS
from mislab.graphs.current import CurrentGraph
from mislab.graphs.writers import WRITERS, file_name
from mislab.ui.graphs import files
from mislab.ui.shell import address, visitor
from mislab.ui.uploads import opening
from mislab.ui.widgets import network_link, picture
from mislab.ui.widgets.downloads import download
from mislab.views.text import literal

_PREVIEW_SIZE = (880, 470)
_LISTED_VERTICES = 12


def heading(current: CurrentGraph) -> None:
    """The name, the counts and the format, with the buttons beside them."""
    opened = opening.opened()
    how = f". Format: {FORMATS[opened.reading.format]}." if opened else ""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(key="graphs-summary"):
            st.markdown(f"**{literal(current.name)}**  \n{current.counts}{how}")
        with st.container(horizontal=True, gap="xsmall", width="content"):
            _buttons(current)


def _buttons(current: CurrentGraph) -> None:
    if st.button("Explore", type="primary", help="Step through the search on this graph."):
        address.go_to("explore")
    if st.button("Compare", help="Race the strategies on this graph."):
        address.go_to("compare")
    with st.popover("Download"):
        for writer in WRITERS.values():
            write, name = (
                partial(writer.write, current.graph),
                file_name(current.name, writer.extension),
            )
            download(writer.title, write, name, len(current.graph) <= 100, width="stretch")


def changes(current: CurrentGraph) -> None:
    """Every warning, and every change that reading the graph made to it."""
    opened = opening.opened()
    reading = opened.reading if opened else None
    if opened:
        files.offer_others(opened)
    if reading and reading.warnings:
        st.warning("  \n".join(map(literal, reading.warnings)))
    if notes := reading.notes if reading else current.notes:
        st.markdown("\n".join(f"- {literal(note)}" for note in notes))
    elif reading:
        st.caption("Nothing was dropped, merged or ignored.")
    if opened:
        files.offer_complement(opened)
        files.offer_trace(opened)


def preview(current: CurrentGraph, chosen: Sequence[Hashable]) -> None:
    """A drawing, or the first vertices with their neighbours if that would be a blur."""
    if picture.can_draw(current):
        picture.show(current, "graphs-preview", _PREVIEW_SIZE, chosen, visitor.question())
        return
    graph = current.graph
    if network_link.is_large(current):
        network_link.show()
    st.caption("This graph is too large to draw. These are its first vertices.")
    rows = [
        {
            "Vertex": str(vertex),
            "Degree": len(graph[vertex]),
            "First neighbours": ", ".join(map(str, islice(graph[vertex], _LISTED_VERTICES))),
        }
        for vertex in islice(graph, _LISTED_VERTICES)
    ]
    st.dataframe(rows, hide_index=True, height="content")
