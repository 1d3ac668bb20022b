"""The Graphs page: the ways in on the left, and the graph that came of them on the right."""

import streamlit as st

from mislab.ui.graphs import editor, files, generate, solving, summary
from mislab.ui.shell import layout, visitor
from mislab.ui.widgets import controls, fields

_WAYS = {
    "upload": files.upload_form,
    "paste": files.paste_form,
    "draw": editor.instructions,
    "generate": generate.form,
}


def render() -> None:
    layout.begin("graphs")
    left, right = st.columns([1, 2.15], gap="medium")
    with left:
        titles = {way: way.title() for way in _WAYS}
        way = fields.switch("How to get a graph in", "way", titles, width="stretch")
        _WAYS[way]()
        if way == "draw":
            controls.graph_picker()
    with right:
        if way == "draw" or not files.takes_the_stage():
            _show_graph(editable=way == "draw")


def _show_graph(editable: bool) -> None:
    current = visitor.current_graph()
    # The containers are always there, so that the drawing below them is never mounted anew.
    above, picture, below = st.container(gap="xsmall"), st.container(), st.container(gap="xsmall")
    with above:
        summary.heading(current)
        if not editable:
            files.show_refusal()
            summary.changes(current)
    with below if editable else above:
        solving.controls()
        chosen = solving.outcome(current)
    with picture:
        if editable:
            editor.show(current, chosen)
        else:
            summary.preview(current, chosen)
