"""Uploaded and pasted text. What cannot be read leaves the current graph in place."""

from __future__ import annotations

from dataclasses import dataclass, replace

import streamlit as st

from mislab.graphs import limits
from mislab.graphs.errors import AmbiguousFileError, GraphFileError
from mislab.graphs.reading import FORMATS, Reading, read_bytes
from mislab.ui.current import CurrentGraph
from mislab.ui.shell import visitor
from mislab.ui.text import literal
from mislab.ui.widgets import ambiguity

_DETECT = "detect"
_PASTED = "Pasted graph"


@dataclass(frozen=True)
class _File:
    name: str
    data: bytes
    #: The format that the visitor chose when asked which of two readings they meant.
    answer: str | None = None


@dataclass
class _State:
    #: The last file that was tried, and what went wrong with it, if anything did.
    file: _File | None = None
    failure: GraphFileError | None = None
    #: The last file that was read, and the graph that it became.
    reading: Reading | None = None
    graph: CurrentGraph | None = None
    uploads: int = 0
    #: Whether the options were changed to suit the last file, and so may not suit the next.
    adjusted: bool = False


def upload_form() -> None:
    st.file_uploader("A graph file", key=_uploader_key(), on_change=_receive_upload)
    _options()
    st.caption(
        "DIMACS, PACE, METIS, edge and adjacency lists, tables and matrices in CSV or xlsx, Matrix "
        "Market, Pajek, GML, GraphML, GEXF, DOT, graph6 and JSON, compressed or not. Up to "
        f"{limits.APP.vertices:,} vertices and {limits.APP.edges:,} edges."
    )


def paste_form() -> None:
    st.text_area(
        "Edges, cells from a spreadsheet, or the text of any graph file",
        placeholder="Ann - Bob\nBob - Cy\nCy - Ann\nCy - Di",
        height=260,
        key="graphs-text",
        persist_state="session",
    )
    st.button("Read this graph", type="primary", on_click=_receive_text, width="stretch")
    _options()


def reading_of(current: CurrentGraph) -> Reading | None:
    """How this graph was read, if it came from this page's file or text."""
    state = _state()
    return state.reading if state.graph is current else None


def offer_complement(reading: Reading) -> None:
    """For a clique benchmark that was read as it stands, a button that takes its complement."""
    state = _state()
    if reading.clique_benchmark and not state.failure and not _wants_complement():
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info(
                "This looks like a clique benchmark. Its published answer is the largest "
                "independent set of its complement."
            )
            st.button("Take the complement", type="primary", on_click=_take_complement)


def show_failure() -> None:
    """Say why the last file was refused."""
    state = _state()
    if state.file and state.failure:
        what = "The text" if state.file.name == _PASTED else state.file.name
        st.error(literal(f"{what} was not read, so your graph stays. {state.failure}"))


def forget_failure() -> None:
    state = _state()
    if state.failure:
        state.file = state.failure = None


def ask_if_ambiguous() -> bool:
    """Show the readings of a file that has several, and say whether there is such a file."""
    state = _state()
    if not (state.file and isinstance(state.failure, AmbiguousFileError)):
        return False
    st.subheader("Which graph did you mean?", anchor=False)
    if reading := ambiguity.choose(state.failure, "graphs-reading"):
        _accept(replace(state.file, answer=reading.format), reading)
        st.rerun()
    st.button("Neither: keep my graph", on_click=forget_failure)
    return True


def _options() -> None:
    titles = {_DETECT: "Tell from the content", **FORMATS}
    st.selectbox(
        "Format",
        list(titles),
        format_func=titles.__getitem__,
        key="graphs-format",
        persist_state="session",
        on_change=_read_again,
    )
    st.toggle(
        "Use the complement",
        key="graphs-complement",
        persist_state="session",
        help="Swaps edges and non-edges, so that independent sets are the file's cliques.",
        on_change=_read_again,
    )


def _state() -> _State:
    return st.session_state.setdefault("graphs.files", _State())


def _wants_complement() -> bool:
    return st.session_state.get("graphs-complement", False)


def _uploader_key() -> str:
    """A new key empties the uploader, so that a corrected file can be sent under the same name."""
    return f"graphs-uploader-{_state().uploads}"


def _receive_upload() -> None:
    if uploaded := st.session_state[_uploader_key()]:
        state = _state()
        state.uploads += 1
        if state.adjusted and state.file and state.file.name != uploaded.name:
            st.session_state.update({"graphs-format": _DETECT, "graphs-complement": False})
        state.adjusted = False
        _read(_File(uploaded.name, uploaded.getvalue()))


def _receive_text() -> None:
    _read(_File(_PASTED, st.session_state["graphs-text"].encode(errors="replace")))


def _take_complement() -> None:
    st.session_state["graphs-complement"] = True
    _read_again()


def _read_again() -> None:
    """Apply a changed option to the last file, unless the visitor has since moved on from it."""
    state = _state()
    if state.file and (state.failure or state.graph is visitor.current_graph()):
        state.adjusted = True
        _read(state.file)


def _read(file: _File) -> None:
    chosen = st.session_state.get("graphs-format", _DETECT)
    format = file.answer if chosen == _DETECT else chosen
    try:
        _accept(
            file, read_bytes(file.data, file.name, format, _wants_complement(), limits=limits.APP)
        )
    except GraphFileError as error:
        _state().file, _state().failure = file, error.with_traceback(None)


def _accept(file: _File, reading: Reading) -> None:
    name = f"Complement of {file.name}" if _wants_complement() else file.name
    visitor.set_graph(reading.graph, name, notes=(*reading.warnings, *reading.notes))
    state = _state()
    state.file, state.failure = file, None
    state.reading, state.graph = reading, visitor.current_graph()
