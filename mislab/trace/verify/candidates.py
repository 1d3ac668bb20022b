"""The vertices that a strategy may aim at, found afresh from the definitions."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from itertools import chain

import networkx as nx

from mislab.trace.verify.confinement import Confinement
from mislab.trace.verify.constraints import standing
from mislab.trace.verify.definitions import Graph, components, is_clique, missing_edge
from mislab.trace.verify.fields import require, row_of
from mislab.trace.verify.state import State
from mislab.trace.verify.stopping import stoppable

#: Of the vertices claimed as candidates: those that fit the definition, and those that no correct
#: search could have missed. The two differ where the paper looks for only some candidates.
Found = tuple[set[int], set[int]]


def check_candidates(state: State, reasons: Collection[str], claimed: set[int]) -> None:
    unproved = set(claimed)
    for reason in reasons:
        fitting, sure = row_of(FINDERS, reason)(state, claimed)
        require(sure <= claimed, f"the {reason} candidates {{}} are missing", sure - claimed)
        unproved -= fitting
    require(not unproved, "the candidates {} do not fit the strategy's definition", unproved)


def pieces_without(graph: Graph, w: int) -> list[set[int]]:
    """What the component of w falls into without it."""
    return [part for part in components(graph, graph.keys() - {w}) if part & graph[w]]


def _articulation(state: State, claimed: set[int]) -> Found:
    """The strategy uses up the points that it has stored before it looks for more."""
    points = set(nx.articulation_points(nx.Graph(state.graph)))
    return points, set() if claimed else points


def _almost_twins(state: State, claimed: set[int]) -> Found:
    graph = state.graph
    found = set()
    for row in graph.values():
        if len(row) == 3:
            for u in graph[min(row)]:
                if len(graph[u]) == 4 and row < graph[u]:
                    found |= graph[u] - row
    return found, found


def _almost_funnels(state: State, claimed: set[int]) -> Found:
    graph = state.graph
    found = {
        w
        for row in stoppable(graph.values())
        for pair in _obstacles(graph, row)
        for u, w in (pair, pair[::-1])
        if not is_clique(graph, row - {u})
    }
    return found, found


def _obstacles(graph: Graph, row: set[int]) -> Iterator[tuple[int, int]]:
    """Pairs without which the row is a clique. Each must hold an end of every missing edge."""
    for x in missing_edge(graph, row) or ():
        rest = row - {x}
        for y in stoppable(missing_edge(graph, rest) or rest):
            if is_clique(graph, rest - {y}):
                yield x, y


def _almost_unconfined(state: State, claimed: set[int]) -> Found:
    """Which are met depends on the order in which S grows, but for those of the first round."""
    graph = state.graph
    fitting: set[int] = set()
    sure: set[int] = set()
    for v in graph:
        grown = Confinement(graph, v)
        first = [grown.outside(child) for child in grown.extending()]
        if not first or grown.is_unconfined():
            continue
        if len(first) == 1:
            sure |= first[0]
        for w in (grown.members & claimed) - fitting - {v}:
            if Confinement(graph, v, without=w).is_unconfined():
                fitting.add(w)
    return fitting, sure


def _almost_packing(state: State, claimed: set[int]) -> Found:
    """The search may know less of the deferred vertices, and so ask less of a constraint."""
    graph, out = state.graph, state.known_out()
    fitting: set[int] = set()
    sure: set[int] = set()
    for constraint in stoppable(state.constraints.values()):
        members, most = standing(constraint, graph, out)
        if most >= 1:
            _, least = standing(constraint, graph, state.dropped)
            for needed in range(max(least, 1), most + 1):
                near = _near_to_forcing(graph, members, needed)
                fitting |= near
                if least == most:
                    sure |= near
    return fitting, sure


def _near_to_forcing(graph: Graph, members: set[int], needed: int) -> set[int]:
    spare = len(members) - needed
    if spare == 1:
        return members
    ruled_out = Counter(chain.from_iterable(graph[v] for v in members))
    tight = (u for u, count in ruled_out.items() if count == spare)
    return {w for u in tight for w in members - graph[u] if w != u}


#: The reasons whose candidates follow from the graph and the constraints alone.
FINDERS: dict[str, Callable[[State, set[int]], Found]] = {
    "articulation": _articulation,
    "almost-twin": _almost_twins,
    "almost-funnel": _almost_funnels,
    "almost-unconfined": _almost_unconfined,
    "almost-packing": _almost_packing,
}
