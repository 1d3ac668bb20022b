"""A branching: the child that drops the vertex and its mirrors, then the child that takes it."""

from mislab.engine.bitset import EMPTY, members, only
from mislab.engine.codes import Field, Kind, Phase, Rule, Side
from mislab.engine.constraints import require, require_outside
from mislab.engine.graph import N, drop, is_clique, take
from mislab.engine.jit import jitable
from mislab.engine.log import end_step, note, note_set, note_vertex
from mislab.engine.stack import pop, push, recount, restore
from mislab.engine.state import Graph, Node, Search


@jitable
def branch(g: Graph, v: int) -> None:
    """Open a node for the vertex just chosen, and enter its first child."""
    s = g.search
    find_mirrors(g, v)
    s.branches += 1
    s.depths[s.depth] += 1
    s.depth += 1
    note_vertex(g, Field.VERTEX, v)
    note_set(g, Field.MIRRORS, g.mirrors)
    end_step(s, Kind.BRANCH)

    node = push(g, 0)
    node.vertex = v
    node.has_mirrors = 1 if g.mirrors else 0
    node.number = s.branches - 1
    require(g, v, 2 if g.mirrors else 1)
    drop(g, v)
    for w in members(g.mirrors):
        drop(g, w)
    enter(g, node, Side.DROP)


@jitable
def find_mirrors(g: Graph, v: int) -> None:
    """The mirrors of v: each w at distance two for which N(v) - N(w) is a clique, or empty."""
    g.mirrors = EMPTY
    if not g.search.rule_on[Rule.MIRRORS]:
        return
    g.fringe = EMPTY
    for u in members(N(g, v)):
        g.fringe |= N(g, u)
    g.fringe &= ~g.adjacent[v] & ~only(v)
    for w in members(g.fringe):
        g.third = N(g, v) & ~g.adjacent[w]
        if is_clique(g, g.third):
            g.mirrors |= only(w)


@jitable
def next_child(s: Search, node: Node) -> None:
    """After a child is done: enter the second if it could still do better, or close the node."""
    if node.side == Side.DROP and not s.stopping:
        g = restore(s, node)
        if s.best < s.bound:
            take_vertex(g, node)
            return
        note_vertex(g, Field.VERTEX, node.vertex)
        end_step(s, Kind.SKIP)
    if node.number == s.watch and not s.stopping:
        s.watched = s.branches - node.number
    s.depth -= 1
    pop(s)


@jitable
def take_vertex(g: Graph, node: Node) -> None:
    v = node.vertex
    if not node.has_mirrors:
        g.third = N(g, v) | only(v)
        for u in members(N(g, v)):
            require_outside(g, u, 1, g.third)
    recount(g)
    take(g, v)
    enter(g, node, Side.TAKE)


@jitable
def enter(g: Graph, node: Node, side: Side) -> None:
    node.side = side
    note(g, Field.SIDE, side.value)
    note_vertex(g, Field.VERTEX, node.vertex)
    end_step(g.search, Kind.CHILD)
    g.search.phase = Phase.REDUCE
