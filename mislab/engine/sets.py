"""Sets of vertices: `a & b`, `a | b`, `a & ~b`, `a == b`, `if a:` and the functions below.

A set is a value, as a number is. In plain Python it is an integer with a bit for each vertex;
compiled, it is a row of machine words.
"""

from collections.abc import Iterator
from typing import Annotated

VertexSet = Annotated[int, "vertex set"]


class Empty(int):
    """Lets the compiler tell the empty set from the number 0."""


EMPTY: VertexSet = Empty()
#: Stands for "no vertex".
NONE = -1


def only(v: int) -> VertexSet:
    """The set {v}."""
    return 1 << v


def has(vertices: VertexSet, v: int) -> bool:
    return vertices >> v & 1 == 1


def size(vertices: VertexSet) -> int:
    return vertices.bit_count()


def lowest(vertices: VertexSet) -> int:
    """The first member, or NONE."""
    return (vertices & -vertices).bit_length() - 1


def members(vertices: VertexSet) -> Iterator[int]:
    """The members in rising order, for a `for` loop."""
    while vertices:
        bit = vertices & -vertices
        yield bit.bit_length() - 1
        vertices ^= bit


def listed(vertices: VertexSet) -> list[int]:
    """The members, for a witness, where a set must not be mistaken for a vertex."""
    return list(members(vertices))
