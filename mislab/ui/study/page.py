"""Which strategy wins over many graphs?"""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from mislab.server import memory
from mislab.study import table
from mislab.study.errors import DisagreementError, StudyError
from mislab.study.runs import Run
from mislab.ui.shell import address, layout, messages, shelf, visitor
from mislab.ui.study import results, running, sources
from mislab.ui.widgets import controls, fields, race
from mislab.ui.widgets.file_drop import file_drop
from mislab.ui.widgets.rules import rules_popover
from mislab.views.links import held
from mislab.views.text import literal

_SOURCES = {
    "family": sources.family_source,
    "samples": sources.sample_source,
    "files": sources.upload_source,
}
_TITLES = {
    "family": "A generated family",
    "samples": "The samples",
    "files": "Your files",
    "csv": "A saved CSV",
}


@dataclass(frozen=True, eq=False)
class _Saved:
    """An opened CSV."""

    name: str
    runs: Sequence[Run]

    @property
    def nbytes(self) -> int:
        return running.RUN_BYTES * len(self.runs)


def render() -> None:
    layout.begin("study")
    choice = fields.switch("Graphs", "source", _TITLES)
    runs = _saved_runs() if choice == "csv" else _study(_SOURCES[choice]())
    if runs:
        results.render(runs)


def _study(source: sources.Source | None) -> Sequence[Run]:
    with controls.row():
        rules_popover(for_other_graphs=True)
        design = race.design_controls("study_", 1, visitor.own_settings())
        pressed = st.button("Run the study", type="primary", disabled=source is None)
    if pressed and source is not None:
        running.start(source, design)
        st.rerun()
    runs = running.show(source, design)
    if runs is None:
        st.caption(
            "Every strategy runs on every graph, and you get the paper's figures for them. For a "
            "long study use `mislab compare`, which takes all cores and can resume, and open its "
            "CSV here."
        )
    return runs or ()


def _saved_runs() -> Sequence[Run]:
    label = "A CSV from this page or from `mislab compare --out`, finished or not"
    file_drop(label, "study-csv", _receive_csv)
    if saved := shelf.get("csv", _Saved):
        about = "These are the runs in {}." if saved.runs else "{} holds no run yet."
        st.caption(literal(about.format(saved.name)))
    shelf.report_loss("csv")
    return saved.runs if saved else ()


def _receive_csv(name: str, data: bytes) -> None:
    messages.clear()
    try:
        saved = _Saved(name, table.read_study(data, name))
    except (StudyError, DisagreementError) as error:
        messages.tell("error", str(error))
        return
    memory.charge(saved, saved.nbytes)
    address.change(csv=shelf.put(held.reference(name), saved))
