"""Covers a node's candidates with cliques, until only a few are left to branch on."""

from mislab.engine.dense.refuting import refute, refute_with_spares
from mislab.engine.dense.state import Dense, spend
from mislab.engine.sets import EMPTY, VertexSet, lowest, members, only, size

#: A node with so many vertices to branch on is not worth a second try at each further one.
HOPELESS = 3


def branching_vertices(d: Dense, left: VertexSet, r: int) -> VertexSet:
    """Some of the vertices, without which the rest has no independent set of more than r."""
    for c in range(r):
        d.cliques[c] = greedy_clique(d, left)
        left &= ~d.cliques[c]
        if not left:
            return EMPTY
    for v in members(left):
        spend(d, r)
        if fit_in(d, v, r):
            left &= ~only(v)
    unused = singles = EMPTY
    for c in range(r):
        unused |= d.cliques[c]
        singles |= d.cliques[c] if size(d.cliques[c]) == 1 else EMPTY
        for u in members(d.cliques[c]):
            d.clique_of[u] = c
    return unrefuted(d, left, unused, singles, r)


def unrefuted(
    d: Dense, left: VertexSet, unused: VertexSet, singles: VertexSet, r: int
) -> VertexSet:
    """What remains of `left` when each of its cliques is set against the r cliques of `unused`.

    The cliques of a conflict give one vertex less than their number. They are then `spare`: they
    may serve in one more conflict, but only all together.
    """
    todo = spare = EMPTY
    while left and unused:
        clique, conflict = greedy_clique(d, left), EMPTY
        left &= ~clique
        spend(d, 4 * r)
        for v in members(clique):
            involved = refute(d, v, unused, singles)
            if not involved and spare and size(todo) < HOPELESS:
                involved = refute_with_spares(d, v, unused, singles, spare)
            conflict |= involved
            todo |= EMPTY if involved else only(v)
        unused &= ~conflict
        if conflict & spare:
            spare &= ~conflict
        elif conflict:
            d.cliques[r] = clique & ~todo
            for u in members(d.cliques[r]):
                d.clique_of[u] = r
            conflict |= d.cliques[r]
            for u in members(conflict):
                d.conflict_of[u] = conflict
            spare |= conflict
            r += 1
    return todo | left


def greedy_clique(d: Dense, fitting: VertexSet) -> VertexSet:
    clique = EMPTY
    while fitting:
        v = lowest(fitting)
        clique |= only(v)
        fitting &= d.adjacent[v]
    return clique


def fit_in(d: Dense, v: int, r: int) -> bool:
    """Put v into a clique, if need be after moving the one member that it misses to another."""
    for c in range(r):
        missed = d.cliques[c] & ~d.adjacent[v]
        if size(missed) > 1:
            continue
        if not missed:
            d.cliques[c] |= only(v)
            return True
        row = d.adjacent[lowest(missed)]
        for other in range(c + 1, r):
            if not d.cliques[other] & ~row:
                d.cliques[other] |= missed
                d.cliques[c] ^= missed | only(v)
                return True
    return False
