"""Covers a graph with cliques, and lets a SAT solver look for a set that meets them all."""

from collections.abc import Callable

from mislab.compiler.memory import Form
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.cover import Cover, covers
from mislab.solving.estimates import Estimate
from mislab.solving.outcome import Outcome, Search
from mislab.solving.result import Progress


class CoverSearch(Search):
    """It is exact, but quick only if a maximum set misses few of the cliques."""

    def __init__(self, graph: IndexedGraph, form: Form) -> None:
        self._graph, self._form = graph, form
        self._best = Estimate.of(graph.flags([]), len(graph))
        #: The number of cliques, once the cover is made and the rest is up to the SAT solver.
        self.cliques: int | None = None
        #: Whether that solver is in the middle of a turn. It then works during the pauses too.
        self.is_busy = False

    def run(self, pause: Callable[[], None]) -> None:
        found = []
        for cover in covers(self._graph, self._form, pause):
            found.append(cover)
            self._best = self._best.at_most(len(cover))
        self.cliques = self._best.bound
        pause()
        self._ask_solver(min(found, key=len), pause)

    def _ask_solver(self, cover: Cover, pause: Callable[[], None]) -> None:
        from mislab.solving.sat_process import SatProcess

        if SatProcess.is_missing:
            return
        cliques = cover.cliques()
        pause()
        with SatProcess(cliques, cover.edges_between().ravel().tolist()) as solver:
            while not self._best.is_exact:
                self.is_busy = True
                answer = solver.turn(pause)
                self.is_busy = False
                if answer is None:
                    return
                misses, vertices = answer
                self._best = self._best.at_most(len(cover) - misses)
                if vertices is not None:
                    bound = self._best.bound
                    self._best = Estimate(self._graph.flags(vertices), bound, bound)
                pause()

    def progress(self) -> Progress:
        return Progress(0, self._best.size, self._best.bound, 0)

    def outcome(self) -> Outcome:
        return Outcome(self._best)
