"""The large objects that a visitor's addresses name: graphs, files, traces and studies."""

from collections.abc import Callable
from typing import Protocol, TypeVar

from mislab.graphs.current import CurrentGraph
from mislab.ui import visits
from mislab.ui.shell import address, messages
from mislab.views.links import held

#: What only earlier addresses name stays at hand for Back, as far as it fits into this.
_EARLIER_BYTES = 30_000_000


class Sized(Protocol):
    @property
    def nbytes(self) -> int: ...


T = TypeVar("T", bound=Sized)


def put(reference: str, thing: Sized) -> str:
    """Hold the object for this visitor. Returns the reference, for a field of the address."""
    held.register(reference, thing)
    things = _things()
    things.pop(reference, None)
    things[reference] = thing
    return reference


def get(field: str, kind: type[T], shares: Callable[[T], bool] = lambda _: True) -> T | None:
    """The object that this field names: the visitor's own, or another's that `shares` allows."""
    reference = address.get(field)
    thing = _things().get(reference)
    if not isinstance(thing, kind):
        thing = held.find(reference, kind)
        if thing is None or not shares(thing):
            return None
    put(reference, thing)
    return thing


def drop(field: str) -> None:
    """Let go of the object that this field names, though Back may ask for it."""
    _things().pop(address.get(field), None)


def report_loss(field: str, remedy: str = "Upload it again.") -> None:
    """Say so if this field names an object that the server no longer has."""
    if (reference := address.get(field)) and reference not in _things():
        text = f"The server no longer has {held.title_of(reference)}. {remedy}"
        messages.about_address("warning", text, lambda: address.change(**{field: ""}))


def own_graph() -> CurrentGraph | None:
    """The last graph that was no sample. It stays in the picker while samples are looked at."""
    return next((x for x in reversed(_things().values()) if isinstance(x, CurrentGraph)), None)


def tidy() -> None:
    """Let go of the oldest objects for which there is no room."""
    things, named, own = _things(), set(address.fields().values()), own_graph()
    room = _EARLIER_BYTES
    for reference, thing in reversed(list(things.items())):
        if reference not in named and thing is not own:
            room -= thing.nbytes
            if room < 0:
                things.pop(reference, None)


def _things() -> dict[str, Sized]:
    """By their references, the last used last."""
    return visits.kept("shelf", dict[str, Sized])
