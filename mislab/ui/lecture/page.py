"""Lecture: a sequence of pictures and questions for a projector, presented in the browser."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from mislab.course import lecture_file
from mislab.server.work import JobContext
from mislab.ui import jobs
from mislab.ui.shell import layout
from mislab.ui.widgets import player
from mislab.views import assets
from mislab.views.cache import BoundedCache
from mislab.views.deck import Deck
from mislab.views.text import literal

_KEY = "lecture"
_STYLE = assets.text("course/figure.css", "course/lecture.css")
_SCRIPT = assets.learn_library() + assets.component("course/lecture-mount.mjs")
#: Decks with their races, as JSON, by the lecture's text.
_finished: BoundedCache[str] = BoundedCache(30_000_000, len)


@dataclass(frozen=True)
class _Opened:
    source: str
    deck: str


def render() -> None:
    messages = layout.begin("lecture")
    built_in = lecture_file.BUILT_IN.read_text(encoding="utf-8")
    request = st.session_state.get(_KEY, {}).get("request") or {}
    text = request.get("text")
    with messages:
        opened, error = _open(built_in if text is None else str(text))
        answers = request.get("id") if opened or error else None
        if error:
            st.error(literal(f"This lecture cannot be opened. {error}"))
        opened = opened or st.session_state.get("lecture.opened")
        if error and not opened and text is not None:
            opened, _ = _open(built_in, slot="lecture-built-in")
    if opened:
        st.session_state["lecture.opened"] = opened
        data = {"isOwn": opened.source != built_in, "isRefused": bool(error), "answers": answers}
        with st.container(gap=None):
            player.load_library(_KEY)
            lecture = st.components.v2.component("mislab_lecture", css=_STYLE, js=_SCRIPT)
            lecture(key=_KEY, data={**vars(opened), **data}, on_request_change=lambda: None)


def _open(text: str, slot: str = "lecture") -> tuple[_Opened | None, str]:
    """The lecture as far as it is ready, or what is wrong with it. Its races come last."""
    if deck := _finished.get(text):
        return _Opened(text, deck), ""
    job = jobs.submit(slot, text, lambda context: Deck(lecture_file.parse(text), context.cancelled))
    if not jobs.wait_for(job, lambda _: "Preparing the lecture…"):
        return None, ""
    if job.stopped or job.timed_out:
        st.button("Prepare it again", on_click=jobs.discard, args=(slot,), key=f"{slot}-again")
        return None, "It was stopped before it was ready."
    if job.result is None:
        return None, jobs.explain(job.error)
    races = jobs.submit(f"{slot}-races", text, partial(_run_races, job.result))
    if not jobs.wait_for(races, lambda _: "Running the lecture's races. You can begin meanwhile."):
        return _Opened(text, _as_json(job.result.data)), ""
    if races.cut_short:
        st.button("Run the races again", on_click=jobs.discard, args=(f"{slot}-races",))
    elif races.result:
        _finished.put(text, races.result)
    return _Opened(text, races.result or _as_json(job.result.data)), ""


def _run_races(deck: Deck, context: JobContext) -> str:
    return _as_json(deck.with_races(context.cancelled))


def _as_json(data: dict[str, Any]) -> str:
    return json.dumps(data, separators=(",", ":"))
