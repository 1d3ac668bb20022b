"""A largest clique of a sparse graph, whose complement would be too large to hold.

A clique lies among the later neighbours of its first vertex. So it is enough to search the
complement of each such neighbourhood, and most of them are too small to hold a better clique.
"""

import time
from collections.abc import Hashable
from dataclasses import replace

import networkx as nx

from mislab.engine.statistics import Statistics
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.methods import Method
from mislab.solving.pipeline import search
from mislab.solving.result import Progress, Result


def largest_clique(graph: IndexedGraph, method: Method, control: Control) -> Result:
    """The result that a search of the complement would give, with no trace."""
    whole = nx.empty_graph(len(graph))
    whole.add_edges_from(graph.edges.tolist())
    # Every vertex of a clique of k + 1 has a core number of at least k.
    core = nx.core_number(whole)
    order = sorted(whole, key=lambda v: (core[v], len(whole[v])))
    place = {v: number for number, v in enumerate(order)}
    best, bound, branches, results = order[-1:], 0, 0, list[Result]()
    started = time.perf_counter()

    def seconds() -> float:
        return time.perf_counter() - started

    def report(_: Progress) -> None:
        if control.progress:
            control.progress(Progress(branches, len(best), core[order[-1]] + 1, seconds()))

    for v in reversed(order):
        if core[v] < len(best):
            break
        later = [u for u in whole[v] if place[u] > place[v]]
        if len(later) < len(best):
            continue
        left = None if control.time_limit is None else max(0, control.time_limit - seconds())
        part = nx.complement(whole.subgraph(later))
        result = search(part, method, replace(control, time_limit=left, progress=report))
        results.append(result)
        branches += result.branches
        if result.size >= len(best):
            best = [v, *result.independent_set]
        if not result.optimal or left == 0 or (control.cancel and control.cancel()):
            bound = core[v] + 1
            break
    clique: set[Hashable] = {graph.names[v] for v in best}
    return Result(
        size=len(best),
        independent_set=clique,
        optimal=bound <= len(best),
        upper_bound=max(bound, len(best)),
        branches=branches,
        targeted_branches=sum(result.targeted_branches for result in results),
        seconds=seconds(),
        compiled=all(result.compiled for result in results),
        statistics=Statistics.total([result.statistics for result in results]),
    )
