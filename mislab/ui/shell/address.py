"""Keeps the address bar and the visitor in step, in both directions.

The address is read on arrival, after Back or Forward, and when a link on a page has changed it.
Otherwise it is written, which makes an entry in the browser's history. The step changes too often
for that, so `static/tab.mjs` puts it into the current entry.
"""

from __future__ import annotations

import time
from dataclasses import dataclass, field
from functools import partial
from urllib.parse import parse_qsl

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from mislab.ui import visits
from mislab.ui.shell import copies, messages, visitor
from mislab.views import assets, links
from mislab.views.links import graph_word, own_graphs

Query = dict[str, str]

#: For so long after the address was changed, a click that was on its way may still carry the old.
_IN_FLIGHT_SECONDS = 10.0
_TAB = assets.component("shell/tab.mjs")


@dataclass
class _Bar:
    #: The link's fields in the browser, and the full form of what they stand for.
    shown: Query = field(default_factory=dict)
    meaning: Query = field(default_factory=dict)
    replaced: list[tuple[float, Query]] = field(default_factory=list)
    #: An address that cannot be opened until the browser has sent its copy of the graph.
    awaited: Query | None = None


def follow(page: str, *, turned: bool) -> Query | None:
    """Read or write the address. Returns it if the page must wait for its graph."""
    is_first = "shell.address" not in st.session_state
    bar: _Bar = st.session_state.setdefault("shell.address", _Bar())
    visitor.came_by_link()
    asked = {name: text for name, text in st.query_params.items() if name in links.FIELDS}
    step = _mount_tab(page)
    if is_first and step:
        asked["step"] = step
    fields = _without_step(asked)
    if is_first or _went_through_history() or _is_news(bar, fields, turned and asked != fields):
        bar.shown, bar.awaited = fields, asked
    if bar.awaited is not None:
        if not _open(bar.awaited):
            return bar.awaited
        bar.meaning, bar.awaited = visitor.address(), None
    query = visitor.address()
    if fields == query:
        bar.shown = bar.meaning = query
    elif query != bar.meaning or fields != bar.shown:
        _write(bar, query)
    visits.current().address = bar.shown
    if reference := query.get("own"):
        pack = partial(graph_word.pack, visitor.current_graph(), graph_word.IN_A_BROWSER)
        copies.offer(f"graph {reference}", lambda: "whole", pack)
    return None


def stop_waiting() -> None:
    bar = st.session_state["shell.address"]
    bar.awaited, bar.meaning = None, {}


def _mount_tab(page: str) -> str:
    """Returns the step that the tab was at when it lost its connection, or ""."""
    tab = st.components.v2.component("mislab_tab", js=_TAB)
    data = {
        "cookie": f"{visits.COOKIE}={visits.current().browser}",
        "followsSteps": page == "explore",
    }
    query = tab(key="shell-tab", data=data, on_link_change=lambda: None).get("link") or {}
    return dict(parse_qsl(str(query.get("search", "")).lstrip("?"))).get("step", "")


def _went_through_history() -> bool:
    context = get_script_run_ctx()
    return context is not None and context.is_history_navigation


def _is_news(bar: _Bar, fields: Query, asks_for_step: bool) -> bool:
    now = time.monotonic()
    bar.replaced = [entry for entry in bar.replaced if now - entry[0] < _IN_FLIGHT_SECONDS]
    known = [{}, bar.shown, visitor.address(), *(query for _, query in bar.replaced)]
    return asks_for_step or fields not in known


def _open(query: Query) -> bool:
    """Take the visitor to this address. False while its graph is still on the way."""
    try:
        link = _read(query)
    except links.LinkError as error:
        visitor.open_link(links.read({}), names_settings=False)
        messages.tell("error", f"This link cannot be opened, so a sample is shown. {error}")
        return True
    if link is not None:
        visitor.open_link(link, names_settings=bool(_without_step(query)))
    return link is not None


def _read(query: Query) -> links.Link | None:
    try:
        return links.read(query)
    except own_graphs.NotHeldError as error:
        word = copies.recall(f"graph {error.reference}", must_answer=True)
        if word is None:
            return None
        if not word:
            raise
    current = graph_word.unpack(word, graph_word.IN_A_BROWSER)
    others = {name: text for name, text in query.items() if name != "own"}
    return links.read(others | own_graphs.field_for(current))


def _write(bar: _Bar, query: Query) -> None:
    now = time.monotonic()
    bar.replaced += [(now, bar.shown), (now, bar.meaning)]
    bar.shown = bar.meaning = query
    others = {name: text for name, text in st.query_params.items() if name not in links.FIELDS}
    st.query_params.from_dict(others | query)


def _without_step(query: Query) -> Query:
    return {name: text for name, text in query.items() if name != "step"}
