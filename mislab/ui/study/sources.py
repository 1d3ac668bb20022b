"""Which graphs a study on the page runs. None of them is ever a path on the server."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import streamlit as st

from mislab.graphs.archives import is_clutter
from mislab.graphs.generators import FAMILIES
from mislab.graphs.limits import APP
from mislab.graphs.reading import bytes_readings
from mislab.study.families import members
from mislab.study.instances import Instance
from mislab.study.sources import Collection
from mislab.ui.uploads import opening
from mislab.ui.uploads.opening import Content, File
from mislab.views.current import all_samples
from mislab.views.text import literal

MAX_SIZES = 20
MAX_VERTICES = 2_000
_COMPLEMENTS: dict[str, bool | list[str]] = {
    "No file": False,
    ".clq files": ["*.clq", "*.clq.*"],
    "Every file": True,
}


@dataclass(frozen=True)
class Source:
    #: Adds each graph after yielding its name. Reading takes time, so a job calls it.
    fill: Callable[[Collection], Iterator[str]]
    complement: bool | list[str] = False


def family_source() -> Source | None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Family",
            list(FAMILIES),
            index=list(FAMILIES).index("regular"),
            format_func=lambda name: FAMILIES[name].title,
            key="study-family",
            persist_state="session",
            width=230,
        )
        text = st.text_input(
            "Vertices",
            "40, 60, 80, 100, 120",
            key="study-sizes",
            persist_state="session",
            width=230,
        )
        count = st.number_input(
            "Graphs of each size", 1, 50, 3, key="study-count", persist_state="session", width=160
        )
        parameters = _family_parameters(name)
    st.caption(literal(FAMILIES[name].description))
    words = text.replace(",", " ").split()
    sizes = [int(word) for word in words if word.isdecimal() and len(word) < 9]
    if not (1 <= len(sizes) == len(words) <= MAX_SIZES and max(sizes) <= MAX_VERTICES):
        st.error(
            f"For the vertices, give 1 to {MAX_SIZES} whole numbers of at most {MAX_VERTICES:,}, "
            "separated by commas."
        )
        return None

    def fill(collection: Collection) -> Iterator[str]:
        for title, graph in members(name, sizes, count, parameters):
            yield title
            collection.add({title: graph})

    return Source(fill)


def _family_parameters(name: str) -> dict[str, float]:
    family = FAMILIES[name]
    values = {}
    for key, parameter in family.parameters.items():
        if key not in family.size_parameters:
            kind = type(parameter.default)
            values[key] = st.number_input(
                parameter.meaning,
                kind(parameter.lowest),
                kind(parameter.highest),
                parameter.default,
                step=kind(1),
                key=f"study-{name}-{key}",
                persist_state="session",
                width=150,
            )
    return values


def sample_source() -> Source:
    samples = all_samples()
    st.caption(
        f"All {len(samples)} samples. They were picked to show something, so they are no fair "
        "test of a strategy."
    )

    def fill(collection: Collection) -> Iterator[str]:
        for sample in samples.values():
            yield sample.title
            collection.instances.append(Instance.of(sample.graph, sample.title, sample.kind))

    return Source(fill)


def upload_source() -> Source | None:
    files, switch = st.columns([3, 1])
    uploads = files.file_uploader(
        "Graph files, in any format", accept_multiple_files=True, key="study-files"
    )
    complement = switch.radio(
        "Take the complement of",
        list(_COMPLEMENTS),
        key="study-complement",
        persist_state="session",
        help="A clique benchmark has its published answer only in the complement.",
    )

    chosen = [File(Content(upload.name, upload.getvalue())) for upload in uploads]
    if (opened := opening.state().opened) and opened.reading.count > 1:
        label = f"The {opened.reading.count:,} graphs of your file from the Graphs page"
        if files.checkbox(label, key="study-list", persist_state="session"):
            chosen.insert(0, opened.file.choosing(index=None))

    def fill(collection: Collection) -> Iterator[str]:
        names = [file.content.name for file in chosen]
        for index, file in enumerate(chosen):
            repeats = names[:index].count(names[index])
            name = f"({repeats + 1}) {names[index]}" if repeats else names[index]
            yield name
            if is_clutter(names[index]):
                collection.notes.append(f"{name}: skipped, since it is no graph file.")
                continue
            flip = collection.wants_complement(name)
            data, choices = file.content.data, file.choices
            readings = bytes_readings(data, names[index], complement=flip, limits=APP, **choices)
            collection.add_readings(name, readings)

    return Source(fill, _COMPLEMENTS[complement]) if chosen else None
