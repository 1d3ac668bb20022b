"""A visitor's long work runs in the background, shows its progress and can be stopped.

job = jobs.submit("compare", (graph.key, settings), lambda context: ...)
result = jobs.result_of(job)
"""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar
from weakref import WeakKeyDictionary, ref

import streamlit as st

from mislab.engine.runtime import compilation
from mislab.graphs.errors import counted
from mislab.server import hosting
from mislab.server.admission import NoRoomError
from mislab.server.turns import turns
from mislab.server.work import Job, JobContext
from mislab.solving.result import Progress
from mislab.ui import visits
from mislab.views.text import literal

T = TypeVar("T")

POLL_SECONDS = 0.5
_GLANCE_SECONDS = 0.05

#: The jobs that another visitor may join, with their slots and keys.
_shared: WeakKeyDictionary[Job[Any], tuple[str, object]] = WeakKeyDictionary()
_lock = threading.Lock()


@dataclass(frozen=True)
class _Entry:
    key: object
    job: Job[Any]
    lasting: bool


def submit(
    slot: str,
    key: object,
    work: Callable[[JobContext], T],
    *,
    lasting: bool = False,
    shared: bool = False,
    brief: bool = False,
) -> Job[T]:
    """The visitor's job in `slot`. If its `key` differs, it is stopped and `work` takes its place.

    `work` runs on another thread, so it must not call Streamlit. It pauses while the visitor is
    disconnected. It is told to end at the server's time limit, when the visit is forgotten and,
    unless it is `lasting`, when they change the graph or the page, or stay away for a minute.

    With `shared`, visitors who ask for the same at once get one result between them. The key must
    then be hashable, and name all that the result depends on.

    Work that is expected to be `brief`, such as the search of a sample, does not queue at first.
    """
    entry = _entries().get(slot)
    if entry is not None and entry.key == key and not entry.job.abandoned:
        return entry.job
    discard(slot)
    visit = visits.current()
    with _lock:
        same = [job for job, asked in _shared.items() if shared and asked == (slot, key)]
        job = Job(
            work,
            owner=id(visit),
            turns=turns,
            time_limit=hosting.options.time_limit,
            away=visit.away,
            leader=next((job for job in same if not (job.done or job.cut_short)), None),
            brief=brief,
        )
        if shared:
            _shared[job] = (slot, key)
    _entries()[slot] = _Entry(key, job, lasting)
    return job


def current(slot: str, key: object = None) -> Job[Any] | None:
    """The visitor's job in `slot`, if there is one, and if it has that `key` where one is given."""
    entry = _entries().get(slot)
    return entry.job if entry is not None and (key is None or entry.key == key) else None


def discard(slot: str) -> None:
    """Stop and forget the job in `slot`, so that the next `submit` starts afresh."""
    if entry := _entries().pop(slot, None):
        entry.job.abandon()


def arrive(page: str, graph: str) -> None:
    """A page is about to be drawn, with the graph that has this key.

    Work for another page or graph ends, and the other visitors' long jobs slow down meanwhile.
    """
    turns.note_page(id(visits.current()))
    last = visits.kept("jobs.place", lambda: {"page": page, "graph": graph})
    for slot, entry in list(_entries().items()):
        is_left = graph != last["graph"] or (page != last["page"] and not entry.job.done)
        if is_left and not entry.lasting:
            discard(slot)
    last.update(page=page, graph=graph)


def explain(error: Exception | None) -> str:
    """What a visitor is told of a failed job. Only errors about their input are meant for them."""
    if isinstance(error, ValueError):
        return str(error)
    return "The work failed unexpectedly. The server's terminal has the details."


def describe_search(progress: Progress | None) -> str:
    if progress is None or (progress.branches == 0 and not compilation.is_ready()):
        return "Starting the search…"
    return (
        f"Searching: {counted(progress.branches, 'branching')} so far. "
        f"The best set has {progress.size:,} vertices, and none has more than "
        f"{progress.upper_bound:,}."
    )


def wait_for(
    job: Job[Any],
    describe: Callable[[Any], str] = describe_search,
    fraction: Callable[[Any], float] | None = None,
    *,
    patience: float = 1.0,
) -> bool:
    """Whether the job is done. If not, show its progress and a stop button, and rerun when it is.

    `describe` and `fraction` get the last progress reported, which is None at first. Work that ends
    within `patience` seconds of its start shows no progress at all.
    """
    place = st.container()  # Always there, so that what follows keeps its place on the page.
    deadline = time.monotonic() + patience - job.seconds
    while time.monotonic() < deadline and not job.wait(_GLANCE_SECONDS):
        visits.current()  # A look at the session lets Streamlit end this run for a newer one.
    if job.done:
        if job.timed_out:
            limit = f"{job.time_limit:g} s"
            place.warning(f"Stopped at this server's time limit of {limit}.", width="stretch")
        return True
    with place:
        _progress(job, describe, fraction)
    return False


def wait_quietly(job: Job[Any]) -> bool:
    """Whether the job is done. If not, show nothing, and rerun when it is."""
    if job.wait(max(0.0, POLL_SECONDS - job.seconds)):
        return True
    with st.container(key=f"unseen-job-{id(job)}"):
        _rerun_after(job)
    return False


def result_of(job: Job[T], describe: Callable[[Any], str] = describe_search) -> T | None:
    """The job's result, or None while its progress or its error is on show."""
    if not wait_for(job, describe):
        return None
    if job.error:
        st.error(literal(explain(job.error)))
    if isinstance(job.error, NoRoomError):
        st.button("Try again", key=f"again-{id(job)}", on_click=partial(_renew, ref(job)))
    return job.result


@st.fragment(run_every=POLL_SECONDS)
def _rerun_after(job: Job[Any]) -> None:
    if job.done:
        st.rerun()
    st.empty()  # A container with nothing in it is not sent.


@st.fragment(run_every=POLL_SECONDS)
def _progress(
    job: Job[Any], describe: Callable[[Any], str], fraction: Callable[[Any], float] | None
) -> None:
    if job.done:
        st.rerun()
    progress = job.progress
    text = "Stopping…" if job.stopped else describe(progress)
    if not compilation.is_available():
        text += " (This server has no compiler, so searches are slow.)"
    elif not compilation.is_ready() and "being compiled" not in text:
        text += (
            f" The solver is being compiled, which happens once and takes {compilation.DURATION}."
        )
    if job.sharing:
        text += " (Taking turns with other searches on this server.)"
    with st.container(horizontal=True, vertical_alignment="center", border=True, wrap=False):
        if fraction is None:
            st.markdown(literal(text), width="stretch")
        else:
            st.progress(min(1.0, max(0.0, fraction(progress))), literal(text))
        # Streamlit never forgets a button's callback, so that must not hold the job's result.
        stop = partial(_stop, ref(job))
        st.button("Stop", key=f"stop-{id(job)}", on_click=stop, disabled=job.stopped)


def _stop(reference: ref[Job[Any]]) -> None:
    if job := reference():
        job.stop()


def _renew(reference: ref[Job[Any]]) -> None:
    for slot, entry in list(_entries().items()):
        if entry.job is reference():
            discard(slot)


def _entries() -> dict[str, _Entry]:
    return visits.kept("jobs", dict[str, _Entry], lighten=_lighten, forget=_forget)


def _lighten(entries: dict[str, _Entry]) -> None:
    for slot, entry in list(entries.items()):
        if not entry.lasting:
            entries.pop(slot).job.abandon()


def _forget(entries: dict[str, _Entry]) -> None:
    while entries:
        entries.popitem()[1].job.abandon()
