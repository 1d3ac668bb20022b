"""Which graphs a study on the page runs. None of them is ever a path on the server."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import streamlit as st

from mislab.catalog import Parameter
from mislab.graphs.archives import is_clutter
from mislab.graphs.current import all_samples
from mislab.graphs.generators import FAMILIES
from mislab.graphs.limits import APP
from mislab.graphs.reading import bytes_readings
from mislab.server import admission, memory
from mislab.study.families import members
from mislab.study.instances import Instance
from mislab.study.sources import Collection
from mislab.ui.shell import address, messages, shelf
from mislab.ui.uploads import opening
from mislab.ui.uploads.opening import Content, File
from mislab.ui.widgets import fields
from mislab.ui.widgets.file_drop import file_drop
from mislab.views.links import held
from mislab.views.text import literal

MAX_SIZES = 20
MAX_VERTICES = 2_000
_MOST_LISTED = 20
#: The files whose complement is taken: each choice's title, and its patterns.
_COMPLEMENTS: dict[str, tuple[str, bool | list[str]]] = {
    "none": ("No file", False),
    "clq": (".clq files", ["*.clq", "*.clq.*"]),
    "all": ("Every file", True),
}


@dataclass(frozen=True)
class Source:
    #: Plain values that decide the graphs.
    key: tuple[object, ...]
    #: Adds each graph after yielding its name. Reading takes time, so a job calls it.
    fill: Callable[[Collection], Iterator[str]]
    complement: bool | list[str] = False


@dataclass(frozen=True, eq=False)
class _Uploads:
    #: By a digest of each one's name and content.
    files: dict[str, Content]

    @property
    def nbytes(self) -> int:
        return sum(content.nbytes for content in self.files.values())


def family_source() -> Source | None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        titles = {name: family.title for name, family in FAMILIES.items()}
        name = fields.menu("Family", "family", titles, "regular", width=230)
        text = fields.text("Vertices", "sizes", "40, 60, 80, 100, 120", width=230)
        count = fields.number("count", Parameter(3, 1, 50, "Graphs of each size"), width=160)
        parameters = {
            key: fields.number(f"family_{key}", parameter, width=150)
            for key, parameter in FAMILIES[name].parameters.items()
            if key not in FAMILIES[name].size_parameters
        }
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

    return Source((name, sizes, count, parameters), fill)


def sample_source() -> Source:
    samples = [sample for sample in all_samples().values() if sample.is_listed]
    st.caption(
        f"All {len(samples)} samples. Each was chosen to show one idea, so they are not a "
        "fair test of a strategy."
    )

    def fill(collection: Collection) -> Iterator[str]:
        for sample in samples:
            yield sample.title
            collection.instances.append(Instance.of(sample.graph, sample.title, sample.kind))

    return Source(("samples",), fill)


def upload_source() -> Source | None:
    files, switch = st.columns([3, 1])
    uploads = _uploaded()
    with files:
        file_drop("Graph files, in any format", "study-files", _add_upload, several=True)
        _list(uploads)
    with switch:
        titles = {key: title for key, (title, _) in _COMPLEMENTS.items()}
        about = (
            "For a clique benchmark, the published answer is the largest independent set of "
            "the complement."
        )
        complement = fields.menu(
            "Take the complement of", "complements", titles, "none", help=about
        )
    chosen, key = [File(content) for content in uploads.values()], [complement, *uploads]
    if (opened := opening.opened()) and opened.reading.count > 1:
        label = f"The {opened.reading.count:,} graphs of your file from the Graphs page"
        if fields.flag(files.checkbox, label, "with_list"):
            chosen.insert(0, opened.file.choosing(index=None))
            key += [_digest(opened.file.content), repr(chosen[0].choices)]

    def fill(collection: Collection) -> Iterator[str]:
        names = [file.content.name for file in chosen]
        for index, file in enumerate(chosen):
            repeats = names[:index].count(names[index])
            name = f"({repeats + 1}) {names[index]}" if repeats else names[index]
            yield name
            if is_clutter(names[index]):
                collection.notes.append(f"{name}: skipped, since it is not a graph file.")
                continue
            flip = collection.wants_complement(name)
            data, choices = file.content.data, file.choices
            readings = bytes_readings(data, names[index], complement=flip, limits=APP, **choices)
            with admission.reading(cancelled=lambda: False):
                known = len(collection.instances)
                collection.add_readings(name, readings)
                if added := collection.instances[known:]:  # They are freed together.
                    memory.charge(added[0], sum(i.edges.nbytes + 70 * len(i.labels) for i in added))

    return Source(tuple(key), fill, _COMPLEMENTS[complement][1]) if chosen else None


def _uploaded() -> dict[str, Content]:
    uploads = shelf.get("files", _Uploads)
    return uploads.files if uploads else {}


def _list(uploads: dict[str, Content]) -> None:
    """A button for each file, which removes it."""
    shelf.report_loss("files", "Upload them again.")
    with st.container(key="study-uploads", horizontal=True, gap="xsmall"):
        for digest, content in list(uploads.items())[:_MOST_LISTED]:
            label, icon = literal(content.name), ":material/close:"
            st.button(label, f"study-{digest}", "Remove it", _remove, (digest,), icon=icon)
        if len(uploads) > 1:
            st.button(f"Remove all {len(uploads):,}", type="tertiary", on_click=_keep, args=({},))


def _add_upload(name: str, data: bytes) -> None:
    content = Content(name, data)
    try:
        admission.admit(content)
    except admission.NoRoomError as error:
        messages.tell("error", f"{name} was not added. {error}")
        return
    _keep(_uploaded() | {_digest(content): content})


def _remove(digest: str) -> None:
    _keep({key: content for key, content in _uploaded().items() if key != digest})


def _keep(files: dict[str, Content]) -> None:
    reference = held.reference("your files", list(files))
    address.change(files=shelf.put(reference, _Uploads(files)) if files else "")


def _digest(content: Content) -> str:
    return held.reference(content=(content.name, hashlib.sha256(content.data).hexdigest()))
