"""Each rule's condition. A check returns the effects that the rule must then have."""

from collections.abc import Callable

from mislab.trace.verify.confinement import follow_chain
from mislab.trace.verify.constraints import check_standing
from mislab.trace.verify.definitions import (
    Graph,
    inner_edge,
    neighbours,
    require_clique,
    require_edge,
    require_independent,
)
from mislab.trace.verify.effects import Deferral, Effects, dropping, taking, taking_without_swaps
from mislab.trace.verify.fields import Record, require, require_same, row_of
from mislab.trace.verify.state import State


def check_reduction(step: Record, rule: str, state: State) -> Effects:
    return row_of(REDUCTION_CHECKS, rule)(state, step.record("witness"), step)


def _degree_one(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    v = witness.vertex("v")
    require(len(graph[v]) <= 1, "{} has more than one neighbour", v)
    return taking(graph, {v})


def _domination(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    u, v = witness.vertex("u"), witness.vertex("v")
    require_edge(graph, u, v)
    private = graph[u] - graph[v] - {v}
    require(not private, "{} is next to {}, and {} is not", u, private, v)
    return dropping(graph, v, at_least=1)


def _unconfined(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    follow_chain(graph, witness).require_child(witness.vertex("child"), outside=set())
    return dropping(graph, witness.vertex("v"), at_least=1)


def _lp(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    crown = step.vertices("take")
    require(crown, "the crown is empty")
    require_independent(graph, crown)
    matching = witness.pairs("matching")
    for u, v in matching:
        require_edge(graph, u, v)
        require(v in crown, "{} is matched to {}, which is not taken", u, v)
    require(len({v for pair in matching for v in pair}) == 2 * len(matching), "the pairs overlap")
    require_same({u for u, _ in matching}, neighbours(graph, crown), "the matched neighbours")
    return taking(graph, crown)


def _packing(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    members, needed = check_standing(witness, state)
    if "u" in witness:
        u = witness.vertex("u")
        require(len(members - graph[u]) < needed, "taking {} would leave enough members", u)
        return dropping(graph, u, at_least=2)
    require(len(members) == needed, f"the constraint needs {needed} of {len(members)}, not all")
    require_independent(graph, members)
    return taking_without_swaps(graph, members)


def _fold(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    v, a, b = map(witness.vertex, "vab")
    require(a != b and graph[v] == {a, b}, "{} has the neighbours {}", v, graph[v])
    if b in graph[a]:
        return taking(graph, {v})
    return _merging(graph, Deferral({a}, {b}, {v}))


def _twin(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    u, v, shared = witness.vertex("u"), witness.vertex("v"), witness.vertices("shared")
    twins = u != v and len(shared) == 3 and graph[u] == graph[v] == shared
    require(twins, "{} and {} are not twins with the neighbours {}", u, v, shared)
    if inner_edge(graph, shared):
        return taking(graph, {u, v})
    kept = step.record("defer").vertices("test")
    require(len(kept) == 1 and kept < shared, "'test' must be one of the shared neighbours")
    return _merging(graph, Deferral(kept, shared - kept, {u, v}))


def _merging(graph: Graph, deferral: Deferral) -> Effects:
    """The vertex in `test` stays, and inherits the neighbours of those in `hit`."""
    inherited = neighbours(graph, deferral.hit) - deferral.miss
    return Effects(defer=deferral, join=(deferral.test, inherited))


def _funnel(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    u, v = witness.vertex("u"), witness.vertex("v")
    require_edge(graph, u, v)
    witness.expect_vertices("clique", graph[v] - {u})
    require_clique(graph, graph[v] - {u})
    return _alternative(graph, {v}, {u})


def _desk(state: State, witness: Record, step: Record) -> Effects:
    graph = state.graph
    a, b = witness.vertices("a"), witness.vertices("b")
    for pair, other in ((a, b), (b, a)):
        require(len(pair) == 2, "each side of a desk has two vertices")
        require_independent(graph, pair)
        for v in pair:
            require(other <= graph[v], "{} is not next to both of {}", v, other)
            require(len(graph[v]) in (3, 4), "the degree of {} is not 3 or 4", v)
        off_cycle = neighbours(graph, pair) - other
        require(len(off_cycle) <= 2, "{} has more than two neighbours off the cycle", pair)
    common = neighbours(graph, a) & neighbours(graph, b)
    require(not common, "{} and {} are both next to {}", a, b, common)
    return _alternative(graph, a, b)


def _alternative(graph: Graph, a: set[int], b: set[int]) -> Effects:
    near_a, near_b = neighbours(graph, a) - b, neighbours(graph, b) - a
    only_a, only_b = near_a - near_b, near_b - near_a
    return Effects(drop=near_a & near_b, defer=Deferral(only_a, b, a), join=(only_a, only_b))


REDUCTION_CHECKS: dict[str, Callable[[State, Record, Record], Effects]] = {
    "degree-one": _degree_one,
    "domination": _domination,
    "unconfined": _unconfined,
    "lp": _lp,
    "packing": _packing,
    "fold": _fold,
    "twin": _twin,
    "funnel": _funnel,
    "desk": _desk,
}
