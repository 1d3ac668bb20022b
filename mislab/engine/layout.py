"""Reads the annotations of a record in `state`: what each field holds, and in which slot."""

from dataclasses import dataclass
from functools import cache
from typing import Any, get_args, get_origin, get_type_hints

from mislab.engine.bitset import VertexSet


@dataclass(frozen=True)
class Slot:
    index: int
    #: int, VertexSet or a record class.
    holds: Any
    is_list: bool

    @property
    def is_record(self) -> bool:
        return self.holds not in (int, VertexSet)


@cache
def slots(record: type) -> dict[str, Slot]:
    """Each field takes one 64-bit slot: a number, or else the address of what it holds."""
    found = {}
    for index, (name, hint) in enumerate(get_type_hints(record, include_extras=True).items()):
        is_list = get_origin(hint) is list
        found[name] = Slot(index, get_args(hint)[0] if is_list else hint, is_list)
    return found
