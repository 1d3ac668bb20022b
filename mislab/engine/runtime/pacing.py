"""Hands control to Python now and then, for progress, time limits and Stop.

Python may end the search there, with an exception. So pause only where the vertices that are taken
and deferred make a solution: not between a `defer` and its `join`.
"""

from collections.abc import Iterator

from mislab.engine.sets import VertexSet, members
from mislab.engine.state import Graph


def spend(g: Graph, rows: int) -> None:
    """Count the work of looking at so many sets, and pause if the budget is used."""
    s = g.search
    s.budget -= rows * g.words
    if s.budget <= 0:
        s.pause()


def each(g: Graph, vertices: VertexSet) -> Iterator[int]:
    """As `members`, for a loop that looks at each member's neighbourhood. It may pause."""
    for v in members(vertices):
        spend(g, 1 + g.degree[v])
        yield v


def show(g: Graph) -> None:
    """Let Python look at the graph, if this node is a child of the one that it has asked for."""
    s = g.search
    if s.top == s.shown:
        s.look()
