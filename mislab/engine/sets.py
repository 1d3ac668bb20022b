"""Sets of vertices: `a & b`, `a | b`, `a & ~b`, `a == b`, `if a:` and these functions.

only(v)      the set {v}                has(s, v)    whether v is in s
size(s)      the number of members      lowest(s)    the first member, or NONE
members(s)   for a `for` loop           listed(s)    the members, for a witness

A set is a value, as a number is. NONE stands for "no vertex"; `only` and `has` refuse it.
"""

from mislab.compiler.sets import EMPTY, NONE, BitSet, has, listed, lowest, members, only, size

__all__ = ["EMPTY", "NONE", "VertexSet", "has", "listed", "lowest", "members", "only", "size"]

VertexSet = BitSet
