"""A good set and an honest bound for a graph whose search does not end."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mislab.engine.first_pass.state import RULES
from mislab.engine.runtime.memory import Form
from mislab.engine.runtime.network import NetworkMachine
from mislab.graphs.indexed import Flags, IndexedGraph

#: Peeling tries a vertex many times. Beyond these, it uses only the rules for low degrees.
PEELED_EDGES = 1_000_000
PEELED_DEGREE = 32
#: The time for swaps, counted in pauses.
QUICK_SWAPS = 10
THOROUGH_SWAPS = 500


@dataclass(eq=False)
class Estimate:
    chosen: Flags
    size: int
    bound: int

    @classmethod
    def of(cls, chosen: Flags, bound: int) -> Estimate:
        return cls(chosen, int(np.count_nonzero(chosen)), bound)

    @classmethod
    def greedy(cls, network: NetworkMachine) -> Estimate:
        """For the vertices that are alive: the min-degree greedy set, and a clique cover."""
        return cls.of(network.greedy_set(), int(np.count_nonzero(network.clique_leaders())))

    def improve(self, other: Estimate) -> None:
        """Keep the larger set and the lower bound."""
        if other.size >= self.size:
            self.chosen, self.size = other.chosen, other.size
        self.bound = min(self.bound, other.bound)


def quick(graph: IndexedGraph, form: Form, chosen: Flags) -> Estimate:
    """After a Stop: the better of this set and the greedy one, improved by a few swaps."""
    network = NetworkMachine(len(graph), graph.edges, form, lambda: None)
    best = Estimate.greedy(network)
    best.improve(Estimate.of(chosen, len(graph)))
    return Estimate.of(network.swapped(best.chosen, QUICK_SWAPS), best.bound)


def thorough(graph: IndexedGraph, form: Form, pause: Callable[[], None], chosen: Flags) -> Estimate:
    """The better of this set and one found by peeling, improved by swaps. It gives no bound."""
    n, m = len(graph), len(graph.edges)
    is_sparse = m <= PEELED_EDGES and 2 * m <= PEELED_DEGREE * n
    rules = RULES if is_sparse else ("degree-one", "fold", "twin")
    peeled = NetworkMachine(n, graph.edges, form, pause).peeled_set(rules)
    network = NetworkMachine(n, graph.edges, form, pause)
    start = max(chosen, network.swapped(peeled, 0), key=np.count_nonzero)
    return Estimate.of(network.swapped(start, THOROUGH_SWAPS), n)
