"""A branching: the child that drops the vertex and its mirrors, then the child that takes it."""

from mislab.engine.constraints import require
from mislab.engine.graph import N, drop, take
from mislab.engine.mirrors import mirrors
from mislab.engine.runtime.log import end_step, mark, note, note_word
from mislab.engine.runtime.stack import pop, push, recount, restore
from mislab.engine.runtime.switches import IS_TARGETED, is_on
from mislab.engine.sets import EMPTY, NONE, listed, members, only
from mislab.engine.state import Graph, Node


def branch(g: Graph, v: int) -> None:
    """Open a node for the vertex just chosen, and enter its first child."""
    s = g.search
    mirrored = mirrors(g, v) if is_on(g, "mirrors") else EMPTY
    s.branches += 1
    s.depths[s.depth] += 1
    s.depth += 1
    note(g, vertex=v, mirrors=listed(mirrored))
    end_branch(g, v)

    node = push(g, False)
    node.vertex, node.has_mirrors = v, bool(mirrored)
    node.number, node.is_on_second_child = s.branches - 1, False
    require(g, v, 2 if mirrored else 1, N(g, v))
    drop(g, only(v))
    drop(g, mirrored)
    enter(g, v, "drop")


def next_child(g: Graph, node: Node) -> bool:
    """After a child is done: enter the second if it could still do better, or close the node."""
    s, v = g.search, node.vertex
    if not node.is_on_second_child:
        restore(g, node)
        if s.best < s.bound:
            node.is_on_second_child = True
            if not node.has_mirrors:
                for u in members(N(g, v)):
                    require(g, u, 1, N(g, u) & ~N(g, v) & ~only(v))
            recount(g)
            take(g, v)
            enter(g, v, "take")
            return True
        note(g, vertex=v)
        mark(s, "skip", g.name[v])
        end_step(s, "skip")
    if node.number == s.watch:
        s.watched = s.branches - node.number
    s.depth -= 1
    pop(g)
    return False


def end_branch(g: Graph, v: int) -> None:
    s = g.search
    if s.fallback != NONE:
        mark(s, "fallback", g.name[v])
    elif IS_TARGETED >> s.reason & 1:
        mark(s, "targeted", g.name[v])
    else:
        mark(s, "branch", g.name[v])
    end_step(s, "branch")


def enter(g: Graph, v: int, side: str) -> None:
    note_word(g, "", "side", side)
    note(g, vertex=v)
    mark(g.search, side, g.name[v])
    end_step(g.search, "child")
