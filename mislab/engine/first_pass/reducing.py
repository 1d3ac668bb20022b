"""Applies the rules until they stop paying. After a success the first rule is next."""

from mislab.engine.first_pass.changes import end_reduction
from mislab.engine.first_pass.degree_one import degree_one
from mislab.engine.first_pass.domination import domination
from mislab.engine.first_pass.fold import fold
from mislab.engine.first_pass.lines import next_in_line, touch
from mislab.engine.first_pass.lists import spend, vertices
from mislab.engine.first_pass.lp import lp
from mislab.engine.first_pass.state import ALIVE, DEGREE_ONE, DOMINATION, FOLD, LP, TWIN, Network
from mislab.engine.first_pass.twin import twin
from mislab.engine.first_pass.unconfined import unconfined

#: A change can let a rule apply far from it. So all vertices get another turn, for as long as a
#: round removes one in so many.
WORTH_A_ROUND = 100


def reduce_network(net: Network) -> None:
    while True:
        before, net.is_matched = net.alive, 0
        line_up_all(net)
        work_off(net)
        if net.rule_on[LP] and net.alive and lp(net):
            net.is_matched = 0
            work_off(net)
        if (before - net.alive) * WORTH_A_ROUND <= net.alive:
            return


def line_up_all(net: Network) -> None:
    for v in vertices(net):
        net.changes[v] = net.degree[v]
        touch(net, v)


def work_off(net: Network) -> None:
    """Go on until no vertex is in line."""
    rule = 0
    while rule < LP:
        if net.line_length[rule] == 0:
            rule += 1
            continue
        spend(net, 4)
        v, before = next_in_line(net, rule), net.alive
        if net.fate[v] == ALIVE and apply(net, rule, v):
            end_reduction(net, rule, before)
            rule = 0


def apply(net: Network, rule: int, v: int) -> bool:
    if rule == DEGREE_ONE:
        return degree_one(net, v)
    if rule == FOLD:
        return fold(net, v)
    if rule == TWIN:
        return twin(net, v)
    if rule == DOMINATION:
        return domination(net, v)
    return unconfined(net, v)
