"""The one way from a graph to a result. docs/engine.md describes it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from mislab.catalog import BASELINES
from mislab.compiler.memory import Form
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.by_parts import SearchByParts
from mislab.solving.control import Control, Supervisor
from mislab.solving.direct import MAX_VERTICES, DirectSearch
from mislab.solving.fast import FastSearch
from mislab.solving.methods import Fast, FirstSteps, Method, Standard, Stepwise
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress, Reducing, Result
from mislab.trace.model import Trace

if TYPE_CHECKING:
    import networkx as nx

#: A graph of more vertices gets the first pass.
FIRST_PASS_VERTICES = 10_000

Interim = Callable[[Callable[[], Result]], None]


def search(
    graph: nx.Graph | IndexedGraph,
    method: Method,
    control: Control | None = None,
    interim: Interim | None = None,
) -> Result:
    """Find a maximum independent set by this method.

    `interim` is called after each report of progress, except during a first pass. It gets a
    function that gives what a Stop would give now, without a trace.
    """
    indexed = IndexedGraph.of(graph)
    return result_of(indexed, _plan(indexed, method), control or Control(), interim)


def trace_of(graph: nx.Graph, method: Method, control: Control | None = None) -> Trace:
    """The steps of a search whose method records."""
    trace = search(graph, method, control).trace
    assert trace is not None
    return trace


def result_of(
    graph: IndexedGraph,
    start: Callable[[Form], Search],
    control: Control,
    interim: Interim | None = None,
) -> Result:
    """Run the search that `start` makes, until it ends or is stopped."""

    def offer(running: Search) -> None:
        if interim and not isinstance(running.progress(), Reducing):
            interim(lambda: _result(graph, running.outcome(), supervisor))

    supervisor = Supervisor(control)
    ended = supervisor.run(start, len(graph), offer)
    outcome = ended.outcome()
    result = _result(graph, outcome, supervisor)
    if supervisor.is_done:
        supervisor.report(Progress(result.branches, result.size, result.upper_bound, 0))
    return replace(result, trace=ended.trace(outcome))


def _plan(graph: IndexedGraph, method: Method) -> Callable[[Form], Search]:
    """What starts the search, once the engine's form is known."""
    if isinstance(method, Fast):
        return lambda form: FastSearch(graph, form)
    if isinstance(method, Standard):
        settings, max_steps = method.settings, method.max_steps
        if len(graph) > FIRST_PASS_VERTICES if method.first_pass is None else method.first_pass:
            return lambda form: SearchByParts(graph, settings, form, max_steps)
        method = Stepwise(settings, None if max_steps is None else FirstSteps(max_steps))
    check_size(graph)
    return lambda form: DirectSearch(graph, method, form)


def check_size(graph: IndexedGraph) -> None:
    if len(graph) > MAX_VERTICES:
        raise ValueError(
            f"The graph has {len(graph):,} vertices, and a search that is followed step by step "
            f"takes {MAX_VERTICES:,}."
        )


def _result(graph: IndexedGraph, outcome: Outcome, supervisor: Supervisor) -> Result:
    """Every result is made here, and its set is checked against the input."""
    best, reasons = outcome.best, outcome.statistics.reasons
    return Result(
        size=best.size,
        independent_set=graph.checked(best.chosen),
        optimal=outcome.is_optimal,
        upper_bound=best.bound,
        branches=outcome.branches,
        targeted_branches=sum(reasons[reason] for reason in reasons.keys() - BASELINES),
        seconds=supervisor.seconds(),
        compiled=supervisor.form == "compiled",
        statistics=outcome.statistics,
        skeleton=outcome.skeleton,
    )
