"""A saved trace, opened again. It is shown only once every step of it has been checked."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import networkx as nx
import streamlit as st

from mislab import plugins
from mislab.settings import STRATEGIES, Settings
from mislab.trace import storage
from mislab.trace.frames import first_drawable_step
from mislab.trace.model import Trace
from mislab.trace.verify import verify
from mislab.ui import jobs
from mislab.ui.current import CurrentGraph
from mislab.ui.explore import notes
from mislab.ui.explore.shown import Shown
from mislab.ui.shell import messages, visitor
from mislab.ui.text import literal

_SLOT = "explore-trace"


@dataclass(frozen=True)
class _Opened:
    name: str
    trace: Trace
    verdict: str
    #: The trace stays on show until the visitor moves away from this graph and these settings.
    key: tuple[str, Settings]


def receive(name: str, data: bytes) -> None:
    """Start to check an uploaded trace."""
    jobs.discard(_SLOT)
    jobs.submit(_SLOT, name, partial(_check, name, data))


def take_checked() -> None:
    """Show the progress of the check; after it, open the trace or say why not."""
    job = jobs.current(_SLOT)
    if job is None or not jobs.wait_for(job, lambda _: "Checking every step of the trace…"):
        return
    jobs.discard(_SLOT)
    if job.result is None:
        messages.tell("error", jobs.explain(job.error))
    elif not job.stopped:
        _open(*job.result)
    st.rerun()


def opened_trace(current: CurrentGraph, settings: Settings) -> Shown | None:
    """Write the note on the opened trace and return it, if one is open."""
    opened: _Opened | None = st.session_state.get("explore.opened")
    if opened is None or opened.key != (current.key, settings):
        close()
        return None
    with notes.line():
        st.success(literal(f"This is the saved trace {opened.name}. {opened.verdict}"))
        st.button("Close", on_click=close)
    return Shown(opened.trace, 0, repeatable=False)


def close() -> None:
    st.session_state.pop("explore.opened", None)


def _check(name: str, data: bytes, _: jobs.JobContext) -> tuple[str, Trace, str]:
    try:
        trace = storage.loads(data)
    except storage.TraceFileError as error:
        raise ValueError(f"{name} was not opened. {error}") from error
    verdict = verify(trace)
    if not verdict.ok:
        raise ValueError(f"{name} was not opened, since it fails the check. {verdict.message}")
    if first_drawable_step(trace) is None:
        raise ValueError(f"{name} has a graph that is too large to draw. {verdict.message}")
    return name, trace, verdict.message


def _open(name: str, trace: Trace, verdict: str) -> None:
    """Make the controls agree with the trace: its graph, and its settings as far as they exist."""
    saved = trace.settings
    strategy = saved["strategy"] if saved["strategy"] in plugins.strategy_names() else "max-degree"
    parameters = saved.get("parameters") if saved["strategy"] in STRATEGIES else None
    try:
        settings = Settings.of(
            plugins.resolve(strategy),
            saved["rules"],
            saved["bounds"],
            saved.get("seed"),
            parameters,
        )
    except ValueError as error:
        messages.tell("error", f"{name} was not opened. {error}")
        return
    graph = nx.empty_graph(trace.labels)
    graph.add_edges_from((trace.labels[u], trace.labels[v]) for u, v in trace.edges)
    shown = visitor.current_graph().graph
    if list(graph) != list(shown) or not nx.utils.edges_equal(graph.edges, shown.edges):
        visitor.set_graph(graph, name)
    messages.clear()
    visitor.set_settings(settings)
    key = (visitor.current_graph().key, settings)
    st.session_state["explore.opened"] = _Opened(name, trace, verdict, key)
    st.session_state["explore.reset-mode"] = True
