"""A good set and an honest bound for a graph whose search does not end."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from mislab.compiler.memory import Form
from mislab.engine.first_pass.state import RULES
from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.graphs.indexed import Flags, IndexedGraph

#: Peeling tries a vertex many times. Beyond these, it uses only the rules for low degrees.
PEELED_EDGES = 1_000_000
PEELED_DEGREE = 32
#: The time for swaps, counted in pauses.
QUICK_SWAPS = 10
THOROUGH_SWAPS = 500


@dataclass(frozen=True, eq=False)
class Estimate:
    """A set, the size that was counted for it, and a bound on the optimum. They must agree."""

    chosen: Flags
    size: int
    bound: int

    def __post_init__(self) -> None:
        if not self.size == (found := np.count_nonzero(self.chosen)) <= self.bound:
            raise RuntimeError(
                f"Solver bug: it counted {self.size} to {self.bound}, and has {found}."
            )

    @classmethod
    def of(cls, chosen: Flags, bound: int) -> Self:
        return cls(chosen, int(np.count_nonzero(chosen)), bound)

    @classmethod
    def greedy(cls, machine: FirstPassMachine) -> Self:
        """For the vertices that are alive: the min-degree greedy set, and a clique cover."""
        return cls.of(machine.greedy_set(), int(np.count_nonzero(machine.clique_leaders())))

    @classmethod
    def total(cls, parts: Sequence[Self]) -> Self:
        """For the graph that consists of these parts, one after the other."""
        chosen = np.concatenate([np.zeros(0, bool), *(part.chosen for part in parts)])
        return cls.of(chosen, sum(part.bound for part in parts))

    @property
    def is_exact(self) -> bool:
        return self.size == self.bound

    def at_most(self, bound: int) -> Self:
        return type(self)(self.chosen, self.size, min(self.bound, bound))

    def improved(self, other: Self) -> Self:
        """The larger set and the lower bound. At a tie, the other's set."""
        return other.at_most(self.bound) if other.size >= self.size else self.at_most(other.bound)


def quick(graph: IndexedGraph, form: Form, chosen: Flags) -> Estimate:
    """After a Stop: the better of this set and the greedy one, improved by a few swaps."""
    machine = FirstPassMachine(len(graph), graph.edges, form)
    best = Estimate.greedy(machine).improved(Estimate.of(chosen, len(graph)))
    return Estimate.of(machine.swapped(best.chosen, QUICK_SWAPS), best.bound)


def thorough(graph: IndexedGraph, form: Form, pause: Callable[[], None], chosen: Flags) -> Estimate:
    """The better of this set and one found by peeling, improved by swaps. It gives no bound."""
    n, m = len(graph), len(graph.edges)
    is_sparse = m <= PEELED_EDGES and 2 * m <= PEELED_DEGREE * n
    rules = RULES if is_sparse else ("degree-one", "fold", "twin")
    with FirstPassMachine(n, graph.edges, form).pausing(pause) as machine:
        peeled = machine.peeled_set(rules)
    with FirstPassMachine(n, graph.edges, form).pausing(pause) as machine:
        start = max(chosen, machine.swapped(peeled, 0), key=np.count_nonzero)
        return Estimate.of(machine.swapped(start, THOROUGH_SWAPS), n)
