"""Lets a caller follow and stop a check, even inside one long step."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

SECONDS = 0.05

_beat: ContextVar[Callable[[], None]] = ContextVar("beat", default=lambda: None)


class Stopped(Exception):
    """The caller wants the check to end."""


def pulse() -> None:
    _beat.get()()


def pulsing(items: Iterable[T]) -> Iterator[T]:
    """The items, for a loop that may take long on a large graph."""
    beat = _beat.get()
    for item in items:
        beat()
        yield item


@contextlib.contextmanager
def heard_by(must_stop: Callable[[], bool]) -> Iterator[None]:
    """Within this, the pulse asks `must_stop` at once, and then every `SECONDS`."""
    due = 0.0

    def beat() -> None:
        nonlocal due
        if time.monotonic() >= due:
            if must_stop():
                raise Stopped
            due = time.monotonic() + SECONDS

    token = _beat.set(beat)
    try:
        yield
    finally:
        _beat.reset(token)
