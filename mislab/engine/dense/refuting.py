"""Supposes that a vertex is taken and that every clique gives one, until a clique is empty."""

from mislab.engine.dense.state import Dense
from mislab.engine.sets import EMPTY, VertexSet, has, lowest, members, only, size


def refute(d: Dense, v: int, left: VertexSet, singles: VertexSet) -> VertexSet:
    """Some cliques within `left` that cannot all give a vertex once v is taken; or none.

    `singles` are the cliques of one vertex. They are forced last, which spends fewer cliques.
    """
    d.forced[0], head, tail = v, 0, 1
    singles &= left
    while head < tail or singles:
        if head == tail:
            d.forced[tail] = lowest(singles)
            singles &= ~only(d.forced[tail])
            tail += 1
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


def refute_with_spares(
    d: Dense, v: int, unused: VertexSet, singles: VertexSet, spare: VertexSet
) -> VertexSet:
    """The same, with earlier conflicts too. It is slower, so it comes second.

    A conflict's cliques sleep until one is empty. Then each of the others must give a vertex.
    """
    d.forced[0], head, tail = v, 0, 1
    singles &= unused
    left, asleep = unused | spare, spare
    while head < tail or singles:
        if head == tail:
            d.forced[tail] = lowest(singles)
            singles &= ~only(d.forced[tail])
            tail += 1
        touched = d.struck[head] = left & d.adjacent[d.forced[head]]
        head += 1
        left &= ~touched
        while touched:
            u = lowest(touched)
            clique = d.cliques[d.clique_of[u]]
            touched &= ~clique
            rest = clique & left
            if has(asleep, u):
                if not rest:
                    asleep &= ~d.conflict_of[u]
                    touched |= d.conflict_of[u] & ~clique
            elif not rest:
                involved = clique_or_conflict(d, u, spare)
                for j in range(head - 1, 0, -1):
                    if d.struck[j] & involved:
                        involved |= clique_or_conflict(d, d.forced[j], spare)
                return involved
            elif size(rest) == 1:
                d.forced[tail] = lowest(rest)
                tail += 1
    return EMPTY


def clique_or_conflict(d: Dense, v: int, spare: VertexSet) -> VertexSet:
    return d.conflict_of[v] if has(spare, v) else d.cliques[d.clique_of[v]]
