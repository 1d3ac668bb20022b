"""Drawing a graph by clicking. The browser keeps the drawing and its undo history, and reports
each change, which at once becomes the visitor's graph."""

from __future__ import annotations

from collections.abc import Hashable, Set
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import networkx as nx
import streamlit as st

from mislab.graphs.names import natural
from mislab.ui.current import CurrentGraph, Positions
from mislab.ui.shell import messages, visitor
from mislab.ui.widgets import picture

_KEY = "graphs-editor"
_SIZE = (880, 470)
_DRAWN = "My drawing"
_editor = st.components.v2.component(
    "mislab_graph_editor",
    html=picture.static("graphs/static/editor.html"),
    css=picture.static("widgets/static/drawing.css", "graphs/static/editor.css"),
    js=picture.static(
        "widgets/static/drawing.js", "graphs/static/sketch.js", "graphs/static/editor.js"
    ),
)


@dataclass
class _Session:
    """One run of edits. It ends when the visitor's graph changes by any other means."""

    #: The graph that the drawing began with, and the one that it has become.
    start: CurrentGraph
    latest: CurrentGraph
    drawing: dict[str, Any]
    id: str = field(default_factory=lambda: uuid4().hex)


def instructions() -> None:
    st.markdown(
        "- Click an empty spot to **add a vertex**.\n"
        "- Click one vertex and then another to **add or remove their edge**.\n"
        "- Drag a vertex to **move** it.\n"
        "- Click a vertex to **rename** or **delete** it, or an edge to delete that.\n\n"
        "Each change becomes your graph at once. Start with *Clear*, or from any graph:"
    )


def show(current: CurrentGraph, chosen: Set[Hashable]) -> None:
    """The editor, holding the current graph if that is small enough to draw."""
    drawable = picture.can_draw(current)
    session = st.session_state.get("graphs.drawing")
    if session is None or session.latest is not current:
        drawing = picture.as_data(current, _SIZE) if drawable else {"vertices": [], "edges": []}
        session = st.session_state["graphs.drawing"] = _Session(current, current, drawing)
    data = {
        "id": session.id,
        "graph": session.drawing,
        "untouched": session.latest is session.start,
        "size": _SIZE,
        "chosen": list(map(str, chosen)) if drawable else [],
    }
    _editor(key=_KEY, data=data, on_edit_change=_receive)
    if not drawable:
        st.caption(
            f"Only graphs of up to {picture.MOST_VERTICES:,} vertices and {picture.MOST_EDGES:,} "
            "edges can be edited. If you draw here, the drawing replaces your graph."
        )


def _receive() -> None:
    session, edit = st.session_state.get("graphs.drawing"), st.session_state[_KEY].get("edit")
    if session is None or not edit or edit["id"] != session.id:
        return
    try:
        graph, places = as_graph(edit["graph"])
    except ValueError as error:
        messages.tell("error", str(error))
        return
    session.drawing = edit["graph"]
    start = session.start
    if edit["untouched"] and (graph or not picture.can_draw(start)):
        visitor.show_graph(start)
    elif graph:  # An empty sheet is the start of a drawing, not a graph to solve.
        is_new = edit["cleared"] or not picture.can_draw(start)
        name = _DRAWN if is_new or start.name == _DRAWN else _edited(start.name)
        visitor.set_graph(graph, name, positions=places)
    session.latest = visitor.current_graph()


def _edited(name: str) -> str:
    return name.removesuffix(", edited") + ", edited"


def as_graph(drawing: dict[str, Any]) -> tuple[nx.Graph, Positions]:
    """The graph of a drawing, and its vertices' places with y upwards."""
    names = [natural(str(vertex["name"])) for vertex in drawing["vertices"]]
    if len(set(names)) < len(names):
        raise ValueError("Two vertices have the same name. Rename one, or undo.")
    graph = nx.Graph()
    graph.add_nodes_from(names)
    graph.add_edges_from((names[u], names[v]) for u, v in drawing["edges"])
    points = [(float(vertex["x"]), -float(vertex["y"])) for vertex in drawing["vertices"]]
    return graph, dict(zip(names, points, strict=True))
