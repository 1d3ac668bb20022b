"""The import controls: a file's first lines beside a drawing of the graph that they make."""

from html import escape
from typing import Any

import streamlit as st

from mislab.graphs import excerpt
from mislab.graphs.choices import LAYOUTS, SEPARATORS, Choices
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import AmbiguousFileError, GraphFileError, TooLargeError
from mislab.ui.shell import address
from mislab.ui.uploads import opening
from mislab.ui.uploads.opening import Attempt, File
from mislab.ui.widgets import picture
from mislab.ui.widgets.binding import bound
from mislab.views import assets
from mislab.views.text import literal

_AUTOMATIC = "Automatic"
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac-roman", "shift-jis", "gbk")
_STYLE = assets.style("graphs/excerpt.css")
_MOST_CELLS = 14


def adjust(**choices: Any) -> None:
    """Open the controls for the latest file, with these choices besides its own."""
    if file := opening.latest():  # Streamlit never forgets a callback, so none may hold a file.
        address.change(**opening.field_for(Attempt(file.choosing(**choices), is_adjusted=True)))


def show(file: File) -> None:
    st.markdown(f"**How is {literal(file.content.name)} laid out?**")
    _controls(file)
    tried = file.choosing(index=None, **{"format": None} if file.choices.get("layout") else {})
    verdict = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    lines, drawing = st.columns(2)
    with lines:
        first_lines(tried)
    with drawing:
        can_be_used = _outcome(tried)
    with verdict:
        if st.button("Use this graph", type="primary", disabled=not can_be_used):
            opening.open_file(tried)
            st.rerun()
        st.button("Cancel", on_click=opening.give_up)


def _controls(file: File) -> None:
    was = Choices(**file.choices)

    def binding(name: str, shown: object, blank: object) -> dict[str, Any]:
        def choose(value: Any) -> None:
            value = value.strip() if blank == "" else value
            adjust(**{name: None if value == blank else value})

        return bound(f"import-{name}", shown, choose)

    def menu(label: str, name: str, titles: dict[Any, str], **options: Any) -> None:
        value = _AUTOMATIC if getattr(was, name) is None else getattr(was, name)
        titles = {_AUTOMATIC: _AUTOMATIC, **titles, value: titles.get(value, value)}
        index, more = list(titles).index(value), binding(name, value, _AUTOMATIC) | options
        st.selectbox(label, list(titles), index, lambda v: titles.get(v, v), **more)

    def words(label: str, name: str, example: str, help: str) -> None:
        value = str(getattr(was, name) or "")
        st.text_input(
            label, value, placeholder=example, help=help, width=122, **binding(name, value, "")
        )

    def count(label: str, name: str) -> None:
        value = getattr(was, name)
        st.number_input(label, 0, 10**8, value, width=122, **binding(name, value, None))

    with st.container(horizontal=True, gap="xsmall"):
        menu("Each line holds", "layout", LAYOUTS, width=245)
        count("Skip at the top", "skip")
        count("Skip at the end", "skip_last")
        menu("Separator", "separator", SEPARATORS, accept_new_options=True, width=135)
        words("Columns", "columns", "2,3 or 2-9", "The columns to use, counted from 1.")
        menu("First vertex", "first", {0: "0", 1: "1"}, width=122)
        about = "The entry of a matrix that means no edge, or the mark that ends a list."
        words("No edge", "no_edge", "-1", about)
        menu("Encoding", "encoding", {e: e for e in _ENCODINGS}, accept_new_options=True, width=135)


def _outcome(file: File) -> bool:
    """Draw the graph, or say why there is none. Returns whether these choices may be used."""
    try:
        reading = file.read(opening.QUICK)
    except TooLargeError:
        st.info("This file is too large for a preview. It is read when you use it.")
        return True
    except GraphFileError as error:
        advice = " Choose what each line holds." * isinstance(error, AmbiguousFileError)
        st.warning(literal(f"{getattr(error, 'cause', error)}{advice}"))
        return isinstance(error, AmbiguousFileError)
    with st.container(key="import-outcome", gap="xsmall"):
        st.markdown(f"**{reading.counts}**")
        picture.show(CurrentGraph("", reading.graph), "import-preview", (430, 290))
        st.caption(literal(" ".join((*reading.warnings, *reading.notes))))
    return True


def first_lines(file: File, most: int = 12) -> None:
    """The first and last lines, cut into columns. What would not be read is struck out."""
    try:
        lines = excerpt.lines(file.content.data, Choices(**file.choices), most)
    except GraphFileError:
        return  # Reading it says why.
    width = min(max((len(line.cells) for line in lines), default=1), _MOST_CELLS)
    rows = ["<th></th>" + "".join(f"<th>{column}</th>" for column in range(1, width + 1))]
    for before, line in zip([None, *lines], lines, strict=False):
        if before and line.number > before.number + 1:
            rows.append(f'<th>⋮</th><td colspan="{width}"></td>')
        rows.append(f"<th>{line.number:,}</th>{_cells(line, width)}")
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    st.html(
        f'{_STYLE}<div class="excerpt" data-testid="mislab-excerpt"><table>{body}</table></div>'
    )


def _cells(line: excerpt.Line, width: int) -> str:
    if not line.cells:
        return f'<td colspan="{width}"><s>{escape(line.text[:80])}</s></td>'
    cells = [escape(cell[:40]) for cell in line.cells[:width]]
    cells = [c if i in line.used else f"<s>{c}</s>" for i, c in enumerate(cells)]
    cells[-1] += " …" * (len(line.cells) > width)
    return "".join(f"<td>{cell}</td>" for cell in cells)
