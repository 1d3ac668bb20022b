"""`lp`: vertices that have the value 1 in a half-integral optimum of the LP relaxation.

Such vertices form a crown: an independent set whose neighbours can all be matched into it.
"""

from mislab.engine.first_pass.changes import end_reduction, note, take
from mislab.engine.first_pass.lists import N, spend, unmark_all, vertices
from mislab.engine.first_pass.matching import match
from mislab.engine.first_pass.state import ALIVE, LP, Network
from mislab.engine.sets import NONE


def lp(net: Network) -> bool:
    """Take the crowns that a maximum matching of the double cover shows."""
    before, missed = net.alive, match(net)
    if missed > 0:
        take_crown(net, 0, missed)
    if missed != NONE:
        take_tight_crowns(net)
        net.is_matched = 1
    return net.alive < before


def take_crown(net: Network, start: int, stop: int) -> None:
    """Take queue[start:stop]. Their mates are all of their neighbours."""
    before = net.alive
    for i in range(start, stop):
        note(net, net.queue[i])
        note(net, net.mate[net.queue[i]])
        take(net, net.queue[i])
        if not net.recording:  # A part of a crown is safe to take, but has no witness.
            spend(net, 1)
    end_reduction(net, LP, before)


def take_tight_crowns(net: Network) -> None:
    """With a perfect matching: the crowns that are just as large as their neighbourhoods.

    Let v point to the vertices that its neighbours are matched to. Such a crown is a strongly
    connected component that points to no other, and holds no edge (Iwata, Oka and Yoshida).
    """
    start, count = 0, order_strong_components(net)
    for stop in range(1, count + 1):
        if stop == count or net.low[net.queue[stop]] != net.low[net.queue[start]]:
            if is_crown(net, start, stop):
                take_crown(net, start, stop)
            start = stop


def is_crown(net: Network, start: int, stop: int) -> bool:
    for i in range(start, stop):
        v = net.queue[i]
        spend(net, 1 + net.degree[v])
        if net.fate[v] != ALIVE:
            return False
        for w in N(net, v):
            if net.low[w] == net.low[v] or net.low[net.back[w]] != net.low[v]:
                return False
    return True


def order_strong_components(net: Network) -> int:
    """Tarjan's algorithm. Lists the vertices in `queue`, each component after those it points to.

    A component's vertices get the same `low`, above all others. `path` holds the open vertices,
    `origin` each one's parent, `number` its time, and `count` how much of its row has been read.
    """
    unmark_all(net)
    time = opened = listed = 0
    for root in vertices(net):
        v = root if net.mark[root] < net.stamp else NONE
        net.origin[root] = NONE
        while v != NONE:
            spend(net, 2)
            if net.mark[v] < net.stamp:
                net.mark[v], net.count[v], net.path[opened] = net.stamp, 0, v
                net.number[v] = net.low[v] = time
                time, opened = time + 1, opened + 1
            u = next_unseen(net, v)
            if u != NONE:
                net.origin[u], v = v, u
                continue
            is_root = net.low[v] == net.number[v]
            while is_root and net.low[v] < net.n:
                opened -= 1
                net.queue[listed], net.low[net.path[opened]] = net.path[opened], net.n + v
                listed += 1
            u, v = v, net.origin[v]
            if v != NONE:
                net.low[v] = min(net.low[v], net.low[u])
    return listed


def next_unseen(net: Network, v: int) -> int:
    """Read on in v's row, up to a vertex that v points to and that has not been seen."""
    for i in range(net.start[v] + net.count[v], net.stop[v]):
        net.count[v] += 1
        net.budget -= 1
        if net.fate[net.pool[i]] == ALIVE:
            u = net.back[net.pool[i]]
            if net.mark[u] < net.stamp:
                return u
            net.low[v] = min(net.low[v], net.low[u])
    return NONE
