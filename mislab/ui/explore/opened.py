"""A saved trace, opened again. It is shown only once every step of it has been checked."""

from dataclasses import dataclass
from functools import partial

import networkx as nx
import streamlit as st

from mislab.catalog.settings import STRATEGIES, Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.indexed import labelled_graph
from mislab.server import memory
from mislab.server.recording import trace_bytes
from mislab.server.work import Job, JobContext
from mislab.solving import plugins
from mislab.trace import storage
from mislab.trace.model import Trace
from mislab.trace.packed import PackedSteps
from mislab.trace.verify import verify
from mislab.ui import internals, jobs
from mislab.ui.explore import notes
from mislab.ui.explore.branching_off import branch_here
from mislab.ui.shell import address, messages, shelf, visitor
from mislab.ui.uploads import opening
from mislab.ui.uploads.opening import FROM_FILE
from mislab.ui.widgets.player import Shown
from mislab.ui.widgets.what_if import Offer
from mislab.views.links import held
from mislab.views.player.frames import first_drawable_step
from mislab.views.text import literal

_SLOT = "explore-trace"
_READING, _CHECKING = "Reading the trace…", "Checking every step of the trace…"


@dataclass(frozen=True)
class _Opened:
    name: str
    trace: Trace
    verdict: str

    @property
    def nbytes(self) -> int:
        return trace_bytes(self.trace)


def receive(name: str, data: bytes) -> None:
    """Start to check an uploaded trace."""
    jobs.discard(_SLOT)
    jobs.submit(_SLOT, name, partial(_check, name, data))


def take_checked() -> None:
    """Show the progress of the check; after it, open the trace or say why not."""
    if address.get("trace") == FROM_FILE and (file := opening.latest()):
        jobs.submit(_SLOT, file.content, partial(_check, file.content.name, file.content.data))
    job = jobs.current(_SLOT)
    if job is None or not jobs.wait_for(job, _doing, lambda report: report[1] if report else 0):
        return
    _take(job)
    st.rerun()


@internals.uninterrupted()
def _take(job: Job[tuple[str, Trace, str]]) -> None:
    jobs.discard(_SLOT)
    if address.get("trace") == FROM_FILE:
        address.change(trace="")
    if job.stopped or job.timed_out:
        why = f" at this server's time limit of {job.time_limit:g} s" if job.timed_out else ""
        messages.tell("warning", f"The check was stopped{why}, so the trace was not opened.")
    elif job.result is None:
        messages.tell("error", jobs.explain(job.error))
    else:
        _open(*job.result)


def opened_trace() -> Shown | None:
    """Write the note on the opened trace and return it, if the address names one."""
    if address.get("trace") == FROM_FILE and jobs.current(_SLOT):
        return None
    if (opened := shelf.get("trace", _Opened)) is None:
        remedy = "This is a new search with its graph and settings. Share can open the file again."
        shelf.report_loss("trace", remedy)
        return None
    with notes.line():
        st.success(literal(f"This is the saved trace {opened.name}. {opened.verdict}"))
        st.button("Close", on_click=lambda: address.change(trace=""))
    # What if repeats the search on the whole graph, where a first pass searches its parts.
    has_first_pass = opened.trace.steps[1]["kind"] == "first-pass"
    return Shown(opened.trace, 0, what_if=None if has_first_pass else Offer(branch_here))


def _doing(report: tuple[str, float] | None) -> str:
    return report[0] if report else _READING


def _check(name: str, data: bytes, context: JobContext) -> tuple[str, Trace, str]:
    def report(doing: str, done: int, total: int) -> None:
        context.report((doing, done / max(total, 1)))

    try:
        trace = storage.loads(
            data, store=PackedSteps(), progress=partial(report, _READING), cancel=context.cancelled
        )
    except storage.TraceFileError as error:
        raise ValueError(f"{name} was not opened. {error}") from error
    memory.charge(trace, trace_bytes(trace))
    verdict = verify(trace, progress=partial(report, _CHECKING), cancel=context.cancelled)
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
        rules, bounds, seed = saved["rules"], saved["bounds"], saved.get("seed")
        settings = Settings.of(plugins.resolve(strategy), rules, bounds, seed, parameters)
    except ValueError as error:
        messages.tell("error", f"{name} was not opened. {error}")
        return
    graph = labelled_graph(trace.labels, trace.edges)
    current = visitor.current_graph()
    is_on_show = list(graph) == list(current.graph)
    if not (is_on_show and nx.utils.edges_equal(graph.edges, current.graph.edges)):
        current = CurrentGraph(name, graph)
    reference = shelf.put(held.reference(name), _Opened(name, trace, verdict))
    messages.clear()
    address.change(
        **visitor.fields_for(current, settings) | {"mode": "", "find": "", "trace": reference}
    )
