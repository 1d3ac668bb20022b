"""A search without reductions, for `fast` on dense graphs, where the rules do not pay.

To beat the best set, a node must add more than r vertices. It covers what it can with r cliques,
and sets aside further cliques that conflict with those, as `bounds.clique_conflicts` does. Only
the vertices that are left can lead to a better set, so only they are branched on. This follows the
clique solvers of Li, Jiang and Manyà (MoMC) and of San Segundo and others (BBMCX).
"""

from mislab.engine.runtime.fields import Callback, Int32
from mislab.engine.sets import EMPTY, NONE, VertexSet, lowest, members, only, size
from mislab.engine.strategies.random import MODULUS, MULTIPLIER


class Dense:
    """The graph and the stack. A list has an entry for each vertex."""

    order: int
    words: int
    #: The ends of the edges.
    ends: list[Int32]
    end_count: int
    adjacent: list[VertexSet]
    everything: VertexSet
    best: VertexSet
    branches: int
    random: int
    pause: Callback
    budget: int

    #: By depth: what was taken, the vertices to branch on, and the others that a child may use.
    taken: list[VertexSet]
    todo: list[VertexSet]
    others: list[VertexSet]

    #: The cover of the current node, and which of its cliques holds each vertex.
    cliques: list[VertexSet]
    clique_of: list[int]
    #: A supposition's chain: each forced vertex, and what it struck out.
    forced: list[int]
    struck: list[VertexSet]
    #: In the local search: when each vertex may come back.
    tabu: list[int]


def search_dense(d: Dense) -> None:
    for i in range(0, d.end_count, 2):
        d.adjacent[d.ends[i]] |= only(d.ends[i + 1])
        d.adjacent[d.ends[i + 1]] |= only(d.ends[i])
    for v in range(d.order):
        d.everything |= only(v)
    wander(d, 4 * d.order)
    depth = 0
    open_node(d, 0, EMPTY, d.everything)
    while depth >= 0:
        v = lowest(d.todo[depth])
        if v == NONE:
            depth -= 1
            continue
        d.todo[depth] &= ~only(v)
        candidates = d.others[depth] & ~d.adjacent[v]
        d.others[depth] |= only(v)
        depth += open_node(d, depth + 1, d.taken[depth] | only(v), candidates)
        if d.branches & (d.branches - 1) == 0:  # A search that lasts is worth a better start.
            wander(d, min(d.branches // 4, 100_000))


def open_node(d: Dense, depth: int, taken: VertexSet, candidates: VertexSet) -> bool:
    """True if the node has a vertex to branch on."""
    d.branches += 1
    spend(d, size(candidates))
    if depth > size(d.best):
        d.best = taken
    todo = branching_vertices(d, candidates, size(d.best) - depth)
    d.taken[depth], d.todo[depth], d.others[depth] = taken, todo, candidates & ~todo
    return bool(todo)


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
    todo = unused = singles = EMPTY
    for c in range(r):
        unused |= d.cliques[c]
        singles |= d.cliques[c] if size(d.cliques[c]) == 1 else EMPTY
        for u in members(d.cliques[c]):
            d.clique_of[u] = c
    while left and unused:
        clique, conflict = greedy_clique(d, left), EMPTY
        left &= ~clique
        spend(d, 4 * r)
        for v in members(clique):
            involved = refute(d, v, unused, singles)
            conflict |= involved
            todo |= EMPTY if involved else only(v)
        unused &= ~conflict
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


def refute(d: Dense, v: int, left: VertexSet, singles: VertexSet) -> VertexSet:
    """Some cliques within `left` that cannot all give a vertex once v is taken; or none.

    `singles` are the cliques of one vertex, which is forced from the start.
    """
    d.forced[0], head, tail = v, 0, 1
    for u in members(singles & left):
        d.forced[tail] = u
        tail += 1
    while head < tail:
        struck = d.struck[head] = left & d.adjacent[d.forced[head]]
        head += 1
        for u in members(struck):
            left &= ~only(u)
            rest = d.cliques[d.clique_of[u]] & left
            if size(rest) > 1:
                continue
            if rest:
                d.forced[tail] = lowest(rest)
                tail += 1
                continue
            involved = d.cliques[d.clique_of[u]]
            for j in range(head - 1, 0, -1):
                if d.struck[j] & involved:
                    involved |= d.cliques[d.clique_of[d.forced[j]]]
            return involved
    return EMPTY


def wander(d: Dense, moves: int) -> None:
    """A local search for a good first set: add a vertex, or else swap one in for its neighbours."""
    current = d.best
    for v in range(d.order if moves else 0):
        d.tabu[v] = 0
    for move in range(moves):
        once = twice = EMPTY
        for u in members(current):
            twice |= once & d.adjacent[u]
            once |= d.adjacent[u]
        outside = d.everything & ~current
        v = draw(d, outside & ~once, move)
        v = draw(d, outside & ~twice, move) if v == NONE and move % 64 else v
        v = draw(d, outside, move) if v == NONE else v
        if v != NONE:
            for u in members(current & d.adjacent[v]):
                d.tabu[u] = move + 7
            current = current & ~d.adjacent[v] | only(v)
        if size(current) > size(d.best):
            d.best = current
        spend(d, size(current))


def draw(d: Dense, vertices: VertexSet, move: int) -> int:
    """One of the vertices that may come back, at random; or NONE."""
    chosen, highest = NONE, 0
    for v in members(vertices):
        d.random = d.random * MULTIPLIER % MODULUS
        if d.tabu[v] <= move and d.random > highest:
            chosen, highest = v, d.random
    return chosen


def spend(d: Dense, rows: int) -> None:
    d.budget -= (rows + 1) * d.words
    if d.budget <= 0:
        d.pause()
