"""`desk`: a square with no diagonal and few neighbours."""

from collections.abc import Iterator

from mislab.engine.graph import N, has_room, neighbours
from mislab.engine.reductions.alternative import alternative
from mislab.engine.runtime.log import witness
from mislab.engine.sets import VertexSet, listed, members, only, size
from mislab.engine.state import Graph


def desk(g: Graph, v: int) -> bool:
    """If v is a corner of a desk, some maximum set holds two opposite corners, A or B."""
    for A, B in squares(g, v):
        off_a, off_b = neighbours(g, A) & ~B, neighbours(g, B) & ~A
        if size(off_a) <= 2 and size(off_b) <= 2 and not off_a & off_b and has_room(g, v, 4):
            witness(g, a=listed(A), b=listed(B))
            alternative(g, A, B)
            return True
    return False


def squares(g: Graph, a1: int) -> Iterator[tuple[VertexSet, VertexSet]]:
    """The opposite corners of each chordless cycle a1 b1 a2 b2 whose degrees are all 3 or 4."""
    if not is_corner(g, a1):
        return
    for b1 in members(N(g, a1)):
        if not is_corner(g, b1):
            continue
        for b2 in members(N(g, a1) & ~N(g, b1)):
            if b2 > b1 and is_corner(g, b2):
                for a2 in members(N(g, b1) & N(g, b2) & ~N(g, a1) & ~only(a1)):
                    if is_corner(g, a2):
                        yield only(a1) | only(a2), only(b1) | only(b2)


def is_corner(g: Graph, v: int) -> bool:
    return 3 <= g.degree[v] <= 4
