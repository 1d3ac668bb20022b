"""The question on a good vertex to branch on, which What if judges."""

from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.course.exercises.small_graphs import SmallGraph, Vertex, insist, scatter
from mislab.course.exercises.task import Task, Verdict, click
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.what_if import subtree_sizes

NAME, TITLE = "what-if", "A good vertex to branch on"
#: So little is on that a student can follow the search by hand.
SETTINGS = Settings.of("max-degree", rules=["degree-one"], bounds=[])
_MOST_GOOD = 2


def good_vertex(random: Random) -> Task:
    """A graph that needs branching, in which one or two vertices give a smaller tree than all
    others. They need one branching, so no later choice or tie decides the mark."""
    graph = scatter(random, 13, 20)
    by_hand = [v for v in graph if _vanishes(graph, {v}) and _vanishes(graph, {v, *graph[v]})]
    highest = max(map(len, graph.values()))
    insist(0 < len(by_hand) <= _MOST_GOOD and all(len(graph[v]) < highest for v in by_hand))
    sizes = subtree_sizes(IndexedGraph.of(nx.Graph(graph)), SETTINGS, branching=0)
    # The solver can also skip a branch, which the prompt does not speak of.
    insist([v for v in graph if sizes[v] == 1] == by_hand)
    prompt = (
        "The only rule is degree one, and there is no bound. Max-degree needs more than one "
        "branching on this graph. Click a better vertex to branch on. In both of its branches, "
        "the rule alone must remove all that is left."
    )
    return click(graph, prompt, lambda v: Verdict(sizes[v] == 1, "", {}))


def _vanishes(graph: SmallGraph, deleted: set[Vertex]) -> bool:
    """Whether the degree-one rule removes all that is left."""
    left = graph.keys() - deleted
    while (v := next((v for v in left if len(graph[v] & left) <= 1), None)) is not None:
        left -= {v, *graph[v]}
    return not left
