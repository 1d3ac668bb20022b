"""The changes that rules make, and lifting a set back through them."""

from mislab.engine.first_pass.lines import touch
from mislab.engine.first_pass.lists import N, add_edge, is_edge, lose_neighbour
from mislab.engine.first_pass.state import ALIVE, DROPPED, TAKEN, WITH_TEST, Network


def take(net: Network, v: int) -> None:
    """Put v into the solution, and drop its neighbours."""
    net.fate[v] = TAKEN
    net.alive -= 1
    net.taken += 1
    for u in N(net, v):
        remove(net, u, DROPPED)


def remove(net: Network, v: int, fate: int) -> None:
    net.fate[v] = fate
    net.alive -= 1
    net.budget -= net.degree[v]
    for u in N(net, v):
        lose_neighbour(net, u)
        touch(net, u)


def defer(net: Network, v: int, fate: int, test: int) -> None:
    """Remove v. Whether it is in the solution follows later from whether `test` is."""
    net.deferred[net.deferrals], net.test[v] = v, test
    net.deferrals += 1
    remove(net, v, fate)


def merge(net: Network, a: int, b: int) -> None:
    """Let a stand for b as well. It costs b's degree, so let b be the smaller."""
    defer(net, b, WITH_TEST, a)
    for w in N(net, b):
        if not is_edge(net, w, a):
            add_edge(net, w, a)
            touch(net, w)
    touch(net, a)


def lift_to_input(net: Network) -> None:
    """Extend `chosen` from the vertices that are alive to the whole input."""
    for v in range(net.n):
        if net.fate[v] != ALIVE:
            net.chosen[v] = int(net.fate[v] == TAKEN)
    for i in range(net.deferrals - 1, -1, -1):
        v = net.deferred[i]
        net.chosen[v] = int(net.chosen[net.test[v]] == (net.fate[v] == WITH_TEST))


def note(net: Network, number: int) -> None:
    """Add to the witness of the current reduction."""
    if net.recording:
        if net.log_size == net.log_room:
            net.grow()
        net.log[net.log_size] = number
        net.log_size += 1


def end_reduction(net: Network, rule: int, before: int) -> None:
    """Count and record one application of a rule, before which so many vertices were alive."""
    net.removed_by[rule] += before - net.alive
    note(net, -2 - rule)
