"""How `fast` searches one part of the kernel: with which methods, and for how long with each."""

from collections.abc import Callable
from functools import partial

import numpy as np

from mislab.catalog.settings import Settings
from mislab.compiler.memory import Form
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.dense import DenseSearch
from mislab.solving.direct import DirectSearch
from mislab.solving.estimates import Estimate
from mislab.solving.local_search import LocalSearch
from mislab.solving.methods import Stepwise
from mislab.solving.outcome import Search
from mislab.solving.turns import FIRST, Standing, TakingTurns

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
TRIAL_BRANCHINGS = 100
#: A larger part does not get the paper's search too, which would double the memory.
PAPER_VERTICES = 10_000
#: On a small sparse part it has an equal share for so long, since it often finishes in that time.
PAPER_START_SECONDS = 0.04
PAPER_START_VERTICES = 1_000
#: The share of a method that is not expected to win, where the one that is has 1.
SMALL_SHARE = 1 / 64
#: Until then, a single turn would be more than that share.
SMALL_START_SECONDS = 0.4
#: So few vertices from a bound are near to it.
NEAR = 4
#: If the bound exceeds the set by no more than this, any method may be the quickest.
SMALL_GAP = 12


class PartSearch(TakingTurns):
    """For a component of the first pass's kernel, or for several small ones together."""

    def __init__(self, graph: IndexedGraph, form: Form, known: Estimate, whole: Standing) -> None:
        """`whole` is kept up to date for the graph that this is a part of."""
        n = max(1, len(graph))
        degree = 2 * len(graph.edges) / n
        is_sparse = degree < max(LEAST_DEGREE, LEAST_DENSITY * n) or not _is_connected(graph)
        others: dict[str, Callable[[], Search]] = {}
        others["local"] = partial(LocalSearch, graph, form, known.chosen)
        if n <= PAPER_VERTICES:
            others["paper"] = partial(DirectSearch, graph, Stepwise(Settings.of()), form)
        first: Search
        #: The search with rules, until it is known whether they pay.
        self._on_trial: DirectSearch | None = None
        if not is_sparse and degree >= SURE_DENSITY * n:
            first = DenseSearch(graph, form)
        else:
            first = DirectSearch(graph, Stepwise(SETTINGS), form)
            if not is_sparse:
                self._on_trial, others["dense"] = first, partial(DenseSearch, graph, form)
        super().__init__(first, others, known)
        self._whole, self._favourite = whole, FIRST
        self._suits_paper = is_sparse and n <= PAPER_START_VERTICES

    def shares(self) -> dict[str, float]:
        if self._on_trial and self._on_trial.machine.branches >= TRIAL_BRANCHINGS:
            if "separator" not in self._on_trial.machine.statistics().reasons:
                self._favourite = "dense"
            self._on_trial = None
        shares = {self._favourite: 1.0}
        if self._standings[self._favourite].seconds > SMALL_START_SECONDS:
            shares |= {name: SMALL_SHARE for name in ("local", "paper") if name in self._standings}
        has_small_gap = self._overall.gap <= SMALL_GAP
        if has_small_gap or self._whole.gap <= NEAR:
            shares["local"] = 1
        if paper := self._standings.get("paper"):
            if paper.bound - self._overall.size <= SMALL_GAP:
                shares["paper"] = 1.25 * sum(shares.values())  # A little over half of the time.
            elif paper.seconds < PAPER_START_SECONDS and (has_small_gap or self._suits_paper):
                shares["paper"] = 1
        return shares


def _is_connected(graph: IndexedGraph) -> bool:
    if 2 * np.bincount(graph.edges.ravel(), minlength=len(graph)).min() >= len(graph):
        return True  # Any two vertices have a common neighbour.
    reached, count = np.arange(len(graph)) == 0, 0
    while count < (count := int(reached.sum())) < len(graph):
        reached[graph.edges[reached[graph.edges[:, 0]] | reached[graph.edges[:, 1]]]] = True
    return count == len(graph)
