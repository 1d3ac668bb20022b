"""The set S of the unconfined rule: Algorithm 1 of the paper, after Xiao and Nagamochi."""

from mislab.trace.verify.definitions import Graph
from mislab.trace.verify.fields import Record, require
from mislab.trace.verify.stopping import check_stop


class Confinement:
    """S, grown from v in the graph, or in the graph `without` one vertex."""

    def __init__(self, graph: Graph, v: int, without: int | None = None) -> None:
        self.graph = graph
        self.members: set[int] = set()
        #: The vertices with exactly one neighbour in S.
        self.children: set[int] = set()
        self._closed = set() if without is None else {without}
        self.add(v)

    def add(self, w: int) -> None:
        check_stop()
        row = self.graph[w]
        self.members.add(w)
        self.children = (self.children - row) | (row - self._closed)
        self._closed |= row | {w}

    def outside(self, child: int) -> set[int]:
        """N(child) - N[S]."""
        return self.graph[child] - self._closed

    def extending(self) -> set[int]:
        """The children with exactly one outside neighbour."""
        return {child for child in self.children if len(self.outside(child)) == 1}

    def is_unconfined(self) -> bool:
        """Grow S to the end. The answer does not depend on which child extends it first."""
        while self.children:
            fewest = min(map(self.outside, self.children), key=len)
            if len(fewest) != 1:
                return not fewest
            self.add(fewest.pop())
        return False

    def require_child(self, child: int, outside: set[int]) -> None:
        require(child in self.children, "{} is no child of S = {}", child, self.members)
        true = self.outside(child)
        require(true == outside, "the child {} has {} outside N[S], not {}", child, true, outside)


def follow_chain(graph: Graph, witness: Record) -> Confinement:
    """S as the witness grows it from v, with each link checked."""
    grown = Confinement(graph, witness.vertex("v"))
    for child, w in witness.pairs("chain"):
        grown.require_child(child, {w})
        grown.add(w)
    return grown
