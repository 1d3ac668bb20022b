"""The kinds of field that a record may have, and where each lies in its compiled form."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_origin, get_type_hints

from mislab.compiler.sets import BitSet

#: Narrow entries for long lists.
Int32 = Annotated[int, 32]
Int8 = Annotated[int, 8]
#: A number or a string, which compiled code only writes.
Word = Annotated[int | str, "word"]
#: A Python function. Compiled code can call it, and an exception passes through that code.
Callback = Callable[[], None]

Item = TypeVar("Item")
#: A list of numbers or sets that a callback may lengthen, and so move.
Growing = Annotated[list[Item], "growing"]
Function = TypeVar("Function", bound=Callable[..., Any])

BITS: dict[Any, int] = {int: 64, Word: 64, Int32: 32, Int8: 8}
#: Sets of up to 128, 256 and 512 members get code of their own. These are their 64-bit words.
WIDTHS = (2, 4, 8)
#: Longer sets are worked through in chunks of so many words.
CHUNK = 8


def words_for(room: int) -> int:
    """The length of a set that has room for so many numbers."""
    chunks = -(-room // (64 * CHUNK))
    return next((words for words in WIDTHS if room <= 64 * words), CHUNK * chunks)


def cold(function: Function) -> Function:
    """Marks code that seldom runs. It is kept out of the hot loops."""
    function.is_cold = True  # type: ignore[attr-defined]
    return function


@dataclass(frozen=True)
class Field:
    """A field takes one 64-bit slot: a number, or else the address of what it holds."""

    slot: int
    #: A key of BITS, BitSet, Callback or a record class.
    holds: Any
    is_list: bool
    grows: bool


@cache
def fields(record: type) -> dict[str, Field]:
    found = {}
    for slot, (name, hint) in enumerate(get_type_hints(record, include_extras=True).items()):
        grows = "growing" in getattr(hint, "__metadata__", ())
        plain = get_args(hint)[0] if grows else hint
        is_list = get_origin(plain) is list
        found[name] = Field(slot, get_args(plain)[0] if is_list else plain, is_list, grows)
    return found


def has_sets(record: type) -> bool:
    """Such a record gives the length of all its sets in its field `words`."""
    return any(field.holds is BitSet for field in fields(record).values())
