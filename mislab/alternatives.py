"""`mislab.what_if` and `mislab.best_tree`: what other choices of vertex would have given."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from mislab.catalog.settings import CustomStrategy, Settings, SettingsError
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.best_tree import find_best_tree
from mislab.solving.control import Control
from mislab.solving.methods import FirstSteps, Stepwise
from mislab.solving.pipeline import search
from mislab.solving.plan import Plan
from mislab.solving.result import Result
from mislab.solving.weights import warn_of_weights
from mislab.solving.what_if import subtree_sizes

if TYPE_CHECKING:
    import networkx as nx

#: The share of `best_tree`'s time that is kept for recording the tree.
_RECORDING_SHARE = 0.05


def what_if(
    graph: nx.Graph,
    strategy: str | CustomStrategy = "max-degree",
    rules: Iterable[str] | None = None,
    bounds: Iterable[str] | None = None,
    seed: int | None = None,
    *,
    branching: int = 0,
) -> dict[Hashable, int]:
    """For each vertex that is left at one branching, the size of the subtree if it is chosen.

    The size is the number of branchings, that one included, when the strategy makes all later
    choices. The arguments are those of `solve`, and `branching` counts from 0. It is a `ValueError`
    if the search has no such branching.
    """
    if not isinstance(branching, numbers.Integral) or branching < 0:
        raise SettingsError(f"The branching must be a whole number from 0, not {branching!r}.")
    warn_of_weights(graph)
    settings, indexed = Settings.of(strategy, rules, bounds, seed), IndexedGraph.of(graph)
    sizes = subtree_sizes(indexed, settings, min(int(branching), 2**62))
    return {indexed.names[v]: size for v, size in sizes.items()}


def best_tree(
    graph: nx.Graph,
    rules: Iterable[str] | None = None,
    bounds: Iterable[str] | None = None,
    seed: int | None = None,
    time_limit: float = 10,
) -> Result:
    """The recorded search with the fewest branchings that is found in about so many seconds.

    If no strategy finishes in that time, the result is a stopped search, with `optimal` false.
    """
    warn_of_weights(graph)
    settings, control = Settings.of("scored", rules, bounds, seed), Control(time_limit=time_limit)
    if time_limit is None:
        raise SettingsError("The search for the best tree needs a time limit.")
    searching = replace(control, time_limit=time_limit * (1 - _RECORDING_SHARE))
    if (best := find_best_tree(graph, settings, searching)) is None:
        rest = replace(control, time_limit=time_limit * _RECORDING_SHARE)
        return search(graph, Stepwise(settings, FirstSteps()), rest)
    plan = Settings.of(Plan(best.moves), settings.rules, settings.bounds, seed)
    return search(graph, Stepwise(plan, FirstSteps()))
