"""Saves the state at a node of the search tree, and returns to it."""

from mislab.engine.graph import N
from mislab.engine.runtime.switches import REDUCTIONS
from mislab.engine.sets import EMPTY, members, only, size
from mislab.engine.state import Graph, Node


def push(g: Graph, is_split: bool) -> Node:
    s = g.search
    if g.slots == g.slot_room:
        s.grow()
    s.top += 1
    node = s.stack[s.top]
    node.is_split, node.level, node.slot = is_split, g.level, g.slots
    g.slots += 1
    save(g, node)
    return node


def pop(g: Graph) -> None:
    g.slots -= 1
    g.search.top -= 1


def save(g: Graph, node: Node) -> None:
    s = g.search
    node.taken, node.bound, node.step = s.taken, s.bound, s.after
    node.wait, node.separator_size = s.wait, s.separator_size
    node.constraints, node.deferrals, node.trail_size = g.constraints, g.deferrals, g.trail_size
    g.saved_alive[node.slot] = g.alive
    g.saved_taken[node.slot] = g.taken
    g.saved_dropped[node.slot] = g.dropped
    g.saved_side_a[node.slot] = g.side_a
    g.saved_side_b[node.slot] = g.side_b


def restore(g: Graph, node: Node) -> None:
    """Return to a node of this graph. Call `recount` before degrees are looked at."""
    s = g.search
    s.level = node.level
    s.taken, s.bound, s.after = node.taken, node.bound, node.step
    s.wait, s.separator_size = node.wait, node.separator_size
    g.constraints, g.deferrals = node.constraints, node.deferrals
    g.epoch += 1
    while g.trail_size > node.trail_size:
        g.trail_size -= 2
        u, v = g.trail[g.trail_size], g.trail[g.trail_size + 1]
        g.adjacent[u] &= ~only(v)
        g.adjacent[v] &= ~only(u)
    g.alive = g.saved_alive[node.slot]
    g.taken = g.saved_taken[node.slot]
    g.dropped = g.saved_dropped[node.slot]
    g.side_a = g.saved_side_a[node.slot]
    g.side_b = g.saved_side_b[node.slot]


def recount(g: Graph) -> None:
    """Work out again what a node does not save.

    No rule applied when it was saved, so only the two that keep tables need another look.
    """
    for v in members(g.alive):
        g.degree[v] = size(N(g, v))
    for rule in range(len(REDUCTIONS)):
        g.changed[rule] = EMPTY
    g.changed[REDUCTIONS.index("unconfined")] = g.alive
    g.changed[REDUCTIONS.index("lp")] = g.alive
