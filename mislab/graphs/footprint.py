"""How much memory the reading of a file, or a search, will take, as its parts learn of it.

The figures are upper estimates of the process's growth. `benchmarks/upload_memory.py --formats`
sets them beside the real growth.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mislab.graphs.errors import TooLargeError

#: The bytes for one of each thing.
_COSTS: dict[str, float] = {
    # The unpacked file, its text, and the copies that are made of that.
    "bytes": 4,
    # What is made of one block of the text at a time.
    "bytes of a block": 80,
    "vertices": 60,
    # On top of that, where each is a Python object with an entry in several dictionaries.
    "named vertices": 300,
    "edges": 50,
    # For the readers that hold all of a file as Python objects.
    "cells of a sample": 24,
    "cells of all rows": 120,
    "brackets": 250,
    "characters in brackets": 10,
    "characters of code": 50,
    "bytes of a workbook": 10,
    "named edges": 700,
    # A search keeps a bit for each pair, several times over.
    "pairs of vertices": 0.36,
}
#: A watcher is told again once the estimate has grown by this much.
_STEP = 100_000


class _Estimate:
    def __init__(self, tell: Callable[[int], None]) -> None:
        self._tell = tell
        self._counts = dict.fromkeys(_COSTS, 0)
        self._total = self._told = 0.0

    def expect(self, things: str, count: int) -> None:
        if (more := count - self._counts[things]) > 0:
            total = self._total + more * _COSTS[things]
            if total > self._told + _STEP:
                self._tell(int(total))
                self._told = total
            self._counts[things], self._total = count, total


_estimate: ContextVar[_Estimate | None] = ContextVar("footprint", default=None)


def expect(things: str, count: int) -> None:
    """Note that there are at least so many of these things. Call it before they are made."""
    if estimate := _estimate.get():
        estimate.expect(things, count)


def has_room(things: str, count: int) -> bool:
    """As `expect`, for work that can be left out."""
    try:
        expect(things, count)
    except TooLargeError:
        return False
    return True


@contextmanager
def watched(tell: Callable[[int], None]) -> Iterator[None]:
    """Pass the bytes that the work in this block needs to `tell`, which may wait or raise."""
    token = _estimate.set(_Estimate(tell))
    try:
        yield
    finally:
        _estimate.reset(token)
