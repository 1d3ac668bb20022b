"""A visitor's question about their graph, and the graph that the pages then search."""

import math
from collections.abc import Collection, Hashable, Iterable, Sequence
from weakref import WeakKeyDictionary

from mislab.graphs.compact import graph_of
from mislab.graphs.current import CurrentGraph
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.questions import CLIQUE, COVER, Problem, Question
from mislab.views.player.frames import Json, drawable

#: A page makes the complement only if it has at most so many edges, or no more than the graph.
_MOST_EDGES = 200_000
_NO_COMPLEMENT = (
    "This graph's complement is too large, so this page looks for an independent set, and not for "
    "a clique. Solve, on the Graphs page, finds the clique."
)
_searched: WeakKeyDictionary[CurrentGraph, dict[Question, CurrentGraph]] = WeakKeyDictionary()


def problem_of(current: CurrentGraph, question: Question) -> Problem:
    return Problem(question, IndexedGraph.of(current.graph), current.loops)


def is_posed(current: CurrentGraph, question: Question) -> bool:
    """Whether `searched` answers the question. A complement may be too large for that."""
    if question is not CLIQUE:
        return True
    edges = current.graph.number_of_edges()
    return math.comb(len(current.graph), 2) - edges <= max(_MOST_EDGES, edges)


def searched(current: CurrentGraph, question: Question) -> CurrentGraph:
    """The graph whose largest independent set answers the question, drawn in the same places."""
    is_other = question is CLIQUE or (question is COVER and current.loops)
    if not (is_other and is_posed(current, question)):
        return current
    known = _searched.setdefault(current, {})
    if question not in known:
        indexed = problem_of(current, question).searched()
        graph = graph_of(indexed.labels, indexed.edges)
        is_drawn = drawable(len(current.graph), current.graph.number_of_edges())
        name = f"Complement of {current.name}" if question is CLIQUE else current.name
        known[question] = CurrentGraph(name, graph, positions=current.points if is_drawn else None)
    return known[question]


def explanation(current: CurrentGraph, question: Question) -> str:
    """How the question becomes an independent set problem, or "" if it is one."""
    if not is_posed(current, question):
        return _NO_COMPLEMENT
    return question.reduction_with(current.loops)


def answer_picture(
    names: Sequence[Hashable],
    edges: Iterable[Sequence[int]],
    answer: Collection[Hashable],
    question: Question,
    loops: Collection[Hashable],
) -> Json:
    """The highlights of an answer on the graph that was asked about, by the vertices' positions."""
    chosen, looped = set(answer), set(loops if question is COVER else ())
    marked = [v for v, name in enumerate(names) if name in chosen]
    inside = [edge for edge in edges if all(names[v] in chosen for v in edge)]
    noun = question.noun.split()[-1]
    return {
        "marks": [{"role": "set", "label": f"in the {noun}", "vertices": marked}],
        "links": [{"role": "strong", "edges": inside}] if question is CLIQUE else [],
        "notes": {v: "loop" for v in marked if names[v] in looped},
    }
