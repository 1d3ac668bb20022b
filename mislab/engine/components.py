"""`components`: each component of the graph gets a search of its own, the smallest first."""

from mislab.engine.graph import reachable
from mislab.engine.leaves import prune
from mislab.engine.runtime.log import end_step, mark, note, note_group, note_numbers
from mislab.engine.runtime.stack import pop, push, recount, restore, save
from mislab.engine.sets import EMPTY, listed, lowest, size
from mislab.engine.state import Graph, Node


def split(g: Graph) -> None:
    """Open a node for the components, and enter the smallest."""
    s = g.search
    parts = queue_components(g)
    end_split(g, parts)
    node = push(g, True)
    node.outer, node.outer_best = s.scope, s.best
    node.index, node.parts = 0, parts
    s.scope = s.top
    enter_component(g, node)


def enter_component(g: Graph, node: Node) -> None:
    """Search the next component alone. The last only has to beat what is still missing."""
    s = g.search
    s.waiting_count -= 1
    g.alive = g.component[node.slot] = reachable(g, s.waiting[s.waiting_count], g.alive)
    g.found[node.slot] = EMPTY
    recount(g)
    is_last = node.index == node.parts - 1
    s.best = max(0, node.outer_best - node.taken) if is_last else 0
    s.taken, s.bound = 0, size(g.alive)
    note_numbers(g, "", index=node.index)
    note(g, focus=listed(g.alive))
    mark(s, "component", node.index)
    end_step(s, "component")


def next_component(g: Graph, node: Node) -> bool:
    """After a component's search: adopt its best set and go on, or give up the whole node."""
    s = g.search
    restore(g, node)
    s.best = node.outer_best
    note_numbers(g, "", index=node.index)
    is_solved = bool(g.found[node.slot])
    if is_solved:
        adopt(g, node)
    else:
        prune(g, "component")
    node.index += 1
    if is_solved and node.index < node.parts:
        enter_component(g, node)
    else:
        s.waiting_count -= node.parts - node.index
        s.scope = node.outer
        pop(g)
    return is_solved


def adopt(g: Graph, node: Node) -> None:
    s, component, chosen = g.search, g.component[node.slot], g.found[node.slot]
    g.taken |= chosen
    g.dropped |= component & ~chosen
    g.alive &= ~component
    s.taken += size(chosen)
    note(g, take=listed(chosen), drop=listed(component & ~chosen))
    mark(s, "solved", node.index)
    end_step(s, "solved")
    save(g, node)


def queue_components(g: Graph) -> int:
    """Put a vertex of each component on `s.waiting`, the smallest on top. Returns their number."""
    s = g.search
    bottom, left = s.waiting_count, g.alive
    while left:
        v = lowest(left)
        component = reachable(g, v, left)
        left &= ~component
        g.component_size[v] = size(component)
        i = s.waiting_count
        while i > bottom and g.component_size[s.waiting[i - 1]] < g.component_size[v]:
            s.waiting[i] = s.waiting[i - 1]
            i -= 1
        s.waiting[i] = v
        s.waiting_count += 1
    return s.waiting_count - bottom


def end_split(g: Graph, parts: int) -> None:
    s = g.search
    for i in range(parts if s.recording else 0):
        note_group(g, "", "components", reachable(g, s.waiting[s.waiting_count - 1 - i], g.alive))
    mark(s, "split")
    end_step(s, "split")
