"""Runs `sat_solver` in a process of its own, one turn at a time.

The solver holds the interpreter lock and cannot be interrupted. A process can be ended at any
time. Between turns it waits for a line of input, so it also ends if this process does.
"""

import contextlib
import json
import logging
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Self

from mislab.solving.sat_solver import Answer

COMMAND = (sys.executable, "-P", str(Path(__file__).with_name("sat_solver.py")))
#: The time between two pauses while the solver works.
POLL_SECONDS = 0.02

_log = logging.getLogger("mislab")


class SatProcess:
    #: Set once a process has found that the library is missing.
    is_missing = False

    def __init__(self, cliques: list[list[int]], ends: list[int]) -> None:
        """The arguments are those of `sat_solver.answers`."""
        self._request = json.dumps([cliques, ends])
        self._child: subprocess.Popen[str] | None = None
        # Only a thread can wait for a pipe on every platform.
        self._waiter = ThreadPoolExecutor(1, "mislab-sat")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._child:
            self._child.kill()
        self._waiter.shutdown()
        with contextlib.suppress(OSError), self._child or contextlib.nullcontext():
            pass  # This closes the pipes, and waits for the process.

    def turn(self, pause: Callable[[], None]) -> Answer | None:
        """The solver's next answer. None if it cannot give any, which has been logged."""
        try:
            pipe = subprocess.PIPE
            self._child = self._child or subprocess.Popen(
                COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True
            )
            reply = self._waiter.submit(self._exchange, self._child)
            while not wait([reply], POLL_SECONDS).done:
                pause()
            answer = json.loads(reply.result())
        except (OSError, ValueError):
            pause()  # Ctrl-C reaches the child too, and needs no explanation.
            _log.warning("The SAT solver gave no answer, so the search goes on without it.")
            return None
        if answer is None:
            SatProcess.is_missing = True
            _log.warning(
                "python-sat is not installed or does not load, so a fast search goes without its "
                "SAT solver. The sizes are the same, but some graphs take much longer."
            )
            return None
        return answer[0], answer[1]

    def _exchange(self, child: "subprocess.Popen[str]") -> str:
        assert child.stdin is not None
        assert child.stdout is not None
        request, self._request = self._request, ""
        print(request, file=child.stdin, flush=True)
        return child.stdout.readline()
