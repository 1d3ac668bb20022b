"""Long jobs take turns on the cores, visitor by visitor."""

import threading
import time
from collections.abc import Callable, Hashable
from itertools import chain
from typing import Protocol

from mislab.server import hosting

TURN_SECONDS = 0.25
#: A job that has run for less than this may be about to end, so it goes before the older ones.
YOUNG_SECONDS = 2.0
#: A job that stays silent for this long, say while it waits for the compiler, forfeits its turn.
SILENCE_SECONDS = 2.0
#: For so long after another visitor has asked for a page, a job rests at each of its reports.
PAGE_SECONDS, REST_SECONDS = 0.5, 0.15


class Owned(Protocol):
    owner: Hashable

    @property
    def seconds(self) -> float:
        """How long it has run, without the time that it spent waiting."""


class Turns:
    """A round robin over visitors. One who runs three jobs gets no more time than one with one.

    A round of thirty visitors takes over seven seconds, so young jobs do not wait for it.
    """

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._changed = threading.Condition()
        #: The running jobs, each with the start of its turn.
        self._running: dict[Owned, float] = {}
        #: The waiting jobs by owner. Both levels are in the order of service.
        self._waiting: dict[Hashable, list[Owned]] = {}
        self._last_page: tuple[Hashable, float] = (None, -PAGE_SECONDS)

    def note_page(self, visitor: Hashable) -> None:
        """Pages need the interpreter too, and come first."""
        self._last_page = (visitor, time.monotonic())

    def waiting(self) -> int:
        """How many visitors wait for a turn."""
        return len(self._waiting)

    def is_crowded(self) -> bool:
        """Whether several visitors' jobs are waiting for a core."""
        return self.waiting() > 1

    def take(self, job: Owned, give_up: Callable[[], bool]) -> None:
        """Return at once during the job's turn; otherwise wait for its next, or for `give_up`."""
        visitor, asked = self._last_page
        if visitor != job.owner and time.monotonic() - asked < PAGE_SECONDS:
            time.sleep(REST_SECONDS)
        with self._changed:
            started = self._running.get(job)
            if started is not None and time.monotonic() - started < TURN_SECONDS:
                return
            self._running.pop(job, None)
            if started is not None and job.owner in self._waiting:
                self._waiting[job.owner] = self._waiting.pop(job.owner)  # Served, so last.
            self._waiting.setdefault(job.owner, []).append(job)
            self._hand_out()
            while job not in self._running and not give_up():
                self._changed.wait(TURN_SECONDS)
                self._hand_out()
            self._stop_waiting(job)

    def leave(self, job: Owned) -> None:
        with self._changed:
            self._running.pop(job, None)
            self._hand_out()

    def _hand_out(self) -> None:
        now = time.monotonic()
        self._running = {
            job: started
            for job, started in self._running.items()
            if now - started < SILENCE_SECONDS
        }
        while self._waiting and len(self._running) < self._cores:
            busy = [job.owner for job in self._running]
            job = min(
                chain.from_iterable(self._waiting.values()),
                key=lambda job: (min(job.seconds, YOUNG_SECONDS), busy.count(job.owner)),
            )
            self._stop_waiting(job)
            self._running[job] = now
            self._changed.notify_all()

    def _stop_waiting(self, job: Owned) -> None:
        line = self._waiting.get(job.owner, [])
        if job in line:
            line.remove(job)
            if not line:
                del self._waiting[job.owner]


#: The turns of all visitors of this server.
turns = Turns(hosting.cores_for_long_work())
