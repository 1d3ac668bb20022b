"""The layout of every page: the style, the header and the messages."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.engine.runtime import compilation
from mislab.ui import jobs, visits
from mislab.ui.shell import address, messages, visitor
from mislab.views import assets

_STYLE = assets.style("shell/layout.css", "shell/controls.css")
_ICON = assets.text("shell/icon.svg")


def begin(page: str) -> DeltaGenerator:
    """Start a page. Returns a container for its messages that is there in every run.

    A message that came and went by itself would move what follows it, and so reset the player.
    """
    compilation.start_in_background()  # `streamlit run` runs no code of ours before the first page.
    jobs.make_way()
    page = page.lower()
    st.set_page_config(page_title=f"{page.title()} · mislab", page_icon=_ICON, layout="wide")
    st.html(_STYLE)
    visits.keep_forms()
    with st.container(key="unseen-frame"):
        awaited = address.follow(page, turned=_turn_to(page))
    _header(page, awaited)
    place = st.container(key="shell-messages", gap="xsmall")
    with place:
        messages.show()
        if awaited:
            st.info("Your graph is being brought back from this browser's copy…")
            st.button("Go on without it", on_click=address.stop_waiting)
            st.stop()
    return place


def _turn_to(page: str) -> bool:
    """Returns whether the visitor has come from another page."""
    turned = st.session_state.setdefault("shell.page", page) != page
    st.session_state["shell.page"] = page
    if turned:
        jobs.discard_for_new_page()
        messages.clear()
    return bool(turned)


def _header(page: str, awaited: dict[str, str] | None) -> None:
    query = awaited or visitor.address()
    with st.container(key="shell-header", horizontal=True, vertical_alignment="center", gap=None):
        st.html('<span class="shell-name">mislab</span>', width="content")
        for name, script in visitor.PAGES.items():
            key = f"shell-tab-{'current' if name == page else name}"
            with st.container(key=key, width="content"):
                st.page_link(script, label=name.title(), query_params=query)
        shows_graph = page == "compare" or (page == "explore" and not visitor.is_on_level())
        if shows_graph and not awaited:
            st.space("stretch")
            st.caption(visitor.current_graph().counts, width="content")
