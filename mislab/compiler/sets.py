"""Sets of small numbers: `a & b`, `a | b`, `a & ~b`, `a == b`, `if a:` and the functions below.

A set is a value, as a number is. In plain Python it is an integer with a bit for each member;
compiled, it is a row of 64-bit words. A number that has no bit in that row is an `IndexError`.
"""

import inspect
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Annotated

BitSet = Annotated[int, "bit set"]


class Empty(int):
    """Lets the compiler tell the empty set from the number 0."""


EMPTY: BitSet = Empty()
#: Stands for "no member".
NONE = -1
#: Every set has room for the numbers below this.
LEAST_ROOM = 128
#: Whether the debugging form runs. Only it keeps Python's sets to the length of compiled ones.
is_checking = ContextVar("is_checking", default=False)


def only(v: int) -> BitSet:
    """The set {v}."""
    if not 0 <= v < LEAST_ROOM:
        _check_room(v)
    return 1 << v


def has(bits: BitSet, v: int) -> bool:
    if not 0 <= v < LEAST_ROOM:
        _check_room(v)
    return bits >> v & 1 == 1


def size(bits: BitSet) -> int:
    return bits.bit_count()


def lowest(bits: BitSet) -> int:
    """The first member, or NONE."""
    return (bits & -bits).bit_length() - 1


def members(bits: BitSet) -> Iterator[int]:
    """The members in rising order, for a `for` loop."""
    while bits:
        bit = bits & -bits
        yield bit.bit_length() - 1
        bits ^= bit


def listed(bits: BitSet) -> list[int]:
    """The members, as an argument that must not be mistaken for a number."""
    return list(members(bits))


def _check_room(v: int) -> None:
    if v < 0 or (is_checking.get() and v >= 64 * _current_words()):
        raise IndexError(f"a set has no room for the number {v}")


def _current_words() -> int:
    """As in compiled code: a function's sets are those of its first parameter, or its caller's."""
    call = inspect.currentframe()
    while call is not None:
        code = call.f_code
        if code.co_argcount and code.co_filename != __file__:
            first = call.f_locals.get(code.co_varnames[0])
            if words := getattr(first, "words", 0):
                return int(words)
        call = call.f_back
    return 0
