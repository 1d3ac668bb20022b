"""A file is read, or a graph searched, only if the budget has room for that.

Large files are read one at a time.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mislab.graphs import footprint
from mislab.graphs.errors import TooLargeError
from mislab.server import hosting, memory

#: What needs no more than this is never refused, so a class's small graphs open on a full server.
SMALL_BYTES = 2_000_000
#: What needs more than this waits until no other such file is being read.
LARGE_BYTES = 30_000_000
STOPPED = "Reading it was stopped."
_GLANCE_SECONDS = 0.1

_large = threading.Lock()


class NoRoomError(TooLargeError):
    """The server's budget has too little room for a file or a search."""

    def __init__(self, needed: int, free: int, what: str) -> None:
        budget = hosting.options.memory
        megabytes = -(-needed // 10**6)
        advice = "Try again in a few minutes, when other visitors may have left, or use"
        super().__init__(
            f"The server has too little memory for this {what}. It needs at least {megabytes:,} "
            f"MB, and {max(0, free) // 10**6:,} MB of the server's {budget:,} MB are free. "
            f"{advice if megabytes < budget else 'Use'} a smaller graph. "
            "Whoever starts mislab can give it more memory with --memory."
        )


def keep(owner: object, nbytes: int, what: str = "file") -> None:
    """Have this much booked to `owner` in all, or raise `NoRoomError`."""
    if nbytes <= SMALL_BYTES:
        memory.charge(owner, nbytes - memory.booked(owner))
    elif not memory.claim(owner, nbytes):
        hosting.give_memory_back()  # What nobody uses any more may still be booked.
        if not memory.claim(owner, nbytes):
            raise NoRoomError(nbytes, memory.free() + memory.booked(owner), what)


def admit(owner: object) -> None:
    """Raise `NoRoomError` if what is booked to `owner` has taken the server past its budget."""
    nbytes = memory.booked(owner)
    memory.charge(owner, -nbytes)
    keep(owner, nbytes)


@contextmanager
def searching(owner: object) -> Iterator[None]:
    """Book to `owner` what the searches in this block need. One that does not fit is refused."""
    try:
        with footprint.watched(lambda nbytes: keep(owner, nbytes, "search")):
            yield
    finally:
        memory.release(owner)


class _Reservation:
    def __init__(self, cancelled: Callable[[], bool] | None) -> None:
        self._cancelled = cancelled
        self.is_large = False
        self.refusal: TooLargeError | None = None

    def grow(self, nbytes: int) -> None:
        try:
            if self.refusal is None:
                self._wait(nbytes)
                keep(self, nbytes)
        except TooLargeError as error:
            self.refusal = error
        if self.refusal:
            raise self.refusal

    def _wait(self, nbytes: int) -> None:
        while self._cancelled and nbytes > LARGE_BYTES and not self.is_large:
            if self._cancelled():
                raise TooLargeError(STOPPED)
            if memory.free() < 0:  # The file itself is too much, so it must not be held for long.
                return
            self.is_large = _large.acquire(timeout=_GLANCE_SECONDS)


@contextmanager
def reading(cancelled: Callable[[], bool] | None = None) -> Iterator[None]:
    """Book what the reading in this block needs, or raise `NoRoomError` before it is taken.

    A job passes `cancelled`, and waits for other large files until that is true. A page cannot
    wait. Charge what is kept of the file before the block ends.
    """
    reservation = _Reservation(cancelled)
    try:
        with footprint.watched(reservation.grow):
            yield
    except ValueError:
        if reservation.refusal is None:
            raise
    finally:
        if reservation.is_large:
            hosting.give_memory_back()
        memory.release(reservation)
        if reservation.is_large:
            _large.release()
    if reservation.refusal:  # A reader may have taken it for a sign of another format.
        reservation.refusal.__context__ = None  # Its frames would keep all that was read.
        raise reservation.refusal.with_traceback(None)
