"""A good set, with no proof: where no rule applies, drop a vertex of the highest degree.

See Chang, Li and Zhang, "Computing a near-maximum independent set in linear time by
reducing-peeling", 2017.
"""

from mislab.engine.first_pass.changes import remove
from mislab.engine.first_pass.lists import spend, vertices
from mislab.engine.first_pass.reducing import empty_queues, enqueue_all
from mislab.engine.first_pass.state import ALIVE, DROPPED, SparseGraph
from mislab.engine.sets import NONE


def peel(g: SparseGraph) -> None:
    """Go on until no vertex is left. A vertex moves to the stack of its degree when it is met."""
    enqueue_all(g)
    empty_queues(g)
    for degree in range(g.n):
        g.top[degree] = NONE
    for v in vertices(g):
        g.below[v], g.top[g.degree[v]] = g.top[g.degree[v]], v
    for degree in range(g.n - 1, -1, -1):
        while g.top[degree] != NONE:
            spend(g, 1)
            v = g.top[degree]
            g.top[degree] = g.below[v]
            if g.fate[v] == ALIVE and g.degree[v] < degree:
                g.below[v], g.top[g.degree[v]] = g.top[g.degree[v]], v
            elif g.fate[v] == ALIVE:
                remove(g, v, DROPPED)
                empty_queues(g)
