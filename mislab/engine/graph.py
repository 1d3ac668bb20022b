"""Questions about the current graph, and the changes that rules and branchings make to it."""

from collections.abc import Iterator

from mislab.engine.runtime.log import note, note_group
from mislab.engine.runtime.pacing import each
from mislab.engine.runtime.switches import REDUCTIONS
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, listed, lowest, members, only, size
from mislab.engine.state import Graph


def N(g: Graph, v: int) -> VertexSet:
    return g.adjacent[v] & g.alive


def is_empty(g: Graph) -> bool:
    return not g.alive


def neighbours(g: Graph, vertices: VertexSet) -> VertexSet:
    """The vertices that are adjacent to some of these."""
    found = EMPTY
    for v in members(vertices):
        found |= g.adjacent[v]
    return found & g.alive


def common_neighbours(g: Graph, vertices: VertexSet) -> VertexSet:
    """The vertices that are adjacent to all of these."""
    found = g.alive
    for v in members(vertices):
        found &= g.adjacent[v]
    return found


def non_adjacent_member(g: Graph, vertices: VertexSet) -> int:
    """A member that is not adjacent to all the others, or NONE if they form a clique."""
    for v in members(vertices):
        if vertices & ~g.adjacent[v] & ~only(v):
            return v
    return NONE


def is_clique(g: Graph, vertices: VertexSet) -> bool:
    return non_adjacent_member(g, vertices) == NONE


def reachable(g: Graph, v: int, within: VertexSet) -> VertexSet:
    """All that v reaches without leaving `within`."""
    seen = frontier = only(v)
    while frontier and within & ~seen:
        frontier = neighbours(g, frontier) & within & ~seen
        seen |= frontier
    return seen


def is_connected(g: Graph) -> bool:
    return reachable(g, lowest(g.alive), g.alive) == g.alive


def by_degree(g: Graph) -> Iterator[int]:
    """The vertices in rising degree, by a counting sort."""
    n = size(g.alive)
    for degree in range(n + 1):
        g.degree_start[degree] = 0
    for v in members(g.alive):
        g.degree_start[g.degree[v] + 1] += 1
    for degree in range(n):
        g.degree_start[degree + 1] += g.degree_start[degree]
    for v in members(g.alive):
        g.in_degree_order[g.degree_start[g.degree[v]]] = v
        g.degree_start[g.degree[v]] += 1
    for i in range(n):
        yield g.in_degree_order[i]


def changed_vertices(g: Graph, rule: int) -> Iterator[int]:
    """The vertices whose surroundings have changed since the rule with that number last looked."""
    todo = g.changed[rule] & g.alive
    g.changed[rule] = EMPTY
    for v in each(g, todo):
        if has(g.alive, v):
            yield v


def take(g: Graph, v: int) -> None:
    """Put v into the solution, and drop its neighbours."""
    note(g, take=listed(only(v)), drop=listed(N(g, v)))
    g.search.taken += 1
    g.taken |= only(v)
    g.dropped |= N(g, v)
    remove(g, N(g, v) | only(v))


def drop(g: Graph, vertices: VertexSet) -> None:
    if vertices:
        note(g, drop=listed(vertices))
        g.dropped |= vertices
        remove(g, vertices)


def remove(g: Graph, vertices: VertexSet) -> None:
    g.alive &= ~vertices
    touched = EMPTY
    for v in members(vertices):
        touched |= g.adjacent[v]
    touch(g, touched)


def touch(g: Graph, vertices: VertexSet) -> None:
    """Count these vertices' degrees anew, and have every rule look at them again."""
    for v in members(vertices & g.alive):
        g.degree[v] = size(N(g, v))
    for rule in range(len(REDUCTIONS)):
        g.changed[rule] |= vertices


def has_room(g: Graph, v: int, edges: int) -> bool:
    """Whether so many edges can be added now. If not, the rules try v again once they can."""
    lacking = g.trail_size + 2 * edges - g.trail_room
    if lacking > 0:
        g.search.wanted = max(g.search.wanted, lacking)
        touch(g, only(v))
    return lacking <= 0


def join(g: Graph, left: VertexSet, right: VertexSet) -> None:
    """Add every missing edge between the two sets. Ask `has_room` first."""
    note_group(g, "", "join", left)
    note_group(g, "", "join", right)
    g.epoch += 1
    touched = left | right
    for u in members(left):
        for v in members(right & ~g.adjacent[u]):
            g.adjacent[v] |= only(u)
            g.trail[g.trail_size] = u
            g.trail[g.trail_size + 1] = v
            g.trail_size += 2
        g.adjacent[u] |= right
        touched |= g.adjacent[u]  # A new edge also matters to the common neighbours of its ends.
    touch(g, touched)
