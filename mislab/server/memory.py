"""The server's one budget for what visitors make it hold: recordings and graphs.

Bytes are booked to an owner, and are free again once that object has been collected.
"""

import threading
import weakref

from mislab.server import hosting

#: One owner may claim this part of what the others have left, so the last to come still gets some.
_SHARE = 1 / 8

_lock = threading.RLock()  # A collection, and so a release, can start while it is held.
_booked: dict[int, int] = {}


def charge(owner: object, nbytes: int) -> None:
    """Book this much more to `owner`, whether or not there is room."""
    key = id(owner)
    with _lock:
        if key not in _booked:
            weakref.finalize(owner, _release, key)
        _booked[key] = _booked.get(key, 0) + nbytes


def allowance(owner: object) -> int:
    """How many more bytes `owner` may take. It shrinks as the server fills."""
    own = booked(owner)
    return int((free() + own) * _SHARE) - own


def booked(owner: object) -> int:
    return _booked.get(id(owner), 0)


def used() -> int:
    with _lock:
        return sum(_booked.copy().values())


def free() -> int:
    return _budget() - used()


def fullness() -> float:
    """The part of the budget that is used. Graphs are never refused, so it can pass 1."""
    return used() / _budget()


def _budget() -> int:
    return hosting.options.memory * 10**6


def _release(key: int) -> None:
    with _lock:
        del _booked[key]
