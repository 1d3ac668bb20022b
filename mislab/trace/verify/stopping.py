"""Lets a caller follow and stop a check, even inside one long step."""

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

SECONDS = 0.05

_check: ContextVar[Callable[[], None]] = ContextVar("check", default=lambda: None)


class Stopped(Exception):
    """The caller wants the check to end."""


def check_stop() -> None:
    _check.get()()


def stoppable(items: Iterable[T]) -> Iterator[T]:
    """The items, for a loop that may take long on a large graph."""
    check = _check.get()
    for item in items:
        check()
        yield item


@contextlib.contextmanager
def stopped_by(must_stop: Callable[[], bool]) -> Iterator[None]:
    """Within this, `check_stop` asks `must_stop` at once, and then every `SECONDS`."""
    due = 0.0

    def check() -> None:
        nonlocal due
        if time.monotonic() >= due:
            if must_stop():
                raise Stopped
            due = time.monotonic() + SECONDS

    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)
