"""Gets the engine's machine code, from the cache or from a process that compiles and tries it.

Nothing is compiled in this process, so a compiler that crashes cannot end a server. Where there is
no machine code to be had, everything runs uncompiled, and one message says why.
"""

import functools
import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path

from mislab.compiler import cache

PACKAGE = Path(__file__).parents[2]
#: What the machine code is made from: the engine, and the modules that give it tables.
SOURCES = (PACKAGE / "engine", PACKAGE / "catalog", PACKAGE / "trace" / "skeleton.py")
#: For messages.
DURATION = "about half a minute"
_COMMAND = (sys.executable, "-P", "-m", "mislab.engine.compiler", "--to-pipe")
#: The status of a Python that Ctrl-C has ended, on POSIX and on Windows.
_INTERRUPTED = (-signal.SIGINT, 0xC000013A)

_lock, _loading = threading.Lock(), threading.Lock()
_code: bytes | None = None
_entries: dict[str, Callable[..., int]] = {}
_background: threading.Thread | None = None
_has_failed = False


def is_available() -> bool:
    """Whether there is machine code, or may be soon. This turns false if the compiler fails."""
    with _lock:
        return not _has_failed and _can_run_machine_code()


@functools.cache
def _can_run_machine_code() -> bool:
    if cause := _obstacle():
        _say_uncompiled(cause)
    return not cause


def _obstacle() -> str:
    if os.environ.get("MISLAB_COMPILE") == "0":
        return "MISLAB_COMPILE is 0"
    try:
        from mislab.compiler import machine_code
    except (ImportError, OSError, MemoryError):  # ctypes gives the last for a forbidden callback.
        return "llvmlite is not installed or does not load"
    if not machine_code.may_run():
        return "this system forbids executable memory, as SELinux or systemd can"
    return ""


def _say_uncompiled(cause: str, advice: str = "") -> None:
    logging.getLogger("mislab").warning(
        "mislab runs uncompiled, because %s. The results are the same, but searches take about a "
        "hundred times as long.%s",
        cause,
        advice,
    )


def cache_path() -> Path:
    return cache.path_for("engine", SOURCES)


def is_ready() -> bool:
    """Whether a search can start without waiting for the compiler."""
    global _code
    if _code is None and is_available():
        _code = cache.read(cache_path()) or _code
    return _code is not None or not is_available()


def ensure_ready() -> dict[str, Callable[..., int]]:
    """The compiled entry functions, if there are any. Waits for the compiler if it must."""
    _wait_for_code(lambda: True)
    with _loading:
        if _code is not None and not _entries:
            use(_code)
        return _entries


def use(code: bytes) -> None:
    """Make this the machine code that compiled searches run."""
    global _code
    from mislab.compiler.machine_code import load
    from mislab.engine.runtime.entries import ENTRIES

    _entries.update(load(code, [entry.__name__ for entry in ENTRIES]))
    _code = code


def wait(go_on: Callable[[], bool]) -> bool:
    """Get the engine ready, unless `go_on` turns false while the compiler works."""
    if not _wait_for_code(go_on):
        return False
    ensure_ready()
    return True


def _wait_for_code(go_on: Callable[[], bool]) -> bool:
    while _code is None and not is_ready():
        _compiling_thread().join(0.05)
        if _code is None and not go_on():
            return False
    return True


def start_in_background() -> None:
    """Have the engine compiled if it must be, without waiting for that."""
    if not is_ready():
        _compiling_thread()


def _compiling_thread() -> threading.Thread:
    global _background
    with _lock:
        if _background is None or not _background.is_alive():
            _background = threading.Thread(target=_compile_elsewhere, daemon=True)
            _background.start()
        return _background


def _compile_elsewhere() -> None:
    """A failure is final for this process. After Ctrl-C, as in a notebook, it may try again."""
    global _has_failed
    if _code is None and is_available() and (cause := _run_compiler()):
        _say_uncompiled(cause, " `python -m mislab.engine.compiler` shows the whole error.")
        _has_failed = True


def _run_compiler() -> str:
    """Why it failed, if it did. The code comes back through a pipe, so no cache is needed."""
    global _code
    paths = os.pathsep.join(map(str, filter(None, [PACKAGE.parent, *sys.path])))
    try:
        child = subprocess.run(
            _COMMAND,
            env={**os.environ, "PYTHONPATH": paths},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
    except (OSError, TypeError, ValueError) as error:  # An embedded Python may have no executable.
        return f"the compiler cannot be started ({error})"
    _code = _code or cache.unseal(child.stdout) or cache.read(cache_path())
    if _code is not None or child.returncode in _INTERRUPTED:
        return ""
    last_words = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    if child.returncode < 0:
        last_words = signal.strsignal(-child.returncode) or ""
    return f"the compiler failed ({last_words or f'exit status {child.returncode}'})"
