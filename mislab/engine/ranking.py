"""What strategies share: the order among candidates, and how a choice is announced."""

from typing import Any

from mislab.engine.graph import N
from mislab.engine.runtime.log import note, note_word, witness
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import REASONS
from mislab.engine.sets import EMPTY, NONE, VertexSet, listed, members, only, size
from mislab.engine.state import Graph


def top_degree(g: Graph, vertices: VertexSet) -> int:
    degree = 0
    for v in members(vertices):
        degree = max(degree, g.degree[v])
    return degree


def of_degree_from(g: Graph, least: int) -> VertexSet:
    found = EMPTY
    for v in members(g.alive):
        if g.degree[v] >= least:
            found |= only(v)
    return found


def edges_among_neighbours(g: Graph, v: int) -> int:
    spend(g, g.degree[v])
    ends, around = 0, N(g, v)
    for u in members(around):
        ends += size(around & g.adjacent[u])
    return ends // 2


def best_rated(g: Graph, vertices: VertexSet) -> VertexSet:
    """Those of highest degree and, among them, with the fewest edges among their neighbours."""
    degree = top_degree(g, vertices)
    fewest, ties = degree * degree, EMPTY
    for v in members(vertices):
        if g.degree[v] == degree:
            edges = edges_among_neighbours(g, v)
            if edges < fewest:
                fewest, ties = edges, EMPTY
            if edges == fewest:
                ties |= only(v)
    return ties


def pick(g: Graph, reason: str, v: int, ties: VertexSet) -> int:
    """Announce the choice of v. `ties` are all that the strategy rates as high."""
    s = g.search
    s.reason = REASONS.index(reason)
    s.reasons[s.reason] += 1
    note_word(g, "", "reason", reason)
    note(g, ties=listed(ties))
    return v


def because(g: Graph, w: int, **parts: Any) -> None:
    """Say why w is a candidate. If w is chosen, the first such witness goes into the trace."""
    if w == g.search.explaining:
        witness(g, **parts)
        g.search.explaining = NONE


def could_add(g: Graph, found: VertexSet, vertices: VertexSet) -> bool:
    """Whether candidates among these would tell anything new: the first, or an eligible one."""
    return not found or bool(vertices & g.eligible & ~found)
