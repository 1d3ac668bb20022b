"""Watching a search, and predicting its choices."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import streamlit as st

from mislab.result import Progress
from mislab.settings import Settings
from mislab.trace.model import Trace
from mislab.ui import jobs, player
from mislab.ui.cache import BoundedCache
from mislab.ui.current import CurrentGraph
from mislab.ui.explore import notes
from mislab.ui.explore.search import Explored, Searching, first_branching, interesting_step, search
from mislab.ui.explore.shown import PLAYER, Shown
from mislab.ui.shell import visitor
from mislab.ui.text import literal

_SLOT = "explore"
#: Finished searches, shared by all visitors and weighed in steps.
_finished: BoundedCache[Explored] = BoundedCache(
    250_000, lambda found: found.result.size + len(found.result.trace or ())
)


@dataclass
class _Watching:
    key: object
    search: Explored
    step: int | None = None


def watch(current: CurrentGraph, settings: Settings, *, predict: bool) -> Shown | None:
    """Write the notes on this search. Return what to play, once there is something."""
    watching = _finished_search(current, settings)
    if watching is None:
        return None
    found, trace = watching.search, watching.search.result.trace
    notes.show_size(found)
    if trace is None:
        return None
    if shortfall := notes.shortfall(found.result):
        with notes.line():
            st.warning(shortfall)
            if not found.result.optimal:
                st.button("Search again", on_click=_forget)
    if found.advice:
        notes.show_advice(found.advice)
    elif predict:
        st.markdown(_instructions(settings))
    else:
        notes.describe_sample(current, settings)
    step = _opening(watching, trace, current)
    return Shown(trace, first_branching(trace) if predict else step, predict=predict)


def _finished_search(current: CurrentGraph, settings: Settings) -> _Watching | None:
    """The visitor's search, or None while its progress or its error is on show."""
    key = (current.key, current.sample, settings)
    watching: _Watching | None = st.session_state.get("explore.watching")
    if watching is not None and watching.key == key:
        return watching
    found = _finished.get(key)
    if found is None:
        job = jobs.submit(_SLOT, key, partial(search, current, settings), shared=True)
        if not jobs.wait_for(job, _describe):
            return None
        if job.result is None:
            st.error(literal(jobs.explain(job.error)))
            return None
        found = job.result
        if found.result.optimal and not job.cancelled():
            _finished.put(key, found)
    jobs.discard(_SLOT)
    st.session_state["explore.watching"] = watching = _Watching(key, found)
    return watching


def _describe(report: Searching | Progress | None) -> str:
    if not isinstance(report, Searching):
        return jobs.describe_search(report)
    outlook = "Stop at any time to step through what has been recorded."
    if not report.recorded:
        outlook = "This graph is too large to draw, but Compare can run the strategies on it."
    return f"{jobs.describe_search(report.progress)} {outlook}"


def _opening(watching: _Watching, trace: Trace, current: CurrentGraph) -> int:
    """The step asked for. Otherwise a new graph of one's own opens whole, at its start."""
    remedied = st.session_state.pop("explore.remedied", False)
    if (requested := visitor.take_requested_step()) is not None:
        watching.step = requested
        player.restart(PLAYER)
    elif watching.step is None:
        skips_ahead = current.sample or remedied or watching.search.kernel
        watching.step = interesting_step(trace) if skips_ahead else 0
    return watching.step


def _instructions(settings: Settings) -> str:
    if settings.strategy == "random":
        return "A random choice cannot be predicted. Pick another strategy to play."
    return (
        "Each branching is hidden until you click the vertex that the strategy will choose. "
        "Any vertex that ties is right. Point at a vertex to see its degree."
    )


def _forget() -> None:
    st.session_state.pop("explore.watching", None)
