"""The score of the strategy `scored`, added up afresh from the graph and the catalog's weights."""

from collections import Counter

from mislab.catalog.score import PARTS, RANKED, WEIGHTS
from mislab.trace.verify.constraints import standing
from mislab.trace.verify.definitions import Graph
from mislab.trace.verify.fields import Record, require
from mislab.trace.verify.state import State
from mislab.trace.verify.stopping import stoppable


def check_parts(state: State, witness: Record, w: int) -> None:
    """The ranking starts with w, and each of its vertices has the points that it claims."""
    ranking, claimed = witness.sequence("ranking"), witness.table("parts", len(PARTS))
    require(ranking[:1] == [w], "the ranking does not start with {}", w)
    require(len(claimed) == len(ranking), "'parts' must have a row for each ranked vertex")
    tension = _tension(state, witness)
    for v, row in zip(ranking, claimed, strict=True):
        parts = _parts(state.graph, tension, v)
        for name, points in zip(PARTS, row, strict=True):
            require(points == parts[name], f"{{}} has {parts[name]} for {name}, not {points}", v)


def best_scored(state: State, witness: Record, least_degree: int) -> set[int]:
    """The vertices with the top score, once the ranking is seen to list the best in order."""
    graph, tension, ranking = state.graph, _tension(state, witness), witness.sequence("ranking")
    rated = [v for v in graph if len(graph[v]) >= least_degree]
    score = {v: sum(_parts(graph, tension, v).values()) for v in stoppable(rated)}
    best = sorted(score.values(), reverse=True)[:RANKED]
    require(list(map(score.get, ranking)) == best, "the ranking is not that of the best scores")
    return {v for v in rated if score[v] == best[0]}


def _tension(state: State, witness: Record) -> Counter[int]:
    """Each vertex's points for the open constraints that hold it.

    The search may know less of the deferred vertices than the checker, and so ask less.
    """
    rows = witness.table("needs", 2)
    needs = {row[0]: row[1] for row in rows}
    require(len(needs) == len(rows), "'needs' names a constraint twice")
    require(needs.keys() <= state.constraints.keys(), "'needs' names an unknown constraint")
    tension: Counter[int] = Counter()
    out = state.known_out()
    for number, constraint in stoppable(state.constraints.items()):
        members, least = standing(constraint, state.graph, state.dropped)
        if number not in needs:
            require(least < 1 or not members, f"the open constraint {number} is not in 'needs'")
            continue
        needed, most = needs[number], standing(constraint, state.graph, out)[1]
        fits = max(least, 1) <= needed <= most
        require(fits, f"constraint {number} does not need {needed} of its members")
        spare = max(len(members) - needed, 1)
        tension.update(dict.fromkeys(members, WEIGHTS[f"spare-{spare if spare <= 3 else 'more'}"]))
    return tension


def _parts(graph: Graph, tension: Counter[int], v: int) -> dict[str, int]:
    row = graph[v]
    shared_tension = WEIGHTS["neighbours-constraints"] * sum(tension[u] for u in row)
    return {
        "degree": WEIGHTS["degree"] * len(row),
        "constraints": tension[v],
        "neighbours": sum(_closeness(len(graph[u])) for u in row),
        "neighbours-constraints": shared_tension // 1000,
        "triangles": -WEIGHTS["triangle"] * (sum(len(graph[u] & row) for u in row) // 2),
    }


def _closeness(degree: int) -> int:
    """The points for a neighbour, which is the closer to being reduced the lower its degree is."""
    bonus = {3: WEIGHTS["neighbour-3"], 4: WEIGHTS["neighbour-4"]}.get(degree, 0)
    return WEIGHTS["neighbour"] // degree + bonus - WEIGHTS["neighbour-degree"] * degree
