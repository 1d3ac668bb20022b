"""Runs work that steers a search: What if, the costly choices and the best tree."""

from collections.abc import Callable, Sequence

from mislab.catalog.settings import Settings
from mislab.compiler.memory import Form
from mislab.engine.runtime.steering import Steering
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control, Supervisor
from mislab.solving.direct import DirectSearch
from mislab.solving.methods import Stepwise
from mislab.solving.pipeline import check_size
from mislab.solving.result import Progress


class _Steered(DirectSearch):
    def __init__(
        self, graph: IndexedGraph, method: Stepwise, form: Form, work: Callable[[Steering], None]
    ) -> None:
        super().__init__(graph, method, form)
        self._work = work

    def run(self, pause: Callable[[], None]) -> None:
        self._work(Steering(self.machine, pause, self._answer, self._asked))

    def progress(self) -> Progress:
        return Progress(self.machine.branches, 0, len(self._graph), 0)


def steer(
    graph: IndexedGraph,
    settings: Settings,
    work: Callable[[Steering], None],
    control: Control | None = None,
    moves: Sequence[int] = (),
) -> bool:
    """Whether `work` ran to its end. It may be begun a second time, with the compiled engine."""
    check_size(graph)
    supervisor = Supervisor(control or Control())
    method = Stepwise(settings, moves=moves)
    supervisor.run(lambda form: _Steered(graph, method, form, work), len(graph))
    return supervisor.is_done
