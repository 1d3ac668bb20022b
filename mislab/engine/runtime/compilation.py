"""Compiles the engine once for each processor, and says whether that has happened.

`python -m mislab.engine.compiler` compiles ahead of time.
"""

import functools
import gc
import logging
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

_lock = threading.Lock()
_code: bytes | None = None
_entries: dict[str, Callable[..., int]] = {}
_background: threading.Thread | None = None


@functools.cache
def is_available() -> bool:
    """Whether there is a compiler. If not, everything runs uncompiled, and this says so once."""
    try:
        import mislab.compiler.machine_code  # noqa: F401
    except (ImportError, OSError):
        logging.getLogger("mislab").warning(
            "mislab runs uncompiled, because llvmlite is not installed or does not load. The "
            "results are the same, but searches take about a hundred times as long."
        )
        return False
    return True


def cache_path() -> Path:
    return cache.path_for("engine", SOURCES)


def is_ready() -> bool:
    """Whether a search can start without waiting for the compiler."""
    global _code
    if _code is None and is_available():
        _code = cache.read(cache_path()) or _code
    return _code is not None or not is_available()


def ensure_ready() -> dict[str, Callable[..., int]]:
    """The compiled entry functions, if there is a compiler. Waits for it if it must."""
    with _lock:
        if not _entries and is_available():
            from mislab.compiler.machine_code import load
            from mislab.engine.runtime.entries import ENTRIES

            _entries.update(load(_compiled(), [entry.__name__ for entry in ENTRIES]))
        return _entries


def _compiled() -> bytes:
    global _code
    from mislab.compiler.machine_code import build
    from mislab.engine.runtime.entries import ENTRIES

    if not is_ready():
        with cache.turn(cache_path()):
            if not is_ready():
                _code = build(ENTRIES)
                cache.write(cache_path(), _code)
    assert _code is not None
    return _code


def wait(go_on: Callable[[], bool]) -> bool:
    """Get the engine ready, unless `go_on` turns false while the compiler works."""
    start_in_background()
    while _background is not None and _background.is_alive() and not is_ready():
        if not go_on():
            return False
        _background.join(0.05)
    ensure_ready()
    return True


def start_in_background() -> None:
    """Have another process compile, so that this one keeps its interpreter for other work."""
    global _background
    if _background is None and not is_ready():
        thread = threading.Thread(target=_compile_elsewhere, daemon=True)
        thread.start()
        _background = thread


def _compile_elsewhere() -> None:
    """The code comes back through a pipe, so no cache is needed. It is also cached, if it can be.

    If this fails, `ensure_ready` compiles here and shows the error.
    """
    global _code
    child = subprocess.run(
        [sys.executable, "-m", "mislab.engine.compiler", "--to-pipe"],
        cwd=PACKAGE.parent,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        check=False,
    )
    _code = _code or cache.unseal(child.stdout)


def main() -> None:
    gc.disable()  # The compiler makes millions of objects, and the process ends with it.
    if is_available():
        code = _compiled()
        if "--to-pipe" in sys.argv:
            sys.stdout.buffer.write(cache.seal(code))
