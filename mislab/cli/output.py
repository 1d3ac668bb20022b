"""Results go to standard output, and all else to standard error."""

import contextlib
import os
import sys
from collections.abc import Iterator

_OUT, _ERR = 1, 2


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def warn(text: str) -> None:
    note(f"Warning: {text}")


@contextlib.contextmanager
def prints_as_notes() -> Iterator[None]:
    """Keep what a plug-in prints out of the results, also from a process that is started here."""
    with contextlib.ExitStack() as stack:
        _flush()
        with contextlib.suppress(OSError):  # One of the two may be closed.
            results = os.dup(_OUT)
            stack.callback(os.close, results)
            stack.callback(os.dup2, results, _OUT)
            os.dup2(_ERR, _OUT)
        stack.callback(_flush)
        stack.enter_context(contextlib.redirect_stdout(sys.stderr))
        yield


def _flush() -> None:
    if sys.__stdout__ is not None:
        sys.__stdout__.flush()
