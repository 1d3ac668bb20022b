"""The quickest search that mislab knows, for `fast=True`. It promises nothing about its steps."""

import contextlib
from collections.abc import Callable

import numpy as np

from mislab.catalog.settings import Settings
from mislab.compiler.memory import Form
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.dense import DenseSearch
from mislab.solving.direct import DirectSearch
from mislab.solving.methods import Stepwise
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress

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


def fast_search(graph: IndexedGraph, form: Form) -> Search:
    """The search for a component of the first pass's kernel, or for several small ones together."""
    n = max(1, len(graph))
    degree = 2 * len(graph.edges) / n
    if degree < max(LEAST_DEGREE, LEAST_DENSITY * n) or not _is_connected(graph):
        return DirectSearch(graph, Stepwise(SETTINGS), form)
    return DenseSearch(graph, form) if degree >= SURE_DENSITY * n else _RulesOnTrial(graph, form)


class _TrialFailed(Exception):
    """The rules have neither finished nor come upon a cut."""


class _RulesOnTrial(Search):
    """Starts with the rules, and goes on without them if they do not pay."""

    def __init__(self, graph: IndexedGraph, form: Form) -> None:
        self._graph, self._form = graph, form
        self._with_rules = DirectSearch(graph, Stepwise(SETTINGS), form)
        self._without: DenseSearch | None = None

    def run(self, pause: Callable[[], None]) -> None:
        machine, is_on_trial = self._with_rules.machine, True

        def judge() -> None:
            nonlocal is_on_trial
            pause()
            if is_on_trial and machine.branches >= TRIAL_BRANCHINGS:
                if "separator" not in machine.statistics().reasons:
                    raise _TrialFailed
                is_on_trial = False

        with contextlib.suppress(_TrialFailed):
            self._with_rules.run(judge)
        if not self._with_rules.outcome().is_optimal:
            self._without = DenseSearch(self._graph, self._form)
            self._without.run(pause)

    def progress(self) -> Progress:
        first = self._with_rules.progress()
        if self._without is None:
            return first
        now = self._without.progress()
        size, bound = max(first.size, now.size), min(first.upper_bound, now.upper_bound)
        return Progress(first.branches + now.branches, size, bound, 0)

    def outcome(self) -> Outcome:
        first = self._with_rules.outcome()
        if self._without is None:
            return first
        now = self._without.outcome()
        better = max(now, first, key=lambda outcome: outcome.best.size)
        best = first.best.improved(now.best)
        return Outcome(best, first.branches + now.branches, better.statistics)


def _is_connected(graph: IndexedGraph) -> bool:
    reached, count = np.arange(len(graph)) == 0, 0
    while count < (count := int(reached.sum())) < len(graph):
        reached[graph.edges[reached[graph.edges[:, 0]] | reached[graph.edges[:, 1]]]] = True
    return count == len(graph)
