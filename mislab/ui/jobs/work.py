"""One piece of a visitor's work, on a thread of its own, and the ways in which it ends."""

from __future__ import annotations

import gc
import logging
import sys
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Generic, Protocol, TypeVar

from mislab.ui.jobs.turns import Turns

T = TypeVar("T")

#: A job runs for this long before it has to queue, so short work never waits for long work.
HEAD_START_SECONDS = 0.5
#: How long a visitor may be disconnected, by a weak wireless network say, and keep their job.
GRACE_SECONDS = 5.0

# A job that runs Python, as it does to build a trace, makes the server wait for the interpreter
# after every read and write. One page needs hundreds of those, so the default 5 ms is too long.
sys.setswitchinterval(0.0002)
# A trace is millions of small objects, and every thread stands still while the collector visits
# them all. At the default threshold it does so again and again as a trace grows.
gc.set_threshold(50_000)


class JobContext(Protocol):
    """What the work sees. The two methods fit the solver's `cancel` and `progress`."""

    def cancelled(self) -> bool:
        """Whether the work should end now, and return what it has."""

    def report(self, progress: Any) -> None:
        """Publish progress, and wait while it is another job's turn. Call it often."""


class Job(Generic[T]):
    """Work in progress. Once it is `done`, it has a `result` or an `error`.

    A job with a `leader`, which does the same work for another visitor, waits for that one's
    result. It does the work itself only if either of them is cut short.
    """

    def __init__(
        self,
        work: Callable[[JobContext], T],
        *,
        owner: Hashable,
        turns: Turns,
        time_limit: float,
        present: Callable[[], bool],
        leader: Job[T] | None = None,
    ) -> None:
        self.owner = owner
        self.time_limit = time_limit
        self.result: T | None = None
        self.error: Exception | None = None
        self.progress: Any = None
        #: Why the work was told to end: by `stop`, by the time limit, or because its visitor left.
        self.stopped = self.timed_out = self.abandoned = False
        self._turns = turns
        self._present = present
        self._leader = leader
        self._started = self._last_seen = time.monotonic()
        self._queued_seconds = 0.0
        self._queued_since: float | None = None
        self._finished = threading.Event()
        threading.Thread(target=self._run, args=(work,), name="mislab job", daemon=True).start()

    @property
    def done(self) -> bool:
        return self._finished.is_set()

    @property
    def seconds(self) -> float:
        """How long the job has run, without the time that it spent in the queue."""
        return (self._queued_since or time.monotonic()) - self._started - self._queued_seconds

    @property
    def cut_short(self) -> bool:
        return self.stopped or self.timed_out or self.abandoned or self.error is not None

    @property
    def sharing(self) -> bool:
        """Whether other jobs have held this one up noticeably."""
        return self._queued_seconds > 1

    def wait(self, seconds: float | None = None) -> bool:
        """Block until the job is done, for at most `seconds`. Return whether it is."""
        return self._finished.wait(seconds)

    def stop(self) -> None:
        if not self.done:
            self.stopped = True

    def cancelled(self) -> bool:
        now = time.monotonic()
        if self._present():
            self._last_seen = now
        self.abandoned |= now - self._last_seen > GRACE_SECONDS
        self.timed_out |= self.seconds > self.time_limit
        return self.cut_short

    def report(self, progress: Any) -> None:
        self.progress = progress
        if self.seconds > HEAD_START_SECONDS:
            self._queued_since = since = time.monotonic()
            self._turns.take(self, give_up=self.cancelled)
            self._queued_seconds += time.monotonic() - since
            self._queued_since = None

    def _run(self, work: Callable[[JobContext], T]) -> None:
        try:
            if not self._follow():
                self.result = work(self)
        except Exception as error:
            self.error = error
            if not isinstance(error, ValueError):  # Those are messages about bad input.
                logging.getLogger(__name__).exception("A job failed")
        finally:
            self._turns.leave(self)
            self._finished.set()

    def _follow(self) -> bool:
        """Take over the leader's progress, and then its result. False if there is none to take."""
        leader, self._leader = self._leader, None
        while leader is not None and not self.cancelled():
            finished = leader.wait(0.05)
            if leader.cut_short:
                break
            self.progress = leader.progress
            if finished:
                self.result = leader.result
                return True
        return False
