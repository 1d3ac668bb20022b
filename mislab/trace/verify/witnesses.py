"""The witness that a targeted choice of the vertex w gives for its reason."""

from collections.abc import Callable

from mislab.trace.verify.candidates import pieces_without
from mislab.trace.verify.confinement import follow_chain
from mislab.trace.verify.constraints import check_standing
from mislab.trace.verify.definitions import (
    is_clique,
    neighbours,
    require_clique,
    require_edge,
    require_partition,
)
from mislab.trace.verify.fields import Record, require
from mislab.trace.verify.scores import check_parts
from mislab.trace.verify.state import State


def _articulation(state: State, witness: Record, w: int) -> None:
    pieces = pieces_without(state.graph, w)
    require(len(pieces) > 1, "{} is no articulation point", w)
    claimed = sorted(map(sorted, witness.groups("pieces")))
    require(claimed == sorted(map(sorted, pieces)), "these are not the pieces that {} joins", w)


def _separator(state: State, witness: Record, w: int) -> None:
    sides, separator = witness.groups("sides"), witness.vertices("separator")
    require(len(sides) == 2, "a separator has two sides")
    require(w in separator, "{} is not in the separator", w)
    require_partition([*sides, separator], state.graph, "the sides and the separator")
    reached = neighbours(state.graph, sides[0]).intersection(sides[1])
    require(not reached, "an edge crosses from one side to {}", reached)
    require(len(separator) <= witness.number("size"), "the separator is larger than its 'size'")


def _almost_twin(state: State, witness: Record, w: int) -> None:
    graph = state.graph
    u, v = witness.vertex("u"), witness.vertex("v")
    witness.expect_vertices("shared", graph[v])
    fits = len(graph[v]) == 3 and w not in graph[v] and graph[u] == graph[v] | {w}
    require(fits, "{} and {} would not be twins without {}", u, v, w)


def _almost_funnel(state: State, witness: Record, w: int) -> None:
    graph = state.graph
    u, v = witness.vertex("u"), witness.vertex("v")
    require_edge(graph, u, v)
    require(not is_clique(graph, graph[v] - {u}), "{} and {} are a funnel already", u, v)
    witness.expect_vertices("clique", graph[v] - {u, w})
    require_clique(graph, graph[v] - {u, w})


def _almost_unconfined(state: State, witness: Record, w: int) -> None:
    grown, child = follow_chain(state.graph, witness), witness.vertex("child")
    grown.require_child(child, outside={w})
    others = grown.extending() - {child}
    require(not others, "{} is not the only child that extends S: so does {}", child, others)
    require(not grown.is_unconfined(), "{} is unconfined already", witness.vertex("v"))


def _almost_packing(state: State, witness: Record, w: int) -> None:
    members, needed = check_standing(witness, state)
    if "u" in witness:
        u = witness.vertex("u")
        members -= state.graph[u]
        require(len(members) == needed, f"taking {{}} would not leave exactly {needed}", u)
        members.discard(u)
    else:
        require(len(members) == needed + 1, "the constraint has not exactly one member to spare")
    require(w in members, "{} is not among the members {} that matter", w, members)


WITNESS_CHECKS: dict[str, Callable[[State, Record, int], None]] = {
    "articulation": _articulation,
    "separator": _separator,
    "almost-twin": _almost_twin,
    "almost-funnel": _almost_funnel,
    "almost-unconfined": _almost_unconfined,
    "almost-packing": _almost_packing,
    "scored": check_parts,
}
