"""`scored`: a good cut if there is one, or else the vertex whose reasons add up to the most.

It is mislab's own, not from the paper. `catalog.score` has the weights.
"""

from mislab.catalog.score import RANKED, WEIGHTS
from mislab.compiler.fields import cold
from mislab.engine.constraints import present, still_needed
from mislab.engine.graph import N
from mislab.engine.ranking import (
    best_rated,
    edges_among_neighbours,
    of_degree_from,
    pick,
    top_degree,
)
from mislab.engine.runtime.log import begin, note, put, witness
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import parameter
from mislab.engine.sets import EMPTY, VertexSet, listed, lowest, members, only, size
from mislab.engine.state import Graph
from mislab.engine.strategies.waist import waist

NAMES = tuple(WEIGHTS)


def scored(g: Graph) -> int:
    separator = waist(g)
    if separator:
        note(g, candidates=listed(separator))
        ties = best_rated(g, separator)
        return pick(g, "separator", lowest(ties), ties)
    weigh_vertices(g)
    rated = of_degree_from(g, top_degree(g, g.alive) - parameter(g, "k"))
    ties = best_scored(g, rated)
    if g.search.recording:
        note_ranking(g, rated)
    return pick(g, "scored", lowest(ties), ties)


def score(g: Graph, v: int) -> tuple[int, int, int, int, int]:
    """v's points for: degree, constraints, neighbours, their constraints, and edges among them."""
    neighbours = their_constraints = 0
    for u in members(N(g, v)):
        neighbours += g.neighbour_points[u]
        their_constraints += g.constraint_points[u]
    return (
        weight(g, "degree") * g.degree[v],
        g.constraint_points[v],
        neighbours,
        weight(g, "neighbours-constraints") * their_constraints // 1000,
        -weight(g, "triangle") * edges_among_neighbours(g, v),
    )


def weigh_vertices(g: Graph) -> None:
    """Give each vertex its points for constraints, and its points as a neighbour.

    A constraint with little to spare is about to force something, and a neighbour of low degree is
    about to be reduced.
    """
    for u in members(g.alive):
        degree = max(1, g.degree[u])
        g.constraint_points[u] = 0
        g.neighbour_points[u] = (
            weight(g, "neighbour") // degree
            + weight(g, "neighbour-3") * (degree == 3)
            + weight(g, "neighbour-4") * (degree == 4)
            - weight(g, "neighbour-degree") * degree
        )
    for i in range(g.constraints):
        needed = still_needed(g, i)
        if needed > 0:
            spend(g, 4)
            spare = min(max(size(present(g, i)) - needed, 1), 4)
            points = g.search.weights[NAMES.index("spare-1") + spare - 1]
            for v in members(present(g, i)):
                g.constraint_points[v] += points


def weight(g: Graph, name: str) -> int:
    return g.search.weights[NAMES.index(name)]


def best_scored(g: Graph, vertices: VertexSet) -> VertexSet:
    most, ties = 0, EMPTY
    for v in members(vertices):
        a, b, c, d, e = score(g, v)
        total = a + b + c + d + e
        if total > most or not ties:
            most, ties = total, EMPTY
        if total == most:
            ties |= only(v)
    return ties


@cold
def note_ranking(g: Graph, rated: VertexSet) -> None:
    s = g.search
    for _ in range(min(RANKED, size(rated))):
        v = lowest(best_scored(g, rated))
        rated &= ~only(v)
        witness(g, ranking=listed(only(v)))
        a, b, c, d, e = score(g, v)
        begin(s, "witness", "parts", "group")
        for points in (a, b, c, d, e):
            put(s, points)
    witness(g, needs=listed(EMPTY))
    for i in range(g.constraints):
        if still_needed(g, i) > 0:
            begin(s, "witness", "needs", "group")
            put(s, g.constraint_id[i])
            put(s, still_needed(g, i))
