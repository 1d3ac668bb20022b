"""The cuts of `scored`: a small separator between two far ends of the graph.

The paper's `edge-cut` parts two single vertices, and mostly cuts off just one of them. Parting two
whole regions gives a cut that is balanced from the start.
"""

from mislab.engine.graph import neighbours
from mislab.engine.runtime.switches import MILLION, parameter
from mislab.engine.sets import EMPTY, VertexSet, lowest, members, only, size
from mislab.engine.state import Graph
from mislab.engine.strategies.edge_cut import cover_cut, minimum_cut
from mislab.engine.strategies.separator import usable_separator

#: Each vertex of a separator costs a branching. The graph must have so many vertices for each, and
#: the cut at most so many edges for each that is allowed.
VERTICES_PER_BRANCHING = 12
EDGES_PER_BRANCHING = 3


def waist(g: Graph) -> VertexSet:
    """Go on with the separator that came down this path of the tree, or look for a new one."""
    s = g.search
    separator = usable_separator(g)
    if not separator and s.wait > 0:
        s.wait -= 1
    elif not separator:
        if cut_between_ends(g):
            separator = usable_separator(g)
        s.wait = 0 if separator else parameter(g, "retry_after")
    if not separator:
        g.side_a = g.side_b = EMPTY
    return separator


def cut_between_ends(g: Graph) -> bool:
    """Set the sides from a minimum cut between two regions. False if it is not small enough."""
    n = size(g.alive)
    most = min(parameter(g, "max_separator"), n // VERTICES_PER_BRANCHING)
    count = max(1, n * parameter(g, "min_side") // MILLION)
    if most == 0:
        return False
    _, one_end = nearest(g, lowest(g.alive), n, g.alive)
    _, other_end = nearest(g, one_end, n, g.alive)
    sources, _ = nearest(g, one_end, count, g.alive)
    sinks, _ = nearest(g, other_end, count, g.alive & ~sources)
    between = neighbours(g, sources) & neighbours(g, sinks)
    if sources & sinks or size(sinks) < count or size(between) > most:
        return False
    near = minimum_cut(g, sources, sinks, EDGES_PER_BRANCHING * most)
    if near:
        cover_cut(g, near)
    return bool(near) and g.search.separator_size <= most


def nearest(g: Graph, v: int, count: int, within: VertexSet) -> tuple[VertexSet, int]:
    """So many vertices nearest to v, or all that it reaches; and the farthest of them."""
    seen = layer = only(v)
    count -= 1
    while layer:
        layer = neighbours(g, layer) & within & ~seen
        for u in members(layer):
            if count == 0:
                return seen, v
            seen |= only(u)
            count, v = count - 1, u
    return seen, v
