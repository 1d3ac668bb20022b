"""A network after the first pass, as the lesson shows it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import networkx as nx

from mislab.compiler.memory import Form
from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.graphs import footprint
from mislab.graphs.indexed import IndexedGraph, labelled_graph
from mislab.solving.control import Control, Supervisor, Task
from mislab.solving.kernel import Kernel
from mislab.solving.result import Progress, Reducing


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
        return labelled_graph(names, self.kernel.graph(part).edges.tolist())


def reduce(
    network: IndexedGraph,
    rules: Sequence[str],
    progress: Callable[[int], None],
    cancel: Callable[[], bool],
) -> Reduction | None:
    """None if it is stopped. Its progress is the number of vertices left."""

    def report(now: Progress) -> None:
        progress(now.vertices_left if isinstance(now, Reducing) else len(network))

    supervisor = Supervisor(Control(progress=report, cancel=cancel, engine="compiled"))
    return supervisor.run(lambda form: _FirstPass(network, rules, form), len(network)).reduction


class _FirstPass(Task):
    def __init__(self, network: IndexedGraph, rules: Sequence[str], form: Form) -> None:
        self._network, self._rules = network, rules
        footprint.expect("vertices", len(network))
        footprint.expect("edges", len(network.edges))
        self._machine = FirstPassMachine(len(network), network.edges, form)
        self.reduction: Reduction | None = None

    def run(self, pause: Callable[[], None]) -> None:
        pause()
        with self._machine.pausing(pause) as machine:
            machine.reduce(self._rules)
            kernel = Kernel.of(machine)
        self.reduction = Reduction(self._network, machine.removed(), machine.taken, kernel)

    def progress(self) -> Progress:
        return Reducing(0, 0, len(self._network), 0, self._machine.alive)
