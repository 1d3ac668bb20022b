"""Finds a small search tree: the best of every strategy's, and then a better one by lookahead."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import networkx as nx
import numpy as np

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.lookahead import Lookahead
from mislab.solving.methods import Stepwise
from mislab.solving.pipeline import search
from mislab.solving.result import Progress
from mislab.solving.steered import steer
from mislab.trace.skeleton import MARKS

#: These finish the lookahead's trials.
_FINISHERS = ("scored", "max-degree")
#: The lookahead copies the input graph, and recurses for each level of the tree.
_MOST_VERTICES, _DEEPEST = 2_000, 300
_BRANCHINGS = [MARKS.index(mark) for mark in ("branch", "targeted", "fallback")]


@dataclass(frozen=True)
class BestTree:
    #: The vertex of every branching in turn, as positions in `list(graph)`.
    moves: tuple[int, ...]
    #: Whether it is certain that no choice of vertices gives fewer branchings.
    is_proven: bool

    @property
    def branches(self) -> int:
        return len(self.moves)


def find_best_tree(
    graph: nx.Graph, settings: Settings, control: Control | None = None, effort: int | None = None
) -> BestTree | None:
    """The smallest tree found under the rules, bounds and seed of `settings`.

    It ends with a proof, at a Stop, or after `effort` trials, which always gives the same tree.
    The result is None if it was stopped before any strategy had finished.
    """
    control, indexed = control or Control(), IndexedGraph.of(graph)
    left = math.inf if control.time_limit is None else control.time_limit
    best: BestTree | None = None
    depth = 0
    for rival in _variants(settings, dict.fromkeys([*_FINISHERS, *catalog.STRATEGIES])):
        found, seconds, levels = _tree_of(indexed, rival, replace(control, time_limit=left), best)
        left = max(0, left - seconds)
        if found:
            best, depth = found, levels
        if best and best.is_proven:
            return best
    if best is None or depth > _DEEPEST or len(indexed) > _MOST_VERTICES:
        return best
    lookahead = Lookahead(best.moves, list(_variants(settings, _FINISHERS)), effort)
    usual = Settings.of("max-degree", settings.rules, settings.bounds, settings.seed)
    is_proven = steer(indexed, usual, lookahead.run, replace(control, time_limit=left))
    return BestTree(lookahead.moves, is_proven and lookahead.is_proven)


def _variants(settings: Settings, strategies: Iterable[str]) -> Iterator[Settings]:
    for name in strategies:
        if name != "packing" or "packing" in settings.rules:
            yield Settings.of(name, settings.rules, settings.bounds, settings.seed)


def _tree_of(
    graph: IndexedGraph, settings: Settings, control: Control, best: BestTree | None
) -> tuple[BestTree | None, float, int]:
    """A strategy's tree if it is smaller than the best, the time that it took, and its depth."""
    made = 0

    def progress(now: Progress) -> None:
        nonlocal made
        made = now.branches
        if control.progress:
            control.progress(now)

    def cancel() -> bool:
        return bool((best and made >= best.branches) or (control.cancel and control.cancel()))

    watched = replace(control, progress=progress, cancel=cancel)
    result = search(graph, Stepwise(settings, skeleton=True), watched)
    assert result.skeleton is not None
    moves = tuple(result.skeleton[np.isin(result.skeleton[:, 2], _BRANCHINGS), 3].tolist())
    is_whole = result.optimal and len(moves) == result.branches and not cancel()
    is_better = is_whole and (best is None or len(moves) < best.branches)
    tree = BestTree(moves, len(moves) <= 1) if is_better else None
    return tree, result.seconds, len(result.statistics.depths)
