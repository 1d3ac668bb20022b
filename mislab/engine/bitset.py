"""Sets of vertices, as bits: `a & b`, `a | b`, `a & ~b`, `if a:` and the functions below.

In plain Python a set is an integer. Compiled, it is a row of 128-bit words, and an expression is
evaluated word by word at the place where it is used (see `native.sets`). The two forms agree as
long as engine code keeps one rule:

    A local variable or a loop over `members` is a *view* of the sets that it was made from.
    Before changing those, store it in a field of the graph.
"""

from collections.abc import Iterator
from typing import Annotated

VertexSet = Annotated[int, "vertex set"]

EMPTY = 0
#: Stands for "no vertex".
NONE = -1
WORD_BITS = 128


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
    """The members in rising order."""
    while vertices:
        bit = vertices & -vertices
        yield bit.bit_length() - 1
        vertices ^= bit
