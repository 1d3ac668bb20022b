"""A split: each component gets a search of its own, the smallest first."""

from mislab.engine.bitset import EMPTY, lowest, size
from mislab.engine.codes import Cause, Field, Kind, Phase
from mislab.engine.graph import flood
from mislab.engine.jit import jitable
from mislab.engine.log import end_step, note, note_set
from mislab.engine.stack import pop, push, recount, restore, save
from mislab.engine.state import Graph, Node, Search


@jitable
def split(g: Graph) -> None:
    s = g.search
    parts = queue_components(g)
    if s.recording:
        for i in range(parts):
            flood(g, s.waiting[s.waiting_count - 1 - i], g.alive)
            note_set(g, Field.COMPONENTS, g.seen)
    end_step(s, Kind.SPLIT)
    node = push(g, 1)
    node.outer = s.scope
    node.outer_best = s.best
    node.index = 0
    node.parts = parts
    s.scope = s.top
    enter_component(g, node)


@jitable
def queue_components(g: Graph) -> int:
    """Put a vertex of each component on `s.waiting`, the smallest on top. Returns their number."""
    s = g.search
    bottom = s.waiting_count
    g.todo = g.alive
    while g.todo:
        v = lowest(g.todo)
        flood(g, v, g.alive)
        g.todo &= ~g.seen
        g.count[v] = size(g.seen)
        i = s.waiting_count
        while i > bottom and g.count[s.waiting[i - 1]] < g.count[v]:
            s.waiting[i] = s.waiting[i - 1]
            i -= 1
        s.waiting[i] = v
        s.waiting_count += 1
    return s.waiting_count - bottom


@jitable
def enter_component(g: Graph, node: Node) -> None:
    s = g.search
    s.waiting_count -= 1
    flood(g, s.waiting[s.waiting_count], g.alive)
    g.alive = g.seen
    g.component[node.slot] = g.seen
    g.found[node.slot] = EMPTY
    recount(g)
    is_last = node.index == node.parts - 1
    s.best = max(0, node.outer_best - node.taken) if is_last else 0
    s.taken = 0
    s.bound = size(g.alive)
    note(g, Field.INDEX, node.index)
    note_set(g, Field.FOCUS, g.alive)
    end_step(s, Kind.COMPONENT)
    s.phase = Phase.REDUCE


@jitable
def next_component(s: Search, node: Node) -> None:
    """After a component's search: adopt its best set and go on, or give up the whole node."""
    g = restore(s, node)
    s.best = node.outer_best
    note(g, Field.INDEX, node.index)
    node.index += 1
    if not g.found[node.slot]:
        note(g, Field.CAUSE, Cause.COMPONENT.value)
        end_step(s, Kind.PRUNE)
        s.waiting_count -= node.parts - node.index
    else:
        adopt(g, node)
        if node.index < node.parts:
            enter_component(g, node)
            return
        s.phase = Phase.REDUCE
    s.scope = node.outer
    pop(s)


@jitable
def adopt(g: Graph, node: Node) -> None:
    s = g.search
    g.first = g.found[node.slot]
    g.second = g.component[node.slot] & ~g.first
    g.taken |= g.first
    g.dropped |= g.second
    g.alive &= ~g.component[node.slot]
    s.taken += size(g.first)
    note_set(g, Field.TAKE, g.first)
    note_set(g, Field.DROP, g.second)
    end_step(s, Kind.SOLVED)
    save(g, node)
