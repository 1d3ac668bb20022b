"""Drawing a graph by clicking. The browser keeps the drawing and its undo history, and reports
each change until it is confirmed. A change at once becomes the visitor's graph."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import networkx as nx
import streamlit as st

from mislab.graphs.current import CurrentGraph
from mislab.graphs.drawing import Positions
from mislab.graphs.indexed import labelled_graph
from mislab.graphs.names import natural
from mislab.ui import visits
from mislab.ui.shell import address, messages, visitor
from mislab.ui.widgets import picture
from mislab.views import assets
from mislab.views.links import held, own_graphs

_KEY = "graphs-editor"
_SIZE = (880, 470)
_DRAWN = "My drawing"
_editor = st.components.v2.component(
    "mislab_graph_editor",
    html=assets.text("graphs/editor.html"),
    css=assets.text(*assets.SCENE_STYLES, "graphs/sheet.css", "graphs/editor.css"),
    js=assets.script("scene/geometry.mjs", "scene/svg-graph.mjs")
    + assets.script("graphs/editable-graph.mjs", "graphs/unsent.mjs", "shared/latest.mjs")
    + assets.text("graphs/editor.js"),
)


@dataclass
class _Edits:
    """One run of edits. It ends when the visitor's graph changes by any other means."""

    #: The graph that the drawing began with, and the one that it has become.
    start: CurrentGraph
    latest: CurrentGraph
    drawing: dict[str, Any]
    id: str = field(default_factory=lambda: uuid4().hex)
    #: The browser's mark on the last edit that has arrived.
    stamp: str = ""


def instructions() -> None:
    st.markdown(
        "- Click an empty spot to **add a vertex**.\n"
        "- Click one vertex and then another to **add or remove their edge**.\n"
        "- Drag a vertex to **move** it.\n"
        "- Click a vertex to **rename** or **delete** it, or an edge to delete that.\n\n"
        "Each change becomes your graph at once. Start with *Clear*, or from any graph:"
    )


def show(current: CurrentGraph, chosen: Sequence[Hashable]) -> None:
    """The editor, holding the current graph if that is small enough to draw."""
    drawable = picture.can_draw(current)
    edits = _desk().get("edits")
    if edits is None or edits.latest is not current:
        drawing = picture.as_data(current, _SIZE) if drawable else {"vertices": [], "edges": []}
        edits = _desk()["edits"] = _Edits(current, current, drawing)
    data = {
        "id": edits.id,
        "session": st.session_state.setdefault("graphs.editor-session", uuid4().hex),
        "base": _base(current),
        "stamp": edits.stamp,
        "graph": edits.drawing,
        "untouched": edits.latest is edits.start,
        "size": _SIZE,
        "chosen": list(map(str, chosen)) if drawable else [],
    }
    _editor(key=_KEY, data=data, on_edit_change=_receive)
    if not drawable:
        st.caption(
            f"Only graphs of up to {picture.MOST_VERTICES:,} vertices and {picture.MOST_EDGES:,} "
            "edges can be edited. If you draw here, the drawing replaces your graph."
        )


def is_emptied() -> bool:
    """Whether the editor shows an empty sheet in place of the visitor's graph, as after Clear."""
    if address.get("way") != "draw":
        return False
    edits, current = _desk().get("edits"), visitor.current_graph()
    if edits is None or edits.latest is not current:
        return False
    return picture.can_draw(current) and not edits.drawing["vertices"]


def _desk() -> dict[str, _Edits]:
    return visits.kept("graphs.drawing", dict[str, _Edits])


def _base(current: CurrentGraph) -> str:
    """A name for the graph that it still has when it is read back from the address."""
    return current.sample or held.reference(content=own_graphs.field_for(current))


def _receive() -> None:
    edits, edit = _desk().get("edits"), st.session_state[_KEY].get("edit")
    if edits is None or not edit or edit["id"] != edits.id:
        return
    edits.stamp = edit["stamp"]
    try:
        graph, places = as_graph(edit["graph"])
    except ValueError as error:
        messages.tell("error", str(error))
        return
    edits.drawing = edit["graph"]
    start = edits.start
    if edit["untouched"] and (graph or not picture.can_draw(start)):
        visitor.show_graph(start)
    elif graph:  # An empty sheet is the start of a drawing, not a graph to solve.
        is_new = edit["graph"]["cleared"] or not picture.can_draw(start)
        name = _DRAWN if is_new or start.name == _DRAWN else _edited(start.name)
        visitor.show_graph(CurrentGraph(name, graph, positions=places))
    edits.latest = visitor.current_graph()


def _edited(name: str) -> str:
    return name.removesuffix(", edited") + ", edited"


def as_graph(drawing: dict[str, Any]) -> tuple[nx.Graph, Positions]:
    """The graph of a drawing, and its vertices' places with y upwards."""
    names = [natural(str(vertex["name"])) for vertex in drawing["vertices"]]
    if len(set(names)) < len(names):
        raise ValueError("Two vertices have the same name. Rename one, or undo.")
    graph = labelled_graph(names, drawing["edges"])
    points = [(float(vertex["x"]), -float(vertex["y"])) for vertex in drawing["vertices"]]
    return graph, dict(zip(names, points, strict=True))
