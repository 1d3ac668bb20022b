"""Work on a thread of its own, the visitors who wait for it, and the ways in which it ends."""

from __future__ import annotations

import logging
import math
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, Generic, Protocol, TypeVar

from mislab.server import admission
from mislab.server.turns import Turns
from mislab.solving.control import Control

T = TypeVar("T")

#: A job runs for this long before it has to queue, so short work never waits for long work.
HEAD_START_SECONDS = 0.5
#: Work that is expected to be brief queues only after so much processor time of its own thread,
#: or so long by the clock. The clock alone says little on a busy machine, or while the work waits
#: for a library to load or for another process.
BRIEF_CPU_SECONDS, BRIEF_SECONDS = 1.0, 20.0
#: When all of its visitors have been disconnected for so long, work pauses until one is back.
GRACE_SECONDS = 5.0
_NAP_SECONDS = 0.2
#: Work that has run for so long since its last offer is taken to make no more.
_OFFER_SECONDS = 1.0


class JobContext(Protocol):
    """What the work sees. The methods fit the solver's `cancel`, `progress` and `interim`."""

    def cancelled(self) -> bool:
        """Whether the work should end now, and return what it has."""

    def report(self, progress: Any) -> None:
        """Publish progress, and wait while it is another job's turn. Call it often."""

    def offer(self, result_so_far: Callable[[], Any]) -> None:
        """Serve a visitor who has stopped shared work, so that it can go on for the others."""


def control_of(context: JobContext, time_limit: float | None = None) -> Control:
    """Has a search report to its job, and end with it."""
    return Control(time_limit=time_limit, progress=context.report, cancel=context.cancelled)


class Job(Generic[T]):
    """One visitor's claim on work in progress. Once it is `done`, it has a `result` or an `error`.

    With a `leader`, which does the same work for another visitor, the two share one run of it.
    `away` gives the seconds since the visitor was last connected. Work that is `brief` gets a
    longer head start, during which other visitors' long jobs slow down.
    """

    def __init__(
        self,
        work: Callable[[JobContext], T],
        *,
        owner: Hashable,
        turns: Turns,
        time_limit: float,
        away: Callable[[], float],
        leader: Job[T] | None = None,
        brief: bool = False,
    ) -> None:
        self.owner, self.time_limit, self.away = owner, time_limit, away
        self.brief = brief
        self.result: T | None = None
        self.error: Exception | None = None
        self.progress: Any = None
        #: Why the job was told to end: by `stop`, by the time limit, or by `abandon`.
        self.stopped = self.timed_out = self.abandoned = False
        self._finished = threading.Event()
        self._run: _Run[T]
        if leader is None or not leader._run.admit(self):
            _Run(work, turns, [self])

    @property
    def done(self) -> bool:
        return self._finished.is_set()

    @property
    def seconds(self) -> float:
        """How long the work has run, without the time that it spent waiting."""
        return self._run.seconds

    @property
    def cut_short(self) -> bool:
        return self.stopped or self.timed_out or self.abandoned or self.error is not None

    @property
    def sharing(self) -> bool:
        """Whether other jobs have held this one up noticeably."""
        return self._run.queued_seconds > 1

    def wait(self, seconds: float | None = None) -> bool:
        """Block until the job is done, for at most `seconds`. Return whether it is."""
        return self._finished.wait(seconds)

    def stop(self) -> None:
        """End the job with what the work has so far."""
        if not self.done:
            self.stopped = True

    def abandon(self) -> None:
        """End the job, whose result nobody waits for."""
        if not self.done:
            self.abandoned = True

    def _finish(self, result: T | None, error: Exception | None = None) -> None:
        self.result, self.error = result, error
        self._finished.set()


class _Run(Generic[T]):
    """One run of the work, for as long as any of its jobs wants it.

    If one of several is stopped and the work makes no `offer`, the run ends to give that job its
    result, and starts again for the others.
    """

    def __init__(self, work: Callable[[JobContext], T], turns: Turns, jobs: list[Job[T]]) -> None:
        self.owner, self._is_brief = jobs[0].owner, jobs[0].brief
        self.queued_seconds = 0.0
        self._turns, self._jobs = turns, jobs
        self._lock = threading.Lock()
        self._ending = False
        self._offered = -math.inf
        self._started = time.monotonic()
        self._waiting_since: float | None = None
        for job in jobs:
            job._run = self
        threading.Thread(target=self._main, args=(work,), name="mislab job", daemon=True).start()

    @property
    def seconds(self) -> float:
        return (self._waiting_since or time.monotonic()) - self._started

    def admit(self, job: Job[T]) -> bool:
        with self._lock:
            if not self._ending:
                job._run, job.progress = self, self._jobs[0].progress
                self._jobs = [*self._jobs, job]
            return not self._ending

    def cancelled(self) -> bool:
        for job in self._jobs:
            job.timed_out |= self.seconds > job.time_limit
        self._let_go(lambda job: job.abandoned, lambda: None)
        with self._lock:
            offers = self.seconds - self._offered < _OFFER_SECONDS
            leaving = [job.cut_short for job in self._jobs]
            self._ending |= all(leaving) or (any(leaving) and not offers)
            return self._ending

    def offer(self, result_so_far: Callable[[], T]) -> None:
        self._offered = self.seconds
        self._let_go(lambda job: job.cut_short, result_so_far)

    def report(self, progress: Any) -> None:
        for job in self._jobs:
            job.progress = progress
        is_early = time.thread_time() < BRIEF_CPU_SECONDS and self.seconds < BRIEF_SECONDS
        if self._is_brief and is_early:
            self._turns.note_page(self.owner)
        elif self.seconds > HEAD_START_SECONDS:
            self._waiting_since = since = time.monotonic()
            while min(job.away() for job in self._jobs) > GRACE_SECONDS and not self._is_urgent():
                self._turns.leave(self)
                time.sleep(_NAP_SECONDS)
            queued = time.monotonic()
            self._turns.take(self, give_up=self._is_urgent)
            self.queued_seconds += time.monotonic() - queued
            self._started += time.monotonic() - since
            self._waiting_since = None

    def _is_urgent(self) -> bool:
        return self.cancelled() or any(job.cut_short for job in self._jobs)

    def _let_go(self, leaves: Callable[[Job[T]], bool], result: Callable[[], T | None]) -> None:
        """Finish the jobs that leave, unless there would be none left."""
        with self._lock:
            leaving = list(filter(leaves, self._jobs))
            if not 0 < len(leaving) < len(self._jobs):
                return
        given = result()
        with self._lock:
            self._jobs = [job for job in self._jobs if job not in leaving]
        for job in leaving:
            job._finish(given)

    def _main(self, work: Callable[[JobContext], T]) -> None:
        result: T | None = None
        error: Exception | None = None
        try:
            with admission.searching(self):
                result = work(self)
        except ValueError as refusal:  # A message about bad input.
            error = refusal.with_traceback(None)  # Its frames would keep the search's state.
        except Exception as failure:
            error = failure
            logging.getLogger(__name__).exception("A job failed")
        finally:
            self._turns.leave(self)
            with self._lock:
                unserved = [job for job in self._jobs if self._ending and not job.cut_short]
                served = [job for job in self._jobs if job not in unserved]
                self._ending, self._jobs = True, []
            for job in served:
                job._finish(result, error)
            if unserved:
                _Run(work, self._turns, unserved)
