"""The server's one budget for what visitors make it hold: recordings, graphs and files.

Bytes are booked to an owner, and are free again once that object has been collected.
"""

import threading
import weakref

from mislab.server import hosting

#: One owner may claim this part of what the others have left, so the last to come still gets some.
_SHARE = 1 / 8

_lock = threading.RLock()  # A collection, and so a release, can start while it is held.
_booked: dict[int, int] = {}
_released = 0


def charge(owner: object, nbytes: int) -> None:
    """Book this much more to `owner`, whether or not there is room."""
    key = id(owner)
    with _lock:
        if key not in _booked:
            weakref.finalize(owner, _release, _booked, key)
        _booked[key] = _booked.get(key, 0) + nbytes


def claim(owner: object, nbytes: int) -> bool:
    """Have this much booked to `owner` in all, if there is room. Returns whether there was."""
    with _lock:
        more = nbytes - booked(owner)
        if fits := more <= max(0, free()):
            charge(owner, more)
        return fits


def release(owner: object) -> None:
    """Free what is booked to `owner`, before it is collected."""
    global _released
    with _lock:
        if nbytes := booked(owner):
            _booked[id(owner)] = 0
            _released += nbytes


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
    """The part of the budget that is used. Small things are never refused, so it can pass 1."""
    return used() / _budget()


def released() -> int:
    """All the bytes that have become free so far."""
    return _released


def _budget() -> int:
    return hosting.options.memory * 10**6


def _release(booked: dict[int, int], key: int) -> None:
    global _released
    with _lock:
        _released += booked.pop(key)
