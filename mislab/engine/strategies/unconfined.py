"""`unconfined`: a vertex whose removal makes another one unconfined."""

from mislab.compiler.fields import cold
from mislab.engine.reductions.unconfined import confine, note_chain, stale
from mislab.engine.runtime.pacing import each
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, members, only
from mislab.engine.state import Graph


def almost_unconfined(g: Graph) -> VertexSet:
    """The w that are the outside neighbour of the only child which extends some S."""
    refresh_obstacles(g)  # `confine` leaves each such w in g.obstacles[v], where S began as {v}.
    found = EMPTY
    for v in members(g.promising & g.alive):
        found |= g.obstacles[v]
        if g.search.explaining != NONE and has(g.obstacles[v], g.search.explaining):
            explain(g, v)
    return found


def refresh_obstacles(g: Graph) -> None:
    """While the rule is on, its last sweep has done nearly all of this."""
    for v in each(g, stale(g)):
        if confine(g, v, g.search.longest_chain) != NONE:
            g.obstacles[v] = EMPTY  # v is unconfined already, and the rule is off.
    for v in each(g, g.undecided & g.alive):
        if g.obstacles[v] and confine(g, v, g.capacity) != NONE:
            g.obstacles[v] = EMPTY
        g.undecided &= ~only(v)


@cold
def explain(g: Graph, v: int) -> None:
    confine(g, v, g.capacity)
    length = 0
    while g.chain[length + 1] != g.search.explaining:
        length += 2
    note_chain(g, v, g.chain[length], length)
    g.search.explaining = NONE
