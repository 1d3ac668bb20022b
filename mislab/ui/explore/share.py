"""The Share menu: a link, a page that plays offline, and traces to save and to open."""

from __future__ import annotations

import re
from functools import partial

import streamlit as st

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.trace import storage
from mislab.ui.explore import opened
from mislab.ui.explore.shown import PLAYER, Shown
from mislab.ui.shell import visitor
from mislab.ui.widgets import player
from mislab.ui.widgets.downloads import contents
from mislab.ui.widgets.file_drop import file_drop
from mislab.views import links
from mislab.views.current import CurrentGraph
from mislab.views.player import offline

_MENU = "explore-share"
_LEVEL_FIELDS = ("v", "mode", "level", "moves", "finish")


def menu(current: CurrentGraph, settings: Settings, shown: Shown | None) -> None:
    step = st.session_state["explore.shared-step"] = player.current_step(PLAYER)
    with (
        st.popover("Share", key=_MENU, icon=":material/share:", on_change="rerun"),
        st.container(width=420),
    ):
        _link(current, settings, step if shown and shown.repeatable else None)
        if shown and st.session_state.get(_MENU):
            _downloads(current, shown, step)
        file_drop("Open a saved trace", _MENU, opened.receive)


def follow(step: int) -> None:
    """Keep an open menu at the player's step."""
    if st.session_state.get(_MENU) and st.session_state.get("explore.shared-step") != step:
        st.session_state["explore.shared-step"] = step
        st.rerun()


def _link(current: CurrentGraph, settings: Settings, step: int | None) -> None:
    query = links.query_for(current, settings, step, visitor.whole_activity())
    if query and visitor.is_on_level():  # It brings its own graph and settings.
        query = {name: text for name, text in query.items() if name in _LEVEL_FIELDS}
    if query is None:
        st.markdown("This graph is too large for a link. Send one of the files instead.")
        return
    what = "this game" if "mode" in query else "this graph and these settings"
    st.markdown(f"**Link** to {what}" + ("" if step is None else f", at step {step:,}"))
    # Streamlit drops the last slash, without which a proxy may not know a base path.
    st.code(links.url_for(f"{(st.context.url or '').rstrip('/')}/", query), language=None)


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
        predict=shown.predict,
        own_choices=shown.own_choices,
        spares=shown.spares,
    )
    save = partial(st.download_button, on_click="ignore", icon=":material/download:")
    ready = partial(contents, is_small=len(whole) <= 1_000 and len(trace.labels) <= 100)
    with st.container(horizontal=True):
        save("Save walk-through", ready(page), f"{stem}.html", "text/html")
        save("Save trace", ready(partial(storage.dumps, trace)), f"{stem}.json", "application/json")
    extent = ""
    if len(whole) > offline.MOST_STEPS:
        extent = f", with the {offline.MOST_STEPS:,} steps around this one"
    if len(whole) > len(trace):
        extent += f". The trace has the {len(trace) - 1:,} steps that were recorded, and the result"
    st.caption(
        f"The walk-through is one HTML file that plays offline{extent}. "
        "For slides, use “Save picture” under the player."
    )
