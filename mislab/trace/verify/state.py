"""The checker's own picture of a search: the graph, what was decided, and how to go back."""

from collections.abc import Iterable

from mislab.trace.verify.definitions import Graph
from mislab.trace.verify.effects import Constraint, Deferral, Effects
from mislab.trace.verify.stopping import stoppable


class State:
    """Changed in place by `apply`, and restored by `undo`, so memory follows the current path."""

    def __init__(self, graph: Graph) -> None:
        #: The graph being searched: the whole, or one component.
        self.graph = graph
        self.taken: set[int] = set()
        self.dropped: set[int] = set()
        self.deferrals: list[Deferral] = []
        #: By id, as they were made.
        self.constraints: dict[int, Constraint] = {}
        self._trail: list[tuple[Effects, Graph, list[tuple[int, int]], list[int]]] = []

    def apply(self, effects: Effects, constraints: dict[int, Constraint]) -> None:
        graph = self.graph
        rows = {}
        for v in stoppable(effects.removed):
            rows[v] = graph.pop(v)
            for u in rows[v]:
                graph[u].remove(v)
        added = [(u, v) for u in effects.join[0] for v in effects.join[1] if v not in graph[u]]
        for u, v in added:
            graph[u].add(v)
            graph[v].add(u)
        self.taken |= effects.take
        self.dropped |= effects.drop
        if effects.defer:
            self.deferrals.append(effects.defer)
        self.constraints.update(constraints)
        self._trail.append((effects, rows, added, list(constraints)))

    def mark(self) -> int:
        return len(self._trail)

    def undo(self, mark: int) -> None:
        graph = self.graph
        while len(self._trail) > mark:
            effects, rows, added, constraint_ids = self._trail.pop()
            for constraint_id in constraint_ids:
                del self.constraints[constraint_id]
            if effects.defer:
                self.deferrals.pop()
            self.taken -= effects.take
            self.dropped -= effects.drop
            for u, v in added:
                graph[u].remove(v)
                graph[v].remove(u)
            for v, row in stoppable(reversed(rows.items())):
                graph[v] = row
                for u in row:
                    graph[u].add(v)

    def known_out(self) -> set[int]:
        """The dropped vertices, and the deferred ones that are by now sure to be out."""
        return self._settle(self.deferrals, set(self.taken), set(self.dropped))

    def lift(self, scope: Iterable[int], since: int) -> set[int]:
        """The solution within `scope`, all of which is decided, through deferrals from `since`."""
        chosen = self.taken.intersection(scope)
        self._settle(self.deferrals[since:], chosen, self.dropped.intersection(scope))
        return chosen

    @staticmethod
    def _settle(deferrals: list[Deferral], chosen: set[int], out: set[int]) -> set[int]:
        for test, hit, miss in reversed(deferrals):
            if not test.isdisjoint(chosen):
                chosen |= hit
                out |= miss
            elif test <= out:
                chosen |= miss
                out |= hit
        return out
