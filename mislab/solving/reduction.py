"""A network after the first pass, as the lesson shows it."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import networkx as nx

from mislab.engine.runtime import compilation
from mislab.engine.runtime.machine import Stop
from mislab.engine.runtime.memory import Form
from mislab.engine.runtime.network import NetworkMachine
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.kernel import Kernel


@dataclass(frozen=True, eq=False)
class Reduction:
    network: IndexedGraph
    #: The vertices that each rule removed.
    removed: dict[str, int]
    #: What the rules add to the sizes of the components' sets.
    taken: int
    kernel: Kernel

    @property
    def sizes(self) -> list[int]:
        """Of the components, largest first."""
        return [part.stop - part.start for part in reversed(self.kernel.parts)]

    def edge_count(self, index: int) -> int:
        return len(self.kernel.graph(self.kernel.parts[-1 - index]).edges)

    def component(self, index: int) -> nx.Graph:
        """By its place in `sizes`. A merged vertex has the name of one of its parts."""
        part = self.kernel.parts[-1 - index]
        names = [self.network.labels[v] for v in self.kernel.vertices[part].tolist()]
        graph = nx.empty_graph(names)
        graph.add_edges_from(
            (names[u], names[v]) for u, v in self.kernel.graph(part).edges.tolist()
        )
        return graph


def reduce(
    network: IndexedGraph,
    rules: Sequence[str],
    progress: Callable[[int], None],
    cancel: Callable[[], bool],
) -> Reduction | None:
    """None if it is stopped. Its progress is the number of vertices left."""

    def go_on(left: int = len(network)) -> bool:
        progress(left)
        return not cancel()

    def pause(left: int = len(network)) -> None:
        if not go_on(left):
            raise Stop

    if not compilation.wait(go_on):
        return None
    form: Form = "compiled" if compilation.is_available() else "plain"
    try:
        machine = NetworkMachine(len(network), network.edges, form, pause)
        seen = weakref.proxy(machine)  # A cycle would hold its memory until the next collection.
        machine.pause = lambda: pause(seen.alive)
        machine.reduce(rules)
        return Reduction(network, machine.removed(), machine.taken, Kernel.of(machine))
    except Stop:
        return None
