"""The Upload button. What needs more room than a message or a question goes on to Graphs."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from mislab.graphs.choices import FORMATS
from mislab.graphs.errors import AmbiguousFileError, TooLargeError
from mislab.graphs.sides import TwoSides
from mislab.ui.shell import address, messages
from mislab.ui.uploads import ambiguity, opening, sides
from mislab.ui.uploads.opening import Attempt, Opened
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.file_drop import file_drop
from mislab.views.text import literal


def upload_popover() -> None:
    with (
        st.popover("Upload", key="shell-upload", icon=":material/upload:", on_change="rerun"),
        st.container(width=400),
    ):
        complement_toggle("shell-complement", _flip_complement)
        label = "A graph file: DIMACS, PACE, an edge list, a table, GraphML and more"
        file_drop(label, "shell-upload", _receive)
        address.link("graphs", "Or paste, draw or generate a graph")
    if tried := opening.attempt():
        if tried.is_pending:
            _wait(tried.file)
        elif isinstance(tried.error, AmbiguousFileError):
            _ask(tried.file, tried.error)
        elif tried.two_sides:
            _ask_for_side(tried.file, tried.two_sides)


def complement_toggle(key: str, flip: Callable[[bool], Any] = opening.set_complement) -> None:
    complement = bool(address.get("complement"))
    st.toggle(
        "Use the complement",
        complement,
        help="Swaps edges and non-edges. A clique benchmark needs this: its largest clique is "
        "the largest independent set of its complement.",
        **bound(key, complement, flip),
    )


def _receive(name: str, data: bytes) -> None:
    address.change(format="")  # It is chosen on the Graphs page, and could not be seen here.
    _tell(opening.receive(name, data))


def _flip_complement(complement: bool) -> None:
    opening.give_up()
    _tell(opening.set_complement(complement))


def _adjust(file: opening.File) -> None:
    address.go_to("graphs", way="", **opening.field_for(Attempt(file, is_adjusted=True)))


def _tell(news: Opened | Attempt | None) -> None:
    messages.clear()
    if isinstance(news, Opened):
        _tell_of_graph(news)
    elif news and news.error and not isinstance(news.error, AmbiguousFileError):
        offer = ("Say how to read it", partial(_adjust, news.file))
        is_hopeless = isinstance(news.error, TooLargeError)
        messages.tell("error", opening.refusal(news), None if is_hopeless else offer)


def _tell_of_graph(opened: Opened) -> None:
    file, reading = opened.file, opened.reading
    summary = f"Read {file.content.name} as {FORMATS[reading.format]}: {reading.counts}."
    sentences = [summary, *reading.notes]
    offer: messages.Action | None = None
    if reading.count > 1:
        sentences.insert(
            1, f"This is number {reading.index + 1:,} of its {reading.count:,} graphs."
        )
        offer = ("Pick another", partial(address.go_to, "graphs", way=""))
    elif reading.is_trace:
        offer = ("Open it as a trace", opening.open_as_trace)
    elif reading.clique_benchmark and not file.complement:
        sentences.append(
            "It looks like a clique benchmark. To get its published answer, take the complement."
        )
        offer = ("Use the complement", partial(_flip_complement, True))
    messages.tell("info", " ".join(sentences), offer)
    if reading.warnings:
        messages.tell("warning", " ".join(reading.warnings))


@st.dialog("A large file", on_dismiss=opening.give_up)
def _wait(file: opening.File) -> None:
    if news := opening.wait(file):
        _tell(news)
        st.rerun()


@st.dialog("Which graph did you mean?", width="large", on_dismiss=opening.give_up)
def _ask(file: opening.File, error: AmbiguousFileError) -> None:
    st.caption(literal(file.content.name))
    if reading := ambiguity.choose(error, "shell-reading"):
        _tell(opening.open_file(file.choosing(format=reading.format)))
        st.rerun()
    if st.button("Neither: say how to read it"):
        _adjust(file)


@st.dialog("Which graph did you mean?", width="large", on_dismiss=opening.give_up)
def _ask_for_side(file: opening.File, two_sides: TwoSides) -> None:
    st.caption(literal(file.content.name))
    if chosen := sides.choose(file, two_sides, "shell-side"):
        _tell(opening.open_file(chosen))
        st.rerun()
