"""The quickest search that mislab knows, for `fast=True`. It promises nothing about its steps."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mislab.catalog.settings import Settings
from mislab.engine.dense.search import search_dense
from mislab.engine.dense.state import Dense
from mislab.engine.runtime import compilation
from mislab.engine.runtime.fields import words_for
from mislab.engine.runtime.machine import Stop
from mislab.engine.runtime.memory import Caller, Form, allocate, new_record, shared_list
from mislab.engine.sets import listed
from mislab.engine.statistics import Statistics
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import estimates
from mislab.solving.driver import Clock, Driver
from mislab.solving.estimates import Estimate
from mislab.solving.result import Result

#: The LP, its bounds, desks and mirrors seldom repay their time once conflicts are looked for.
SETTINGS = Settings.of(
    "scored",
    ("degree-one", "domination", "unconfined", "packing", "fold", "twin", "funnel", "components"),
    ("clique-conflicts",),
)
#: Below this average degree, or this share of all possible edges, the rules pay.
LEAST_DEGREE = 8
LEAST_DENSITY = 0.03
#: From this share on, they do not.
SURE_DENSITY = 0.1
#: In between, they get this many branchings to finish or to come upon a cut.
TRIAL_BRANCHINGS = 300
#: The work between two pauses of the dense search: some milliseconds.
BUDGET = {"compiled": 2_000_000, "plain": 10_000, "checked": 10_000}


def solve_component(graph: IndexedGraph, clock: Clock, form: Form) -> Result:
    """Solve a component of the first pass's kernel, or several small ones together."""
    n = max(1, len(graph))
    degree = 2 * len(graph.edges) / n
    is_on_trial = degree >= max(LEAST_DEGREE, LEAST_DENSITY * n) and _is_connected(graph)
    if is_on_trial and degree >= SURE_DENSITY * n:
        return without_rules(graph, clock, form)

    def judge(standing: Callable[[], Result]) -> None:
        nonlocal is_on_trial
        if is_on_trial and (so_far := standing()).branches >= TRIAL_BRANCHINGS:
            if "separator" not in so_far.statistics.reasons:
                raise Stop
            is_on_trial = False

    result = Driver(graph, SETTINGS, clock, interim=judge).search(form)
    assert result is not None
    if result.optimal or clock.must_stop():
        return result
    other = without_rules(graph, clock, form)
    better = max(other, result, key=lambda found: found.size)
    bound = min(other.upper_bound, result.upper_bound)
    branches = other.branches + result.branches
    return replace(better, optimal=better.size == bound, upper_bound=bound, branches=branches)


def without_rules(graph: IndexedGraph, clock: Clock, form: Form) -> Result:
    """The search of `engine.dense`."""
    n = len(graph)
    d: Dense = new_record(Dense, form)
    d.order, d.words, d.random = n, words_for(n), 1
    allocate(d, Dense, form, n + 2, {"ends": 0}, d.words)
    ends = np.ascontiguousarray(graph.edges, np.int32).ravel()
    d.ends, d.end_count = shared_list(ends, form), len(ends)

    def pause() -> None:
        d.budget = BUDGET[form]
        clock.report(d.branches, d.best.bit_count(), n)
        if clock.must_stop():
            raise Stop

    call = Caller(d, compilation.ensure_ready() if form == "compiled" else None)
    try:
        call(search_dense, pause=pause)
        is_done = True
    except Stop:
        is_done = False
    flags = graph.flags(np.argsort(d.position[:n])[listed(d.best)].tolist())
    found = Estimate.of(flags, int(flags.sum())) if is_done else estimates.quick(graph, form, flags)
    chosen = graph.checked(found.chosen)
    return Result(
        size=len(chosen),
        independent_set=chosen,
        optimal=found.size == found.bound,
        upper_bound=found.bound,
        branches=d.branches,
        targeted_branches=0,
        seconds=clock.seconds(),
        compiled=form == "compiled",
        statistics=Statistics({}, {}, {}, []),
    )


def _is_connected(graph: IndexedGraph) -> bool:
    reached, count = np.arange(len(graph)) == 0, 0
    while count < (count := int(reached.sum())) < len(graph):
        reached[graph.edges[reached[graph.edges[:, 0]] | reached[graph.edges[:, 1]]]] = True
    return count == len(graph)
