"""The frame around every page: the style, the header, the messages, and the address bar."""

from __future__ import annotations

from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.engine import compiler
from mislab.ui import jobs, links
from mislab.ui.links.graph_word import LinkError
from mislab.ui.shell import messages, visitor

_HERE = Path(__file__).parent
_STYLE = f"<style>{(_HERE / 'frame.css').read_text(encoding='utf-8')}</style>"
_ICON = (_HERE / "icon.svg").read_text(encoding="utf-8")


def begin(page: str) -> DeltaGenerator:
    """Start a page. Returns a container for its messages that is there in every run.

    A message that came and went by itself would move what follows it, and so reset the player.
    """
    compiler.start_in_background()  # `streamlit run` runs no code of ours before the first page.
    jobs.make_way()
    page = page.lower()
    st.set_page_config(page_title=f"{page.title()} · mislab", page_icon=_ICON, layout="wide")
    st.html(_STYLE)
    _arrive(page)
    _header(page, _update_address())
    place = st.container(key="shell-messages", gap="xsmall")
    with place:
        messages.show()
    return place


def _arrive(page: str) -> None:
    previous = st.session_state.get("shell.page")
    st.session_state["shell.page"] = page
    if previous is None and any(field in st.query_params for field in links.FIELDS):
        _open_link()
    elif previous not in (None, page):
        jobs.discard_for_new_page()
        messages.clear()


def _open_link() -> None:
    try:
        link = links.read(st.query_params.to_dict())
    except LinkError as error:
        messages.tell("error", f"This link cannot be opened, so a sample is shown. {error}")
    else:
        visitor.show_graph(link.graph)
        visitor.set_settings(link.settings)
        visitor.request_step(link.step)


def _update_address() -> dict[str, str]:
    """Keep the graph and the settings in the address, so that reloading does not lose them."""
    query = links.query_for(visitor.current_graph(), visitor.current_settings()) or {}
    # Only after a change: the link that was opened stays, and the back button is not fought.
    if st.session_state.setdefault("shell.query", query) != query:
        st.session_state["shell.query"] = query
        others = {key: value for key, value in st.query_params.items() if key not in links.FIELDS}
        st.query_params.from_dict({**others, **query})
    return query


def _header(page: str, query: dict[str, str]) -> None:
    with st.container(key="shell-header", horizontal=True, vertical_alignment="center", gap=None):
        st.html('<span class="shell-name">mislab</span>', width="content")
        for name, script in visitor.PAGES.items():
            key = f"shell-tab-{'current' if name == page else name}"
            with st.container(key=key, width="content"):
                st.page_link(script, label=name.title(), query_params=query)
        if page in ("explore", "compare"):
            st.space("stretch")
            st.caption(visitor.current_graph().counts, width="content")
