"""What follows a visitor from page to page. It lives in their session, and nowhere else."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NoReturn

import networkx as nx
import streamlit as st

from mislab.settings import Settings
from mislab.ui import jobs, links
from mislab.ui.current import CurrentGraph, Positions
from mislab.ui.shell import messages

#: Each page's script, from the folder of app.py.
PAGES = {
    "explore": "app.py",
    "compare": "pages/compare.py",
    "learn": "pages/learn.py",
    "graphs": "pages/graphs.py",
    "study": "pages/study.py",
}


@dataclass
class _Visitor:
    graph: CurrentGraph
    settings: Settings
    #: The last graph that was no sample. It stays in the picker while samples are looked at.
    own_graph: CurrentGraph | None = None
    requested_step: int | None = None
    #: False while the settings are only those that came with the first visit's sample.
    chose_settings: bool = False


def current_graph() -> CurrentGraph:
    return _visitor().graph


def own_graph() -> CurrentGraph | None:
    return _visitor().own_graph


def set_graph(
    graph: nx.Graph, name: str, *, positions: Positions | None = None, notes: Sequence[str] = ()
) -> None:
    """Make this the visitor's graph. The caller must not change it afterwards."""
    show_graph(CurrentGraph(name, graph, None, positions, tuple(notes)))


def show_graph(current: CurrentGraph) -> None:
    """Switch to a graph. Work on the previous one ends."""
    visitor = _visitor()
    if current.key != visitor.graph.key:
        jobs.discard_for_new_graph()
        visitor.requested_step = None
    messages.clear()
    visitor.graph = current
    if current.sample is None:
        visitor.own_graph = current


def current_settings() -> Settings:
    return _visitor().settings


def set_settings(settings: Settings) -> None:
    visitor = _visitor()
    visitor.settings, visitor.chose_settings = settings, True


def suggest_settings(settings: Settings) -> None:
    """Use these, unless the visitor or their link has chosen any."""
    if not _visitor().chose_settings:
        _visitor().settings = settings


def request_step(step: int | None) -> None:
    """Ask Explore to open at this step."""
    _visitor().requested_step = step


def take_requested_step() -> int | None:
    """The step that was asked for, once."""
    visitor = _visitor()
    step, visitor.requested_step = visitor.requested_step, None
    return step


def open_in_explore(settings: Settings, step: int | None = None) -> NoReturn:
    set_settings(settings)
    request_step(step)
    go_to("explore")


def go_to(page: str) -> NoReturn:
    """Switch pages, with the graph and the settings in the address so that a reload keeps them."""
    st.switch_page(PAGES[page], query_params=links.query_for(current_graph(), current_settings()))


def _visitor() -> _Visitor:
    if "shell.visitor" not in st.session_state:
        first = links.read({})
        st.session_state["shell.visitor"] = _Visitor(first.graph, first.settings)
    return st.session_state["shell.visitor"]
