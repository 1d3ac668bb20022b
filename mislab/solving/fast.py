"""The quickest search that mislab knows, for `fast=True`. It promises nothing about its steps.

The first pass and the searches of its parts take turns with a cover of the input, since the
reductions hide the cliques that the cover needs.
"""

import math
import time
from functools import partial

from mislab.catalog.settings import Settings
from mislab.compiler.memory import Form
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.by_parts import SearchByParts
from mislab.solving.cover_search import CoverSearch
from mislab.solving.estimates import Estimate
from mislab.solving.fast_part import NEAR, SMALL_GAP, SMALL_SHARE, PartSearch
from mislab.solving.result import Reducing
from mislab.solving.turns import FIRST, Standing, TakingTurns

#: A graph of more vertices and edges together gets no cover, to limit the SAT solver's memory.
COVER_SIZE = 1_000_000
#: For each vertex and edge. Before then, its share of the time would not be enough to finish it.
COVER_START_SECONDS = 1.5e-6
#: The SAT solver is not asked if the best set has fewer vertices per clique of the cover.
LEAST_FILL = 0.9
#: From this many on, it is the favourite, until it has shown that many cliques are missed.
HIGH_FILL = 0.97
#: Starting it takes about so much processor time, so the other searches get as much first.
SAT_START_SECONDS = 0.2
#: Its budget. After that it has a smaller share, or none if it is the only search left.
SAT_SECONDS = 20.0


class FastSearch(TakingTurns):
    def __init__(self, graph: IndexedGraph, form: Form) -> None:
        overall = Standing(0, len(graph))
        parts = SearchByParts(graph, Settings.of(), form, None, partial(PartSearch, whole=overall))
        self._cover = cover = CoverSearch(graph, form)
        size = len(graph) + len(graph.edges)
        self._sat_start = time.process_time() + SAT_START_SECONDS
        self._cover_start = COVER_START_SECONDS * size
        others = {"cover": lambda: cover} if size <= COVER_SIZE else {}
        super().__init__(parts, others, Estimate.of(graph.flags([]), len(graph)))
        self._overall = overall  # The searches of the parts can read it too.

    def shares(self) -> dict[str, float]:
        share = self._cover_share() if "cover" in self._standings else 0
        return {FIRST: 1, "cover": share} if share else {FIRST: 1}

    def _cover_share(self) -> float:
        parts, cover = self._standings[FIRST], self._standings["cover"]
        is_alone, is_over_budget = FIRST in self._ended, cover.seconds > SAT_SECONDS
        if is_alone and is_over_budget:
            return 0
        if self._cover.is_busy:
            return math.inf
        if (cliques := self._cover.cliques) is None:
            is_early = parts.seconds < self._cover_start and not is_alone
            if is_early or isinstance(self._first_progress, Reducing):
                return 0
            return 1 / 10 if parts.size >= parts.bound * 2 / 3 else SMALL_SHARE
        if parts.size < LEAST_FILL * cliques or cover.bound > parts.bound + NEAR:
            return 0
        if time.process_time() < self._sat_start and not is_alone:
            return 0
        if is_over_budget:
            return 1 / 10
        is_nearly_exact = parts.size >= HIGH_FILL * cliques and cliques - cover.bound <= SMALL_GAP
        return 8 if is_nearly_exact else 1 / 4
