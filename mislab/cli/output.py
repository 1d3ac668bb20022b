"""Results go to standard output, and all else to standard error."""

import contextlib
import os
import sys
from collections.abc import Iterator

_OUT, _ERR = 1, 2


def show(text: str, end: str = "\n") -> None:
    """Write a result at once, so that a failure is reported with its cause."""
    try:
        print(text, end=end, flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        discard_results()
        raise OSError(f"Cannot write to standard output: {error.strerror or error}.") from error


def discard_results() -> None:
    """Python would try again at its exit to write what is left, and report that failure too."""
    with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), sys.stdout.fileno())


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
