"""How an address stands for a visitor's own graph: packed whole, or by name if it is too large.

While some visitor holds a graph, its address leads to that very object. So a reload unpacks
nothing, and finds the searches that were made on it.
"""

from __future__ import annotations

import hashlib
from weakref import WeakKeyDictionary, WeakValueDictionary

from mislab.views.current import CurrentGraph
from mislab.views.links.graph_word import LinkError, pack, unpack

_DIGITS, _NAME_LENGTH = 24, 60

_fields: WeakKeyDictionary[CurrentGraph, tuple[str, str]] = WeakKeyDictionary()
_held: WeakValueDictionary[tuple[str, str], CurrentGraph] = WeakValueDictionary()


class NotHeldError(LinkError):
    """The address names a large graph that this server does not have."""

    def __init__(self, reference: str) -> None:
        super().__init__(
            f"The graph “{reference[_DIGITS + 1 :]}” is too large for an address, and the server "
            "no longer has it. Upload it again."
        )
        self.reference = reference


def field_for(current: CurrentGraph) -> dict[str, str]:
    """The field `graph`, or else `own`."""
    if current not in _fields:
        word = pack(current)
        _fields[current] = ("graph", word) if word else ("own", _reference(current))
    _held[_fields[current]] = current
    return dict([_fields[current]])


def unpacked(word: str) -> CurrentGraph:
    return _held.get(("graph", word)) or unpack(word)


def named(reference: str) -> CurrentGraph:
    current = _held.get(("own", reference))
    if current is None:
        raise NotHeldError(reference)
    return current


def _reference(current: CurrentGraph) -> str:
    """Only someone who has the graph, or was given the address, can know this."""
    digest = hashlib.sha256(ascii((current.name, current.key)).encode()).hexdigest()
    return f"{digest[:_DIGITS]}.{current.name[:_NAME_LENGTH]}"
