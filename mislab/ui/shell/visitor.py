"""What follows a visitor from page to page. Most of it is also in their address."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NoReturn

import networkx as nx
import streamlit as st

from mislab.catalog.settings import Settings
from mislab.server import memory
from mislab.ui import jobs, visits
from mislab.ui.shell import messages
from mislab.views import links
from mislab.views.current import CurrentGraph, Positions

#: Each page's script, from the folder of app.py.
PAGES = {
    "explore": "app.py",
    "compare": "pages/compare.py",
    "learn": "pages/learn.py",
    "lecture": "pages/lecture.py",
    "graphs": "pages/graphs.py",
    "study": "pages/study.py",
}
#: Graphs before the last stay at hand for the Back button, as far as they fit into this.
_EARLIER_BYTES = 30_000_000


@dataclass
class _Visitor:
    graph: CurrentGraph
    settings: Settings
    #: The last graph that was no sample. It stays in the picker while samples are looked at.
    own_graph: CurrentGraph | None = None
    earlier_graphs: list[CurrentGraph] = field(default_factory=list)
    #: What they are doing with the graph, as the fields of a link.
    activity: dict[str, str] = field(default_factory=dict)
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
        visitor.activity = {"mode": activity("mode")}
    messages.clear()
    visitor.graph = current
    if current.sample is None and current is not visitor.own_graph:
        memory.charge(current, current.nbytes - memory.booked(current))
        earlier = [*visitor.earlier_graphs, visitor.own_graph] if visitor.own_graph else []
        while sum(graph.nbytes for graph in earlier) > _EARLIER_BYTES:
            del earlier[0]
        visitor.own_graph, visitor.earlier_graphs = current, earlier


def current_settings() -> Settings:
    return _visitor().settings


def set_settings(settings: Settings) -> None:
    """A game's moves hold for as long as the rules, the bounds and the seed do."""
    visitor = _visitor()
    old = visitor.settings
    if settings != old:
        set_activity("trace", "")
    if (settings.rules, settings.bounds, settings.seed) != (old.rules, old.bounds, old.seed):
        set_activity("moves", "")
        set_activity("finish", "")
    visitor.settings, visitor.chose_settings = settings, True


def suggest_settings(settings: Settings) -> None:
    """Use these, unless the visitor or their link has chosen any."""
    if not _visitor().chose_settings:
        _visitor().settings = settings


def activity(name: str) -> str:
    """A field of the address that says what the visitor is doing, such as `mode`, or ""."""
    return _visitor().activity.get(name, "")


def set_activity(name: str, text: str) -> None:
    """The address follows from the next run on. A new graph clears all fields but the mode."""
    _visitor().activity[name] = text


def is_on_level() -> bool:
    """Whether Explore shows a level, in place of the visitor's graph."""
    return activity("mode") == "choose" and bool(activity("level"))


def whole_activity() -> dict[str, str]:
    return dict(_visitor().activity)


def open_link(link: links.Link, *, names_settings: bool) -> None:
    show_graph(link.graph)
    visitor = _visitor()
    visitor.settings, visitor.chose_settings = link.settings, names_settings
    visitor.activity, visitor.requested_step = dict(link.activity), link.step


def address(**fields: str) -> dict[str, str]:
    """The query that leads back to where the visitor is. `fields` replace or add to its own."""
    visitor = _visitor()
    query = links.address_for(visitor.graph, visitor.settings, visitor.activity) | fields
    return {name: text for name, text in query.items() if text}


def came_by_link() -> bool:
    """Whether the first address of this session had a query."""
    return bool(st.session_state.setdefault("shell.by-link", bool(st.query_params)))


def page_link(page: str, label: str, **fields: str) -> None:
    """A link to a page, with the visitor's graph and settings in its address."""
    query = address(**fields)
    st.page_link(PAGES[page], label=label, icon=":material/arrow_forward:", query_params=query)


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
    _visitor().activity.clear()
    go_to("explore")


def go_to(page: str) -> NoReturn:
    """Switch pages, with the graph and the settings in the address so that a reload keeps them."""
    st.switch_page(PAGES[page], query_params=address())


def _visitor() -> _Visitor:
    return visits.kept("shell.visitor", _newcomer)


def _newcomer() -> _Visitor:
    first = links.read({})
    return _Visitor(first.graph, first.settings)
