"""The Share menu: a link, a page that plays offline, and traces to save and to open."""

import re
from functools import partial

import streamlit as st

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.trace import storage
from mislab.ui.explore import opened
from mislab.ui.shell import visitor
from mislab.ui.widgets.component import Component
from mislab.ui.widgets.downloads import download
from mislab.ui.widgets.file_drop import file_drop
from mislab.ui.widgets.player import Shown
from mislab.views.links import query
from mislab.views.player import offline

_MENU = "explore-share"
_link = Component("share", "explore/share.mjs", "explore/share.css")
_PLAYER = ("step", "phase", "show")
#: What a link holds in each mode, besides the graph and the settings.
_FIELDS = {
    "watch": _PLAYER,
    "predict": ("mode", *_PLAYER, "question", "answers"),
    "choose": ("mode", "level", "moves", "finish", "hints", "ending", *_PLAYER),
    "build": ("mode", "set"),
}


def menu(current: CurrentGraph, settings: Settings, shown: Shown | None) -> None:
    with (
        st.popover("Share", key=_MENU, icon=":material/share:", on_change="rerun"),
        st.container(width=420),
    ):
        if st.session_state.get(_MENU):
            step = _show_link(current, settings, shown)
            if shown:
                _downloads(current, shown, step)
        file_drop("Open a saved trace", _MENU, opened.receive)


def _show_link(current: CurrentGraph, settings: Settings, shown: Shown | None) -> int:
    """The browser completes the link from its address. Returns the step that it is at."""
    fixed = {"v": "1"} if visitor.is_on_level() else query.query_for(current, settings)
    if fixed is None:
        st.markdown("This graph is too large for a link. Send one of the files instead.")
    mode, opening = visitor.mode(), shown.step if shown else 0
    if fixed and visitor.activity("trace"):
        st.markdown(
            "A link repeats the search with this graph and these settings. If that is not the "
            "search of the saved trace, send the file instead."
        )
    data = {
        "fixed": fixed,
        "fields": _FIELDS[mode],
        "opening": opening if shown and mode != "choose" else None,
        "title": "this graph and these settings" if mode == "watch" else "this game",
        "step": st.session_state.get("explore-link", {}).get("step"),
    }
    step = _link(key="explore-link", data=data, on_step_change=lambda: None).get("step")
    return step if isinstance(step, int) else opening


def _downloads(current: CurrentGraph, shown: Shown, step: int) -> None:
    trace, whole = shown.trace, shown.whole or shown.trace
    strategy = trace.settings["strategy"]
    stem = re.sub(r"[^\w.]+", "-", f"{current.name} {strategy}").strip("-.").lower()[:80]
    page = partial(
        offline.page,
        whole,
        f"{current.name} · {catalog.strategy_title(strategy)} strategy",
        positions=current.positions,
        step=step,
        predict=shown.options.predict,
        own_choices=shown.own_choices,
        spares=shown.spares,
    )
    is_small = len(whole) <= 1_000 and len(trace.labels) <= 100
    save = partial(download, is_small=is_small, icon=":material/download:")
    with st.container(horizontal=True):
        save("Save walk-through", page, f"{stem}.html")
        save("Save trace", partial(storage.dumps, trace), f"{stem}.json")
    extent = ""
    if len(whole) > offline.MOST_STEPS:
        extent = f", with the {offline.MOST_STEPS:,} steps around this one"
    if len(whole) > len(trace):
        extent += f". The trace has the {len(trace) - 1:,} steps that were recorded, and the result"
    st.caption(
        f"The walk-through is one HTML file that plays offline{extent}. "
        "For slides, use “Save picture” under the player."
    )
