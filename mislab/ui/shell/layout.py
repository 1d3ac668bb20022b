"""What is around every page: the style, the header and the messages."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.engine.runtime import compilation
from mislab.server import admission, hosting
from mislab.ui import internals, jobs
from mislab.ui.shell import address, copies, messages, shelf, visitor
from mislab.ui.widgets.plugins import reload_button
from mislab.views import assets
from mislab.views.links import graph_word, own_graphs, query

PAGES = ("explore", "compare", "learn", "lecture", "graphs", "study")
_STYLE = assets.style("shell/layout.css", "shell/controls.css", "shared/terms.css")
_ICON = assets.text("shell/icon.svg")
_NO_ROOM = (
    "This browser has a copy of your graph, but the server has too little free memory for it. "
    "Keep this tab open, and reload it in a few minutes."
)


def begin(page: str) -> DeltaGenerator:
    """Start a page. Returns a container for its messages that is there in every run.

    A message that came and went by itself would move what follows it, and so reset the player.
    """
    hosting.tune_process()  # `streamlit run` runs no code of ours before the first page.
    internals.accept_uploads_in_frames()
    internals.finish_callbacks()
    internals.refuse_stale_fragments()
    compilation.start_in_background()
    st.set_page_config(page_title=f"{page.title()} · mislab", page_icon=_ICON, layout="wide")
    st.html(_STYLE)
    with st.container(key="unseen-shell"):
        address.hand_to_browser(page)
        is_waiting = _exchange_own_graph()
    problem = visitor.problem()
    shows_graph = page == "compare" or (page == "explore" and not visitor.is_on_level())
    _header(page, visitor.current_graph().counts if shows_graph and not is_waiting else "")
    reload_button()
    place = messages.show()
    if is_waiting:
        place.info("Your graph is being brought back from this browser's copy…")
        place.button("Go on without it", on_click=visitor.change)
        st.stop()
    if problem:
        text = f"This link cannot be opened, so a sample is shown. {problem}"
        messages.about_address("error", text, visitor.change)
    if typos := query.typos(address.fields()):
        remove = partial(address.change, **dict.fromkeys(typos, ""))
        messages.about_address("warning", " ".join(typos.values()), remove)
    jobs.arrive(page, visitor.current_graph().key)
    shelf.tidy()
    return place


def _exchange_own_graph() -> bool:
    """Give the browser a copy of a large graph, or get it back. Returns whether to wait for it."""
    if not (reference := address.get("own")):
        return False
    name, problem = f"graph {reference}", visitor.problem()
    if problem is None:
        pack = partial(graph_word.pack, visitor.current_graph(), graph_word.IN_A_BROWSER)
        copies.offer(name, lambda: "whole", pack)
    elif isinstance(problem, own_graphs.NotHeldError):
        word = copies.recall(name)
        if not word:
            return word is None
        try:
            with admission.reading():
                graph = graph_word.unpack(word, graph_word.IN_A_BROWSER)
                visitor.hold(graph)
        except admission.NoRoomError:
            messages.tell("warning", _NO_ROOM)
            return False
        except graph_word.LinkError:
            return False
        address.change(**{"own": ""} | own_graphs.field_for(graph))
        st.rerun()
    return False


def _header(page: str, counts: str) -> None:
    tabs = "".join(
        address.anchor(name, name.title(), 'aria-current="page"' * (name == page)) for name in PAGES
    )
    st.html(
        f'<div class="shell-header"><b>mislab</b><nav aria-label="Pages">{tabs}</nav>'
        f"<span>{counts}</span></div>"
    )
