"""Saves the state at a node of the search tree, and returns to it."""

from mislab.engine.bitset import EMPTY, members, size
from mislab.engine.codes import REDUCTION_COUNT, Rule
from mislab.engine.graph import N, undo_edges
from mislab.engine.jit import jitable
from mislab.engine.state import Graph, Node, Search


@jitable
def push(g: Graph, is_split: int) -> Node:
    s = g.search
    s.top += 1
    node = s.stack[s.top]
    node.is_split = is_split
    node.level = g.level
    node.slot = g.slots
    g.slots += 1
    save(g, node)
    return node


@jitable
def pop(s: Search) -> None:
    s.graphs[s.stack[s.top].level].slots -= 1
    s.top -= 1


@jitable
def save(g: Graph, node: Node) -> None:
    s = g.search
    node.taken = s.taken
    node.bound = s.bound
    node.wait = s.wait
    node.separator_size = s.separator_size
    node.step = s.after
    node.constraints = g.constraints
    node.deferrals = g.deferrals
    node.trail_size = g.trail_size
    g.saved_alive[node.slot] = g.alive
    g.saved_taken[node.slot] = g.taken
    g.saved_dropped[node.slot] = g.dropped
    g.saved_side_a[node.slot] = g.side_a
    g.saved_side_b[node.slot] = g.side_b


@jitable
def restore(s: Search, node: Node) -> Graph:
    """Return to a node. Call `recount` before the graph is looked at."""
    s.level = node.level
    g = s.graphs[node.level]
    s.taken = node.taken
    s.bound = node.bound
    s.wait = node.wait
    s.separator_size = node.separator_size
    s.after = node.step
    g.epoch += 1
    g.constraints = node.constraints
    g.deferrals = node.deferrals
    undo_edges(g, node.trail_size)
    g.alive = g.saved_alive[node.slot]
    g.taken = g.saved_taken[node.slot]
    g.dropped = g.saved_dropped[node.slot]
    g.side_a = g.saved_side_a[node.slot]
    g.side_b = g.saved_side_b[node.slot]
    return g


@jitable
def recount(g: Graph) -> None:
    """Work out again what a node does not save.

    No rule applied when it was saved, so only the rules that keep tables need another look.
    """
    for v in members(g.alive):
        g.degree[v] = size(N(g, v))
    for rule in range(REDUCTION_COUNT):
        g.changed[rule] = EMPTY
    g.changed[Rule.UNCONFINED] = g.alive
    g.changed[Rule.LP] = g.alive
