"""The Share menu: a link, a page that plays offline, and traces to save and to open."""

import re
from functools import partial

import streamlit as st

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.solving.questions import SET, Question
from mislab.trace import storage
from mislab.trace.model import Trace
from mislab.ui.explore import opened
from mislab.ui.shell import visitor
from mislab.ui.widgets.component import Component
from mislab.ui.widgets.downloads import download
from mislab.ui.widgets.file_drop import file_drop
from mislab.ui.widgets.player import Shown
from mislab.views import posed
from mislab.views.links import query
from mislab.views.player import offline
from mislab.views.proof import document
from mislab.views.proof.document import Ending

_MENU = "explore-share"
_link = Component("share", "explore/share.mjs", "explore/share.css")
_PLAYER = ("step", "phase", "show")
#: What a link holds in each mode, besides the graph and the settings.
_FIELDS = {
    "watch": _PLAYER,
    "predict": ("mode", *_PLAYER, "question", "answers"),
    "choose": (
        "mode",
        "level",
        "moves",
        "given",
        "together",
        "finish",
        "hints",
        "ending",
        *_PLAYER,
    ),
    "build": ("mode", "set"),
}


def menu(current: CurrentGraph, settings: Settings, shown: Shown | None) -> None:
    with (
        st.popover("Share", key=_MENU, icon=":material/share:", on_change="rerun"),
        st.container(width=420),
    ):
        if st.session_state.get(_MENU):
            step = _show_link(settings, shown)
            if shown:
                _downloads(current, shown, step)
        file_drop("Open a saved trace", _MENU, opened.receive)


def _show_link(settings: Settings, shown: Shown | None) -> int:
    """The browser completes the link from its address. Returns the step that it is at."""
    fixed = (
        {"v": "1"} if visitor.is_on_level() else query.query_for(visitor.current_graph(), settings)
    )
    if fixed is None:
        st.markdown("This graph is too large for a link. Send one of the files instead.")
    mode, opening = visitor.mode(), shown.step if shown else 0
    if fixed and visitor.activity("trace"):
        st.markdown(
            "A link repeats the search with this graph and these settings. If that is not the "
            "search of the saved trace, send the file instead."
        )
    implied = opening if shown and mode != "choose" else None
    data = {
        "fixed": fixed,
        "fields": [*_FIELDS[mode], *["find"] * (not visitor.is_on_level())],
        "opening": implied,
        "title": "this graph and these settings" if mode == "watch" else "this game",
        # The browser reports any other step, which costs a second run of the page.
        "step": st.session_state.get("explore-link", {}).get("step", implied),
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
        if trace.steps[-1]["kind"] == "end":
            proof = partial(_proof, *_asked(current), trace)
            download("Save proof", proof, f"{stem}-proof.html", False, icon=":material/download:")
    extent = ""
    if len(whole) > offline.MOST_STEPS:
        extent = f", with the {offline.MOST_STEPS:,} steps around this one"
    if len(whole) > len(trace):
        extent += f". The trace has the {len(trace) - 1:,} steps that were recorded, and the result"
    st.caption(
        f"The walk-through is one HTML file that opens at step {step:,} and plays offline{extent}. "
        "For slides, open “More” in the player and choose “Save a picture”."
    )


def _asked(searched: CurrentGraph) -> tuple[CurrentGraph, Question]:
    """The graph and the question that the search of this graph answers."""
    own, question = visitor.current_graph(), visitor.question()
    is_own = not visitor.is_on_level() and posed.is_posed(own, question)
    return (own, question) if is_own else (searched, SET)


def _proof(current: CurrentGraph, question: Question, trace: Trace) -> str:
    problem = posed.problem_of(current, question)
    return document.write(current.name, problem, Ending.of(trace), current.positions).html
