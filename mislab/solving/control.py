"""Runs a task for a caller: chooses the engine's form, keeps the time, reports, and stops it."""

import contextlib
import math
import numbers
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from mislab.catalog.settings import SettingsError
from mislab.compiler.memory import Form
from mislab.engine.runtime import compilation
from mislab.engine.runtime.machine import Stop
from mislab.solving.result import Progress

#: Before the first compile, a graph of at most this many vertices is tried uncompiled for so long.
UNCOMPILED_VERTICES = 1_000
UNCOMPILED_SECONDS = 3.0

_uncompiled_seconds = 0.0


@dataclass(frozen=True, kw_only=True)
class Control:
    """How a caller follows and ends a search, whatever its method."""

    #: In seconds, without compilation.
    time_limit: float | None = None
    #: Called many times a second. It may block; that time is not counted.
    progress: Callable[[Progress], None] | None = None
    #: Asked as often. If it returns true, the search stops as at a time limit.
    cancel: Callable[[], bool] | None = None
    #: "auto" does not wait for the compiler if the search is short without it. "python" is for
    #: debugging: it also checks indices, and that numbers would fit when compiled.
    engine: Literal["auto", "compiled", "python"] = "auto"

    def __post_init__(self) -> None:
        limit = self.time_limit
        if limit is not None and not (isinstance(limit, numbers.Real) and limit >= 0):
            raise SettingsError(f"The time limit must be 0 or more seconds, not {limit!r}.")


class Task(ABC):
    """Work for the engine. It knows nothing of time, and lets a `Stop` pass."""

    #: False while a Stop would leave it with nothing to give.
    can_stop = True

    @abstractmethod
    def run(self, pause: Callable[[], None]) -> None:
        """Work to the end, and call `pause` many times a second."""

    @abstractmethod
    def progress(self) -> Progress:
        """Where it stands, in a pause. The time is left out."""


T = TypeVar("T", bound=Task)


class _TooSlow(Exception):
    """Ends an uncompiled attempt, so that the task starts again compiled."""


class Supervisor:
    """Runs one task."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._time_limit = math.inf if control.time_limit is None else control.time_limit
        #: How long the current attempt may take before it counts as too slow.
        self._patience = math.inf
        self._was_cancelled = False
        self._started = time.perf_counter()
        self.form: Form = "plain"
        #: Whether the task ran to its end.
        self.is_done = False

    def run(
        self, start: Callable[[Form], T], order: int, on_pause: Callable[[T], None] | None = None
    ) -> T:
        """Run what `start` makes, for a graph of this order, until it ends or is stopped."""
        global _uncompiled_seconds

        def attempt(form: Form, patience: float = math.inf) -> T:
            self.form, self._patience, self._started = form, patience, time.perf_counter()
            task = start(form)
            with contextlib.suppress(Stop):
                task.run(lambda: self._pause(task, on_pause))
                self.is_done = True
            return task

        engine = self._control.engine
        if engine == "python":
            return attempt("checked")
        if engine == "auto" and order <= UNCOMPILED_VERTICES and not compilation.is_ready():
            try:
                return attempt("plain", min(UNCOMPILED_SECONDS, self._time_limit))
            except _TooSlow:
                pass  # The compiled engine makes the same search.
            finally:  # Many short searches are worth compiling for, just as one long search is.
                _uncompiled_seconds += self.seconds()
                if _uncompiled_seconds > UNCOMPILED_SECONDS:
                    compilation.start_in_background()
        is_ready = compilation.wait(lambda: self._goes_on_waiting(order))
        return attempt("compiled" if is_ready and compilation.is_available() else "plain")

    def seconds(self) -> float:
        return time.perf_counter() - self._started

    def report(self, progress: Progress) -> None:
        if self._control.progress:
            seconds = self.seconds()
            self._control.progress(replace(progress, seconds=seconds))
            self._started = time.perf_counter() - seconds

    def _pause(self, task: T, on_pause: Callable[[T], None] | None) -> None:
        if self._control.progress:
            self.report(task.progress())
        if on_pause:
            on_pause(task)
        if not task.can_stop:
            return
        if self._is_cancelled():
            raise Stop
        if (seconds := self.seconds()) >= self._patience:
            raise _TooSlow
        if seconds >= self._time_limit:
            raise Stop

    def _goes_on_waiting(self, order: int) -> bool:
        self._started = time.perf_counter()
        self.report(Progress(0, 0, order, 0))
        return not self._is_cancelled()

    def _is_cancelled(self) -> bool:
        cancel = self._control.cancel
        self._was_cancelled = self._was_cancelled or bool(cancel and cancel())
        return self._was_cancelled
