"""Watching a search, and predicting its choices."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from weakref import WeakValueDictionary

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.engine.runtime import bisection
from mislab.graphs.current import CurrentGraph
from mislab.server.exploring import Explored, Searching, explore
from mislab.solving.result import Progress
from mislab.solving.whole import whole_trace
from mislab.trace.explain.quiz import INSTRUCTIONS
from mislab.trace.model import Trace
from mislab.trace.openings import first_branching, interesting_step
from mislab.ui import jobs, visits
from mislab.ui.explore import notes
from mislab.ui.explore.branching_off import branch_here
from mislab.ui.shell import address, visitor
from mislab.ui.widgets.player import LINKED, Shown
from mislab.ui.widgets.what_if import Offer
from mislab.views.cache import BoundedCache
from mislab.views.player.spares import spare_questions

#: Finished searches, shared by all visitors: all that one of them holds, and the last small ones.
_held: WeakValueDictionary[Hashable, Explored] = WeakValueDictionary()
_recent: BoundedCache[Explored] = BoundedCache(30_000_000, lambda found: found.nbytes)
_SMALL_BYTES = 2_000_000


@dataclass(frozen=True)
class _Watching:
    search: Explored
    whole: Trace | None


def watch(current: CurrentGraph, settings: Settings, *, predict: bool) -> Shown | None:
    """Write the notes on this search. Return what to play, once there is something."""
    watching = _finished_search(current, settings)
    if watching is None:
        return None
    found, whole = watching.search, watching.whole
    trace = found.result.trace
    notes.show_size(found)
    if trace is None:
        if not found.result.optimal:
            st.button("Search again", on_click=_last().clear)
        return None
    if shortfall := notes.shortfall(found.result, whole or trace):
        with notes.line():
            st.warning(shortfall)
            if not found.result.optimal:
                st.button("Search again", on_click=_last().clear)
    if found.rationed:
        st.caption(
            f"The server was {found.rationed}, so it stored fewer steps of this search than "
            "usual. Later steps take a moment to open, and a saved trace ends earlier."
        )
    if settings.strategy == "nested-dissection" and (substitute := bisection.substitute()):
        st.caption(substitute)
    if found.advice:
        notes.show_advice(found.advice)
    elif predict:
        st.markdown(_instructions(settings))
    else:
        notes.describe_sample(current, settings)
    spares = _spares(current, settings) if predict else ()
    step = _opening(found, trace, current, predict)
    options, offer = replace(LINKED, predict=predict), Offer(None if predict else branch_here)
    return Shown(trace, step, options, whole=whole, spares=spares, what_if=offer)


def _finished_search(current: CurrentGraph, settings: Settings) -> _Watching | None:
    """The visitor's search, or None while its progress or its error is on show."""
    key = (current.key, current.sample, settings)
    if key in _last():
        return _last()[key]
    slot = "explore-choose" if visitor.mode() == "choose" else "explore-watch"
    found = _recent.get(key) or _held.get(key)
    if found is None:
        work = partial(explore, current, settings)
        job = jobs.submit(slot, key, work, shared=True, brief=bool(current.sample))
        if (found := jobs.result_of(job, _describe)) is None:
            return None
        if found.result.optimal and not job.cut_short and not found.rationed:
            _held[key] = found
            if found.nbytes <= _SMALL_BYTES:
                _recent.put(key, found)
    jobs.discard(slot)
    whole = None
    if found.result.trace is not None and found.outline is not None:
        whole = whole_trace(found.result.trace, found.outline, current.graph, settings)
    _last().clear()
    return _last().setdefault(key, _Watching(found, whole))


def _last() -> dict[Hashable, _Watching]:
    """The visitor's last search, which a reload finds again even if it was stopped."""
    return visits.kept("explore.last", dict[Hashable, _Watching], lighten=dict.clear)


def _describe(report: Searching | Progress | None) -> str:
    if not isinstance(report, Searching):
        return jobs.describe_search(report)
    outlook = "Stop at any time to step through what has been recorded."
    if not report.recorded:
        outlook = "This graph is too large to draw, but Compare can run the strategies on it."
    return f"{jobs.describe_search(report.progress)} {outlook}"


def _opening(found: Explored, trace: Trace, current: CurrentGraph, predict: bool) -> int:
    """Where the address names no step. A new graph of one's own opens whole, at its start."""
    if predict:
        return first_branching(trace)
    skips_ahead = current.sample or found.kernel or address.get("opening")
    return interesting_step(trace) if skips_ahead else 0


def _instructions(settings: Settings) -> str:
    if settings.strategy == "random":
        return "A random choice cannot be predicted. Pick another strategy to play."
    return INSTRUCTIONS


def _spares(current: CurrentGraph, settings: Settings) -> tuple[str, ...]:
    job = jobs.submit(
        "explore-spares",
        (current.key, settings),
        lambda context: spare_questions(current.graph, settings, context.cancelled),
        shared=True,
        brief=bool(current.sample),
    )
    return (job.result or ()) if jobs.wait_for(job, lambda _: "Finding more questions…") else ()
