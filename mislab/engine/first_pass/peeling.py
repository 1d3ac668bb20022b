"""A good set, with no proof: where no rule applies, drop a vertex of the highest degree.

See Chang, Li and Zhang, "Computing a near-maximum independent set in linear time by
reducing-peeling", 2017.
"""

from mislab.engine.first_pass.changes import remove
from mislab.engine.first_pass.lists import spend, vertices
from mislab.engine.first_pass.reducing import line_up_all, work_off
from mislab.engine.first_pass.state import ALIVE, DROPPED, Network
from mislab.engine.sets import NONE


def peel(net: Network) -> None:
    """Go on until no vertex is left. A vertex moves to the stack of its degree when it is met."""
    line_up_all(net)
    work_off(net)
    for degree in range(net.n):
        net.top[degree] = NONE
    for v in vertices(net):
        net.below[v], net.top[net.degree[v]] = net.top[net.degree[v]], v
    for degree in range(net.n - 1, -1, -1):
        while net.top[degree] != NONE:
            spend(net, 1)
            v = net.top[degree]
            net.top[degree] = net.below[v]
            if net.fate[v] == ALIVE and net.degree[v] < degree:
                net.below[v], net.top[net.degree[v]] = net.top[net.degree[v]], v
            elif net.fate[v] == ALIVE:
                remove(net, v, DROPPED)
                work_off(net)
