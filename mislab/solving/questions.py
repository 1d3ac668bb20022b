"""The three questions that mislab answers, and how each becomes an independent set problem."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass

import numpy as np

from mislab.graphs import pairs
from mislab.graphs.indexed import IndexedGraph


@dataclass(frozen=True)
class Question:
    #: In a link.
    name: str
    noun: str
    #: "largest" or "smallest".
    best: str
    definition: str
    #: How it becomes an independent set problem. It is empty for that problem itself.
    reduction: str = ""

    def reduction_with(self, loops: Collection[Hashable]) -> str:
        """The same for a graph in which these vertices have a loop."""
        return f"{self.reduction} {LOOPS}" if self is COVER and loops else self.reduction


SET = Question(
    "independent-set",
    "independent set",
    "largest",
    "An independent set is a set of vertices with no edge between any two of them.",
)
COVER = Question(
    "vertex-cover",
    "vertex cover",
    "smallest",
    "A vertex cover is a set of vertices that holds at least one end of every edge.",
    "The vertices outside a cover have no edge between them. So the solver finds a largest "
    "independent set, and the rest are a smallest cover.",
)
CLIQUE = Question(
    "clique",
    "clique",
    "largest",
    "A clique is a set of vertices with an edge between every two of them.",
    "A largest clique is a largest independent set of the complement, which has an edge exactly "
    "where the graph has none. So the solver searches the complement.",
)
QUESTIONS = {question.name: question for question in (SET, COVER, CLIQUE)}
LOOPS = "A vertex with a loop belongs to every cover, so the search leaves it out."


@dataclass(frozen=True)
class Problem:
    """A question about a graph. `loops` are the vertices that had one; only a cover minds them."""

    question: Question
    graph: IndexedGraph
    loops: Collection[Hashable] = ()

    @property
    def left_out(self) -> Collection[Hashable]:
        return self.loops if self.question is COVER else ()

    def searched(self) -> IndexedGraph:
        """The graph whose largest independent set answers it. The vertices keep their order."""
        graph = self.graph
        if self.question is CLIQUE:
            return IndexedGraph(graph.labels, pairs.complement(len(graph), graph.edges))
        if not (left_out := set(self.left_out)):
            return graph
        is_kept = np.array([label not in left_out for label in graph.names], bool)
        numbers = (np.cumsum(is_kept) - 1).astype(np.int32)
        edges = numbers[graph.edges[is_kept[graph.edges].all(axis=1)]]
        return IndexedGraph([label for label in graph.names if label not in left_out], edges)

    def answer(self, independent_set: Collection[Hashable]) -> list[Hashable]:
        """The vertices, in the graph's order, from a set of `searched`."""
        is_inside = self.question is not COVER
        return [v for v in self.graph.names if (v in independent_set) == is_inside]

    def bound(self, upper_bound: int) -> int:
        """No answer is better than this size, given a bound on the sets of `searched`."""
        return len(self.graph) - upper_bound if self.question is COVER else upper_bound
