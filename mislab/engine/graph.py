"""Questions about the current graph, and the changes that rules and branchings make to it."""

from mislab.engine.bitset import EMPTY, NONE, VertexSet, lowest, members, only, size
from mislab.engine.codes import REDUCTION_COUNT, Field
from mislab.engine.jit import jitable
from mislab.engine.log import note_set, note_vertex
from mislab.engine.state import Graph


@jitable
def N(g: Graph, v: int) -> VertexSet:
    return g.adjacent[v] & g.alive


@jitable
def stranger(g: Graph, vertices: VertexSet) -> int:
    """A member that is not adjacent to all the others, or NONE if they form a clique."""
    for v in members(vertices):
        if size(vertices & ~g.adjacent[v]) > 1:
            return v
    return NONE


@jitable
def is_clique(g: Graph, vertices: VertexSet) -> bool:
    return stranger(g, vertices) == NONE


@jitable
def flood(g: Graph, v: int, within: VertexSet) -> None:
    """Set `g.seen` to all that v reaches without leaving `within`."""
    g.seen = only(v)
    g.frontier = only(v)
    while g.frontier and within & ~g.seen:
        g.fringe = EMPTY
        for u in members(g.frontier):
            g.fringe |= g.adjacent[u]
        g.frontier = g.fringe & within & ~g.seen
        g.seen |= g.frontier


@jitable
def is_connected(g: Graph) -> bool:
    flood(g, lowest(g.alive), g.alive)
    return not g.alive & ~g.seen


@jitable
def take(g: Graph, v: int) -> None:
    """Put v into the solution, and drop its neighbours."""
    note_vertex(g, Field.TAKE, v)
    note_set(g, Field.DROP, N(g, v))
    g.search.taken += 1
    g.taken |= only(v)
    g.dropped |= N(g, v)
    g.gone = N(g, v) | only(v)
    remove_gone(g)


@jitable
def drop(g: Graph, v: int) -> None:
    note_vertex(g, Field.DROP, v)
    g.dropped |= only(v)
    g.gone = only(v)
    remove_gone(g)


@jitable
def remove_gone(g: Graph) -> None:
    g.alive &= ~g.gone
    g.touched = EMPTY
    for v in members(g.gone):
        g.touched |= g.adjacent[v]
    update_touched(g)


@jitable
def update_touched(g: Graph) -> None:
    """Count the degrees of `g.touched` anew, and have every rule look at them again."""
    for v in members(g.touched & g.alive):
        g.degree[v] = size(N(g, v))
    for rule in range(REDUCTION_COUNT):
        g.changed[rule] |= g.touched


@jitable
def has_room(g: Graph, v: int, edges: int) -> bool:
    """Whether the trail can hold that many more edges. If not, v is tried again once it can."""
    lacking = g.trail_size + 2 * edges - g.trail_capacity
    if lacking > 0:
        g.search.wanted = max(g.search.wanted, lacking)
        g.touched = only(v)
        update_touched(g)
    return lacking <= 0


@jitable
def join(g: Graph, left: VertexSet, right: VertexSet) -> None:
    """Add every missing edge between the two sets. Ask `has_room` first."""
    note_set(g, Field.JOIN, left)
    note_set(g, Field.JOIN, right)
    g.epoch += 1
    g.touched = right
    for u in members(left):
        for v in members(right & ~g.adjacent[u]):
            g.adjacent[v] |= only(u)
            g.trail[g.trail_size] = u
            g.trail[g.trail_size + 1] = v
            g.trail_size += 2
        g.adjacent[u] |= right
        # A new edge also matters to the common neighbours of its ends.
        g.touched |= g.adjacent[u] | only(u)
    update_touched(g)


@jitable
def undo_edges(g: Graph, trail_size: int) -> None:
    while g.trail_size > trail_size:
        g.trail_size -= 2
        u, v = g.trail[g.trail_size], g.trail[g.trail_size + 1]
        g.adjacent[u] &= ~only(v)
        g.adjacent[v] &= ~only(u)
