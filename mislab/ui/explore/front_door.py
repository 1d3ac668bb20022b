"""A newcomer's welcome: what the problem is, and three ways on."""

from __future__ import annotations

import streamlit as st

from mislab.course import PROBLEM
from mislab.ui.shell import visitor
from mislab.views import assets, links

_STYLE = assets.text("explore/front-door.css")
_SCRIPT = assets.component("explore/front-door.mjs")
#: By the page that each leads to.
_WAYS = {"learn": "Learn it", "explore": "Watch the solver", "graphs": "Bring a graph"}


def show() -> None:
    """Only the browser knows whether this is a first visit, so it decides what is seen.

    The welcome goes once the visitor has chosen a graph, a setting or a mode by themselves.
    """
    if visitor.came_by_link():
        return
    door = st.components.v2.component("mislab_front_door", css=_STYLE, js=_SCRIPT)
    first = links.read({})
    has_begun = visitor.address() != links.query_for(first.graph, first.settings)
    data = {"words": PROBLEM, "ways": _WAYS, "hasBegun": has_begun}
    way = door(key="front-door", data=data, on_way_change=lambda: None).get("way")
    if way == "explore":
        visitor.request_step(0)
    elif way in _WAYS:
        visitor.go_to(way)
