"""Depth first, over the vertices that a node's cover leaves."""

from mislab.engine.dense.covering import branching_vertices
from mislab.engine.dense.local_search import improve_best
from mislab.engine.dense.numbering import load_in_order
from mislab.engine.dense.state import Dense, spend
from mislab.engine.sets import EMPTY, NONE, VertexSet, lowest, only, size


def search_dense(d: Dense) -> None:
    load_in_order(d)
    improve_best(d, 4 * d.order)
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
            improve_best(d, min(d.branches // 4, 100_000))


def open_node(d: Dense, depth: int, taken: VertexSet, candidates: VertexSet) -> bool:
    """True if the node has a vertex to branch on."""
    d.branches += 1
    spend(d, size(candidates))
    if depth > size(d.best):
        d.best = taken
    todo = branching_vertices(d, candidates, size(d.best) - depth)
    d.taken[depth], d.todo[depth], d.others[depth] = taken, todo, candidates & ~todo
    return bool(todo)
