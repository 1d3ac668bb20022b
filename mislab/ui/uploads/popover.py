"""The Upload button. What needs more room than a message or a question goes on to Graphs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import streamlit as st

from mislab.graphs.errors import AmbiguousFileError, TooLargeError
from mislab.graphs.reading import FORMATS
from mislab.ui.shell import messages, visitor
from mislab.ui.uploads import ambiguity, opening
from mislab.ui.uploads.opening import Opened, Refused
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.file_drop import file_drop
from mislab.views.text import literal

_LEAVING = "uploads.leaving"


def upload_popover() -> None:
    if st.session_state.pop(_LEAVING, False):
        visitor.go_to("graphs")
    state = opening.state()
    with (
        st.popover("Upload", key="shell-upload", icon=":material/upload:", on_change="rerun"),
        st.container(width=400),
    ):
        complement_toggle("shell-complement", _flip_complement)
        label = "A graph file: DIMACS, PACE, an edge list, a table, GraphML and more"
        file_drop(label, "shell-upload", _receive)
        visitor.page_link("graphs", "Or paste, draw or generate a graph")
    if state.pending:
        _wait()
    elif state.refused and isinstance(state.refused.error, AmbiguousFileError):
        _ask(state.refused, state.refused.error)


def complement_toggle(key: str, flip: Callable[[bool], None] = opening.set_complement) -> None:
    complement = opening.state().complement
    st.toggle(
        "Use the complement",
        complement,
        help="Swaps edges and non-edges. A clique benchmark needs this: its largest clique is "
        "the largest independent set of its complement.",
        **bound(key, complement, flip),
    )


def _receive(name: str, data: bytes) -> None:
    opening.state().format = None  # It is chosen on the Graphs page, and could not be seen here.
    opening.receive(name, data)
    _tell()


def _flip_complement(complement: bool) -> None:
    opening.forget_refusal()
    opening.set_complement(complement)
    _tell()


def _leave(adjusting: opening.File | None = None) -> None:
    opening.state().adjusting = adjusting
    st.session_state[_LEAVING] = True


def _tell() -> None:
    state = opening.state()
    news, state.news = state.news, None
    messages.clear()
    if isinstance(news, Opened):
        _tell_of_graph(news)
    elif news and not isinstance(news.error, AmbiguousFileError):
        offer = ("Say how to read it", partial(_leave, news.file))
        is_hopeless = isinstance(news.error, TooLargeError)
        messages.tell("error", opening.refusal(news), None if is_hopeless else offer)


def _tell_of_graph(opened: Opened) -> None:
    file, reading = opened.file, opened.reading
    summary = f"Read {file.content.name} as {FORMATS[reading.format]}: {reading.counts}."
    sentences, offer = [summary, *reading.notes], None
    if reading.count > 1:
        sentences.insert(
            1, f"This is number {reading.index + 1:,} of its {reading.count:,} graphs."
        )
        offer = ("Pick another", _leave)
    elif reading.clique_benchmark and not file.complement:
        sentences.append("It looks like a clique benchmark, whose answer lies in its complement.")
        offer = ("Use the complement", partial(_flip_complement, True))
    messages.tell("info", " ".join(sentences), offer)
    if reading.warnings:
        messages.tell("warning", " ".join(reading.warnings))


@st.dialog("A large file", on_dismiss=opening.forget_refusal)
def _wait() -> None:
    if opening.wait():
        _tell()
        st.rerun()


@st.dialog("Which graph did you mean?", width="large", on_dismiss=opening.forget_refusal)
def _ask(refused: Refused, error: AmbiguousFileError) -> None:
    st.caption(literal(refused.file.content.name))
    if reading := ambiguity.choose(error, "shell-reading"):
        opening.open_file(refused.file.choosing(format=reading.format))
        _tell()
        st.rerun()
    if st.button("Neither: say how to read it"):
        _leave(refused.file)
        st.rerun()
