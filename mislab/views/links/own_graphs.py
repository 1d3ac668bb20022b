"""How an address stands for a visitor's own graph: packed whole, or by name if it is too large.

While some visitor holds a graph, its address leads to that very object. So a reload unpacks
nothing, and finds the searches that were made on it.
"""

from weakref import WeakKeyDictionary

from mislab.graphs.current import CurrentGraph
from mislab.views.links import held
from mislab.views.links.graph_word import LinkError, pack, unpack

_fields: WeakKeyDictionary[CurrentGraph, tuple[str, str]] = WeakKeyDictionary()


class NotHeldError(LinkError):
    """The address names a large graph that this server does not have."""

    def __init__(self, reference: str) -> None:
        super().__init__(
            f"The graph “{held.title_of(reference)}” is too large for an address, and the server "
            "no longer has it. Upload it again."
        )


def field_for(current: CurrentGraph) -> dict[str, str]:
    """The field `graph`, or else `own`."""
    if current not in _fields:
        word = pack(current)
        reference = word or held.reference(current.name, (current.name, current.key))
        _fields[current] = ("graph" if word else "own", reference)
    held.register(_fields[current][1], current)
    return dict([_fields[current]])


def unpacked(word: str) -> CurrentGraph:
    current = held.find(word, CurrentGraph) or unpack(word)
    _fields.setdefault(current, ("graph", word))
    return current


def named(reference: str) -> CurrentGraph:
    current = held.find(reference, CurrentGraph)
    if current is None:
        raise NotHeldError(reference)
    return current
