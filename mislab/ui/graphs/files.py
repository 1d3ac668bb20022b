"""Uploaded and pasted text, and what the page has to say of it."""

from __future__ import annotations

import streamlit as st

from mislab.graphs import limits
from mislab.graphs.errors import AmbiguousFileError, TooLargeError, UnprovenError
from mislab.graphs.reading import FORMATS
from mislab.ui.graphs import importing
from mislab.ui.shell import visitor
from mislab.ui.uploads import ambiguity, opening
from mislab.ui.uploads.opening import Opened
from mislab.ui.uploads.popover import complement_toggle
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.file_drop import file_drop
from mislab.views.text import literal

_DETECT = "detect"


def upload_form() -> None:
    file_drop("A graph file", "graphs-upload", opening.receive)
    _options()
    st.caption(
        "DIMACS, PACE, METIS, lists, tables and matrices in text, xlsx or ods, Matrix Market, "
        "GraphML, DOT, graph6, JSON and more, packed or not. Up to "
        f"{limits.APP.vertices:,} vertices and {limits.APP.edges:,} edges."
    )


def paste_form() -> None:
    st.text_area(
        "Edges, cells from a spreadsheet, code, or the text of any graph file",
        placeholder="Ann - Bob\nBob - Cy\nCy - Ann\nCy - Di",
        height=260,
        key="graphs-text",
        persist_state="session",
    )
    st.button("Read this graph", type="primary", on_click=_receive_text, width="stretch")
    _options()


def _receive_text() -> None:
    opening.receive(opening.PASTED, st.session_state["graphs-text"].encode(errors="replace"))


def _options() -> None:
    titles, chosen = (
        {_DETECT: "Tell from the content", **FORMATS},
        opening.state().format or _DETECT,
    )
    st.selectbox(
        "Format",
        list(titles),
        list(titles).index(chosen),
        format_func=titles.__getitem__,
        **bound(
            "graphs-format",
            chosen,
            lambda name: opening.set_format(None if name == _DETECT else name),
        ),
    )
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        complement_toggle("graphs-complement")
        state = opening.state()
        is_hopeless = state.refused and isinstance(state.refused.error, TooLargeError)
        if opening.latest() and not (is_hopeless or _adjusted_file()):
            st.button("Say how to read it", on_click=_adjust, icon=":material/tune:")


def _adjust() -> None:
    opening.state().adjusting = opening.latest()


def _adjusted_file() -> opening.File | None:
    """The file for the import controls: they were asked for, or no reading explains it."""
    state = opening.state()
    is_unsure = state.refused and isinstance(state.refused.error, UnprovenError)
    return state.adjusting or (opening.latest() if is_unsure else None)


def takes_the_stage() -> bool:
    """Show a file that is being read or asked about, and say whether there is such a file."""
    state = opening.state()
    state.news = None
    if state.pending:
        if opening.wait():
            st.rerun()
    elif file := _adjusted_file():
        importing.show(file)
    elif state.refused and isinstance(error := state.refused.error, AmbiguousFileError):
        st.subheader("Which graph did you mean?", anchor=False)
        importing.first_lines(state.refused.file, most=4)
        if reading := ambiguity.choose(error, "graphs-reading"):
            opening.open_file(state.refused.file.choosing(format=reading.format))
            st.rerun()
        st.button("Neither: keep my graph", on_click=opening.forget_refusal)
    else:
        return False
    return True


def show_refusal() -> None:
    """Say why the last file was refused."""
    if refused := opening.state().refused:
        st.error(literal(opening.refusal(refused)))


def offer_complement(opened: Opened) -> None:
    """For a clique benchmark that was read as it stands, a button that takes its complement."""
    if opened.reading.clique_benchmark and not (opening.state().refused or opened.file.complement):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(
                "This looks like a clique benchmark. Its published answer is the largest "
                "independent set of its complement."
            )
            st.button(
                "Take the complement", type="primary", on_click=opening.set_complement, args=(True,)
            )


def offer_others(opened: Opened) -> None:
    """For a list of graphs, a way to pick another and to study them all."""
    index, count = opened.reading.index, opened.reading.count
    if count == 1:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"The file holds **{count:,} graphs**, numbered from 0.", width="content")
        st.number_input(
            "Which graph",
            0,
            count - 1,
            index,
            label_visibility="collapsed",
            width=140,
            **bound("graphs-index", index, _pick),
        )
        if st.button(f"Study all {count:,}", help="Run the strategies on every graph of the file."):
            st.session_state.update({"study-source": "Your files", "study-list": True})
            visitor.go_to("study")


def _pick(index: int) -> None:
    if opened := opening.shown():
        opening.open_file(opened.file.choosing(index=index))
