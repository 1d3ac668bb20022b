"""Which strategy wins over many graphs?"""

from __future__ import annotations

from collections.abc import Sequence

import streamlit as st

from mislab.study import table
from mislab.study.errors import DisagreementError, StudyError
from mislab.study.runs import Run
from mislab.ui.races import entrants
from mislab.ui.shell import layout
from mislab.ui.study import results, running, sources
from mislab.ui.widgets import controls
from mislab.ui.widgets.rules import rules_popover
from mislab.views.text import literal

_SOURCES = {
    "A generated family": sources.family_source,
    "The samples": sources.sample_source,
    "Your files": sources.upload_source,
}
_OPEN = "A saved CSV"


def render() -> None:
    layout.begin("study")
    choice = st.segmented_control(
        "Graphs",
        [*_SOURCES, _OPEN],
        default="A generated family",
        required=True,
        key="study-source",
        persist_state="session",
        label_visibility="collapsed",
    )
    runs = _open_csv() if choice == _OPEN else _study(_SOURCES[choice]())
    if runs:
        results.render(runs)


def _study(source: sources.Source | None) -> Sequence[Run]:
    with controls.row():
        rules_popover()
        design = entrants.design_controls("study", numberings=1)
        pressed = st.button("Run the study", type="primary", disabled=source is None)
    if pressed and source is not None:
        running.start(source, design)
    runs = running.show()
    if runs is None:
        st.caption(
            "Every strategy runs on every graph, and you get the paper's figures for them. For a "
            "long study use `mislab compare`, which takes all cores and can resume, and open its "
            "CSV here."
        )
    return runs or ()


def _open_csv() -> Sequence[Run]:
    upload = st.file_uploader(
        "A CSV from this page or from `mislab compare --out`, finished or not", key="study-csv"
    )
    if upload is None:
        return ()
    try:
        runs = table.read_study(upload.getvalue(), upload.name)
    except (StudyError, DisagreementError) as error:
        st.error(literal(error))
        return ()
    if not runs:
        st.info(literal(f"{upload.name} holds no run yet."))
    return runs
