"""Uploaded and pasted text, and what the page has to say of it."""

import streamlit as st

from mislab.graphs import limits
from mislab.graphs.choices import FORMATS
from mislab.graphs.errors import AmbiguousFileError, TooLargeError, UnprovenError
from mislab.graphs.sides import EXAMPLE
from mislab.ui.graphs import importing
from mislab.ui.shell import address, shelf
from mislab.ui.uploads import ambiguity, opening, sides
from mislab.ui.uploads.opening import Attempt, Content, Opened
from mislab.ui.uploads.popover import complement_toggle
from mislab.ui.widgets.binding import bound, menu
from mislab.ui.widgets.file_drop import file_drop
from mislab.views.links import held
from mislab.views.text import literal


def upload_form() -> None:
    file_drop("A graph file", "graphs-upload", opening.receive)
    _options()
    st.caption(
        "DIMACS, PACE, METIS, lists, tables and matrices in text, xlsx or ods, Matrix Market, "
        f"GraphML, DOT, graph6, JSON and more, also compressed. Up to {limits.APP.vertices:,} "
        f"vertices and {limits.APP.edges:,} edges."
    )
    st.button(
        "Try an example: who takes which exam",
        help="A table with a student and an exam in each row. Which exams can share a time slot?",
        on_click=_receive_example,
    )


def _receive_example() -> None:
    address.change(format="", complement="")
    opening.receive(EXAMPLE.name, EXAMPLE.read_bytes())


def paste_form() -> None:
    text = _pasted().decode()
    st.text_area(
        "Edges, cells from a spreadsheet, code, or the text of any graph file",
        text,
        placeholder="Ann - Bob\nBob - Cy\nCy - Ann\nCy - Di",
        height=260,
        **bound("graphs-text", text, _keep_text),
    )
    st.button("Read this graph", type="primary", on_click=_receive_text, width="stretch")
    _options()


def _pasted() -> bytes:
    content = shelf.get("text", Content)
    return content.data if content else b""


def _keep_text(text: str) -> None:
    content = Content(opening.PASTED, text.encode(errors="replace"))
    address.change(text=text and shelf.put(held.reference(), content))


def _receive_text() -> None:
    opening.receive(opening.PASTED, _pasted())


def _options() -> None:
    titles = {"detect": "Tell from the content", **FORMATS}
    chosen = address.get("format") if address.get("format") in FORMATS else "detect"
    menu("Format", "graphs-format", titles, chosen, opening.set_format)
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        complement_toggle("graphs-complement")
        tried, file = opening.attempt(), opening.latest()
        is_busy = tried and (_needs_controls(tried) or tried.is_pending)
        if file and not (is_busy or (tried and isinstance(tried.error, TooLargeError))):
            st.button("Say how to read it", on_click=importing.adjust, icon=":material/tune:")


def _needs_controls(tried: Attempt) -> bool:
    """Whether the import controls were asked for, or no reading explains the file."""
    return tried.is_adjusted or isinstance(tried.error, UnprovenError)


def takes_the_stage() -> bool:
    """Show a file that is being read or asked about, and say whether there is such a file."""
    if (tried := opening.attempt()) is None:
        shelf.report_loss("attempt", "Bring it in again.")
        return False
    if tried.is_pending:
        if opening.wait(tried.file):
            st.rerun()
    elif _needs_controls(tried):
        importing.show(tried.file)
    elif isinstance(tried.error, AmbiguousFileError):
        st.subheader("Which graph did you mean?", anchor=False)
        importing.first_lines(tried.file, most=4)
        if reading := ambiguity.choose(tried.error, "graphs-reading"):
            opening.open_file(tried.file.choosing(format=reading.format))
            st.rerun()
        st.button("Neither: keep my graph", on_click=opening.give_up)
    elif tried.two_sides:
        st.subheader("Which graph did you mean?", anchor=False)
        if chosen := sides.choose(tried.file, tried.two_sides, "graphs-side"):
            opening.open_file(chosen)
            st.rerun()
        st.button("None of these: keep my graph", on_click=opening.give_up)
    else:
        return False
    return True


def show_refusal() -> None:
    if refused := opening.attempt():
        st.error(literal(opening.refusal(refused)))


def offer_complement(opened: Opened) -> None:
    """For a clique benchmark that was read as it stands, a button that takes its complement."""
    if opened.reading.clique_benchmark and not (opening.attempt() or opened.file.complement):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(
                "This looks like a clique benchmark. Its published answer is the largest "
                "independent set of its complement."
            )
            if st.button("Take the complement", type="primary"):
                opening.set_complement(True)
                st.rerun()


def offer_trace(opened: Opened) -> None:
    if opened.reading.is_trace and st.button("Open it as a trace", type="primary"):
        opening.open_as_trace()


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
            address.go_to("study", source="files", with_list="1")


def _pick(index: int) -> None:
    if opened := opening.opened():
        opening.open_file(opened.file.choosing(index=index))
