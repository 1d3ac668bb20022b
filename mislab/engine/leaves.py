"""How a node ends without children: with a new best set, or pruned."""

from mislab.engine.deferrals import lift
from mislab.engine.runtime.log import end_step, mark, note, note_word
from mislab.engine.sets import listed
from mislab.engine.state import Graph, Node


def reach_leaf(g: Graph) -> None:
    """No vertex is left: keep the solution if it is the best so far."""
    s = g.search
    if s.taken <= s.best:
        prune(g, "exhausted")
        return
    s.best = s.taken
    scope = s.stack[s.scope]
    g.solution = g.taken
    lift(g, g.deferrals, scope)
    keep_solution(s.graphs[scope.level], scope)


def keep_solution(g: Graph, scope: Node) -> None:
    g.found[scope.slot] = g.solution & g.component[scope.slot]
    note(g, set=listed(g.found[scope.slot]))
    mark(g.search, "best")
    end_step(g.search, "best")


def prune(g: Graph, cause: str) -> None:
    g.search.is_broken = False
    note_word(g, "", "cause", cause)
    mark(g.search, "prune")
    end_step(g.search, "prune")
