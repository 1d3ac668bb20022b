"""The choices of a search that cost the most, each against the best vertex at its node."""

from dataclasses import dataclass

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.engine.runtime.steering import Choosing, Steering
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.steered import steer


@dataclass(frozen=True)
class CostlyChoice:
    """The counts are those of What if. Vertices are positions in `list(graph)`."""

    #: Its number among the branchings, from 0, and its step in the trace.
    branching: int
    step: int
    vertex: int
    branches: int
    best_vertex: int
    best_branches: int

    @property
    def cost(self) -> int:
        return self.branches - self.best_branches


def costly_choices(
    graph: nx.Graph, settings: Settings, control: Control | None = None, count: int = 3
) -> list[CostlyChoice]:
    """At most `count` of them, the dearest first. A Stop gives the dearest of those looked at."""
    found: list[CostlyChoice] = []

    def work(steering: Steering) -> None:
        found.clear()
        node = steering.start(0)
        while node is not None:
            saved = steering.save(node)
            steering.branch(node, None)
            to_beat = found[-1].cost if len(found) == count else 0
            if (size := steering.branches - node.number) - 1 <= to_beat:
                node = steering.go_on(None)  # Nothing in this subtree can cost more.
                continue
            chosen = steering.chosen(node)
            steering.load(saved)
            best, fewest = chosen, size - to_beat
            for v in steering.vertices():
                if v != chosen and fewest > 1 and _fits(steering, node, v, fewest - 1):
                    best, fewest = v, steering.branches - node.number
                steering.load(saved)
            if best != chosen:
                choice = CostlyChoice(node.number, node.step, chosen, size, best, fewest)
                found[:] = sorted([*found, choice], key=lambda c: -c.cost)[:count]
            node = steering.branch(None, None, 1)

    steer(IndexedGraph.of(graph), settings, work, control)
    return found


def _fits(steering: Steering, node: Choosing, vertex: int, most: int) -> bool:
    return steering.branch(node, vertex, most) is None
