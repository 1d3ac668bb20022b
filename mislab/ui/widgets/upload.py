"""The Upload button. A file that cannot be read leaves the current graph in place."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from mislab.graphs.errors import AmbiguousFileError, GraphFileError
from mislab.graphs.reading import FORMATS, Reading, read_bytes
from mislab.settings import Settings
from mislab.ui.shell import messages, visitor
from mislab.ui.text import literal
from mislab.ui.widgets.ambiguity import choose
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.file_drop import file_drop


@dataclass(frozen=True)
class _File:
    name: str
    data: bytes
    complement: bool
    format: str | None = None


def upload_popover() -> None:
    state = st.session_state
    if shown := _shown_file():
        state["shell.complement"] = shown.complement
    complement = state.setdefault("shell.complement", False)
    with (
        st.popover("Upload", key="shell-upload", icon=":material/upload:", on_change="rerun"),
        st.container(width=400),
    ):
        st.toggle(
            "Use the complement",
            complement,
            help="Swaps edges and non-edges. A clique benchmark needs this: its largest clique is "
            "the largest independent set of its complement.",
            **bound("shell-complement", complement, _flip_complement),
        )
        label = "A graph file: DIMACS, PACE, an edge list, a table, GraphML and more"
        file_drop(label, "shell-upload", _receive)
        st.page_link(
            visitor.PAGES["graphs"],
            label="Or paste, draw or generate a graph",
            icon=":material/arrow_forward:",
        )
    if "shell.ambiguous" in state:
        _ask(*state["shell.ambiguous"])


def _shown_file() -> _File | None:
    """The uploaded file, while the current graph is the one that was read from it."""
    file, graph = st.session_state.get("shell.file", (None, None))
    return file if graph is visitor.current_graph() else None


def _receive(name: str, data: bytes) -> None:
    _read(_File(name, data, st.session_state["shell.complement"]))


def _flip_complement(complement: bool) -> None:
    st.session_state["shell.complement"] = complement
    if file := _shown_file():
        _read(replace(file, complement=complement))


def _read(file: _File) -> None:
    messages.clear()
    try:
        _accept(file, read_bytes(file.data, file.name, file.format, file.complement))
    except AmbiguousFileError as error:
        st.session_state["shell.ambiguous"] = (file, error)
    except GraphFileError as error:
        messages.tell("error", f"{file.name} was not read, so your graph stays. {error}")


def _accept(file: _File, reading: Reading) -> None:
    name = f"Complement of {file.name}" if file.complement else file.name
    visitor.set_graph(reading.graph, name, notes=(*reading.warnings, *reading.notes))
    # The first sample's strategy rarely finds its target in a real graph. This one has four.
    visitor.suggest_settings(Settings.of("combined"))
    st.session_state["shell.file"] = (file, visitor.current_graph())
    summary = f"Read {file.name} as {FORMATS.get(reading.format, reading.format)}"
    sentences, offer = [f"{summary}: {reading.counts}.", *reading.notes], None
    if reading.clique_benchmark and not file.complement:
        sentences.append("It looks like a clique benchmark, whose answer lies in its complement.")
        offer = ("Use the complement", partial(_read, replace(file, complement=True)))
    messages.tell("info", " ".join(sentences), offer)
    if reading.warnings:
        messages.tell("warning", " ".join(reading.warnings))


def _forget_question() -> None:
    st.session_state.pop("shell.ambiguous", None)


@st.dialog("Which graph did you mean?", width="large", on_dismiss=_forget_question)
def _ask(file: _File, error: AmbiguousFileError) -> None:
    st.caption(literal(file.name))
    if reading := choose(error, "shell-reading"):
        _forget_question()
        _accept(replace(file, format=reading.format), reading)
        st.rerun()
