"""Where a search stands while it pauses: a set, and a bound. Looking changes nothing in it."""

from mislab.compiler.fields import cold
from mislab.engine.deferrals import lift
from mislab.engine.sets import EMPTY, VertexSet, has, members, only, size
from mislab.engine.state import Graph, Node, Search


def size_so_far(s: Search) -> int:
    """The size of a set that has been found. `solution_so_far` is at least as large."""
    largest = above = 0
    for i in range(1, s.top + 1):
        node = s.stack[i]
        if node.is_split:
            largest = max(largest, above + node.outer_best)
            above += node.taken
    return max(largest, above + s.best)


def bound_so_far(s: Search) -> int:
    """All that is left to search lies below the first node that has work left."""
    for i in range(1, s.top + 1):
        node = s.stack[i]
        if node.is_split or not node.is_on_second_child:
            return max(node.bound, size_so_far(s))
    return max(s.bound, size_so_far(s))


def solution_so_far(s: Search) -> None:
    """Make the best set at hand the first graph's `solution`. What is open is filled greedily.

    It goes from the innermost split outwards, and at each keeps the better of that and the best.
    """
    scope = s.scope
    complete_node(s.graphs[s.level], s.stack[scope])
    while True:
        node = s.stack[scope]
        keep_better(s.graphs[node.level], node)
        if scope == 0:
            return
        scope = node.outer
        complete_split(s.graphs[node.level], node, s.stack[scope])


@cold
def complete_node(g: Graph, scope: Node) -> None:
    g.solution = g.taken | greedy(g, g.alive)
    lift(g, g.deferrals, scope)


@cold
def complete_split(g: Graph, node: Node, scope: Node) -> None:
    waiting = g.saved_alive[node.slot] & ~g.component[node.slot]
    g.solution |= g.saved_taken[node.slot] | greedy(g, waiting)
    lift(g, node.deferrals, scope)


@cold
def keep_better(g: Graph, scope: Node) -> None:
    g.solution &= g.component[scope.slot]
    if size(g.found[scope.slot]) > size(g.solution):
        g.solution = g.found[scope.slot]


def greedy(g: Graph, left: VertexSet) -> VertexSet:
    """A maximal independent set of these vertices, in roughly rising degree."""
    chosen, most = EMPTY, 0
    while left:
        for v in members(left):
            if g.degree[v] <= most and has(left, v):
                chosen |= only(v)
                left &= ~g.adjacent[v] & ~only(v)
        most += 1 + most // 8
    return chosen
