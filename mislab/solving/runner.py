"""Runs a search one turn at a time.

A search cannot return halfway and go on later. So it gets a thread, which waits in each pause.
That thread and its caller never work at the same time.
"""

import contextlib
import threading
from collections.abc import Callable
from contextvars import copy_context
from functools import partial
from queue import SimpleQueue

from mislab.engine.runtime.machine import Stop
from mislab.solving.outcome import Search


class Runner:
    def __init__(self, start: Callable[[], Search]) -> None:
        """The search is made at its first turn."""
        self._start = start
        self.search: Search | None = None
        self.has_ended = False
        self._thread: threading.Thread | None = None
        #: To the thread: whether to go on. From it: None after a turn, or what it has raised.
        self._orders: SimpleQueue[bool] = SimpleQueue()
        self._replies: SimpleQueue[BaseException | None] = SimpleQueue()

    def take_turn(self) -> None:
        """Let the search work up to its next pause, or to its end."""
        if self._thread is None:
            work = partial(copy_context().run, self._work)  # Its footprint is the caller's.
            self._thread = threading.Thread(target=work, name="mislab-runner", daemon=True)
            self._thread.start()
        self._orders.put(True)
        if error := self._replies.get():
            raise error

    def stop(self) -> None:
        """Raise `Stop` in its pause, and wait until its thread has ended."""
        self._orders.put(False)
        if self._thread and self._thread.is_alive():
            self._thread.join()

    def _work(self) -> None:
        try:
            with contextlib.suppress(Stop):
                self._wait()
                self.search = self._start()
                self.search.run(self._pause)
            self.has_ended = True
            self._replies.put(None)
        except BaseException as error:
            self._replies.put(error)

    def _pause(self) -> None:
        self._replies.put(None)
        self._wait()

    def _wait(self) -> None:
        if not self._orders.get():
            raise Stop
