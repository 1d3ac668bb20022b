"""For each rule, the line of vertices at which it may apply since it last looked."""

from mislab.engine.first_pass.state import DEGREE_ONE, DOMINATION, FOLD, TWIN, UNCONFINED, Network

#: A vertex is looked at again once one in so many of its neighbours has changed. So the tests of a
#: hub cost no more than a constant for each change, however many there are.
PATIENCE = 8


def touch(net: Network, v: int) -> None:
    """v's neighbours have changed."""
    degree = net.degree[v]
    if degree <= 3:
        line_up(net, DEGREE_ONE if degree <= 1 else FOLD if degree == 2 else TWIN, v)
    net.changes[v] += 1
    if net.changes[v] * PATIENCE >= degree:
        net.changes[v] = 0
        line_up(net, DOMINATION, v)
        line_up(net, UNCONFINED, v)


def line_up(net: Network, rule: int, v: int) -> None:
    if net.rule_on[rule] and not net.is_in_line[rule * net.n + v]:
        net.is_in_line[rule * net.n + v] = 1
        place = net.line_start[rule] + net.line_length[rule]
        net.line[rule * net.n + (place if place < net.n else place - net.n)] = v
        net.line_length[rule] += 1


def next_in_line(net: Network, rule: int) -> int:
    place = net.line_start[rule]
    v = net.line[rule * net.n + place]
    net.line_start[rule] = place + 1 if place + 1 < net.n else 0
    net.line_length[rule] -= 1
    net.is_in_line[rule * net.n + v] = 0
    return v
