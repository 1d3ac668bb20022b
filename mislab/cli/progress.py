"""While a command reads or searches: its line of progress, and Ctrl-C."""

from __future__ import annotations

import contextlib
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mislab.solving.result import Progress


@contextlib.contextmanager
def interruptible() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C asks the search to stop. A second one ends the program."""
    asked = threading.Event()

    def ask(*_: object) -> None:
        asked.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, ask)
    try:
        yield asked.is_set
    finally:
        signal.signal(signal.SIGINT, previous)


@contextlib.contextmanager
def status_line(describe: Callable[[Any], str]) -> Iterator[Callable[[Any], None]]:
    """One line that rewrites itself on a terminal. A log gets ever fewer, down to six a minute."""
    live = sys.stderr.isatty()
    last, wait, width = time.monotonic(), 0.5 if live else 1, 0

    def show(progress: object) -> None:
        nonlocal last, wait, width
        if time.monotonic() - last >= wait:
            line = describe(progress)
            last, width = time.monotonic(), max(width, len(line))
            wait = wait if live else min(2 * wait, 10)
            print(line.ljust(width * live), end="\r" if live else "\n", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if live and width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)


def searching(progress: Progress) -> str:
    from mislab.engine.runtime import compilation
    from mislab.solving.result import Reducing

    if progress.branches == 0 and not compilation.is_ready():
        return f"Compiling the solver. That happens once, and takes {compilation.DURATION}."
    doing = f"{progress.branches:,} branchings"
    if isinstance(progress, Reducing):
        doing = f"reducing, {progress.vertices_left:,} vertices left"
    return (
        f"{progress.seconds:.0f} s: {doing}, best {progress.size}, at most {progress.upper_bound}"
    )
