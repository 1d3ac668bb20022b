"""Compiles the engine once per installation, and says whether that has happened.

Numba's cache does not notice an edit to a function in another file, so the cache folder is named
after all of the engine's sources. `python -m mislab.engine.compiler` compiles ahead of time.
"""

import gc
import hashlib
import os
import platform
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path

_lock = threading.Lock()
_entry: Callable[[int], int] | None = None
_background: threading.Thread | None = None


@cache
def cache_folder() -> Path | None:
    """Where this version of the engine is cached, or None if that folder cannot be written."""
    from platformdirs import user_cache_path

    engine = Path(__file__).parent
    digest = hashlib.sha256(
        repr((engine, sys.version, platform.machine(), version("numba"))).encode()
    )
    for source in sorted(engine.rglob("*.py")):
        digest.update(source.read_bytes())
    base = os.environ.get("MISLAB_CACHE_DIR") or user_cache_path("mislab", appauthor=False)
    folder = Path(base) / f"engine-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None


def is_ready() -> bool:
    """Whether the compiled engine can be had without waiting for the compiler."""
    folder = cache_folder()
    return _entry is not None or (folder is not None and (folder / "ready").exists())


def ensure_ready() -> Callable[[int], int]:
    """The compiled engine. Waits for the compiler, in this process or in another, if it must."""
    global _entry
    with _lock:
        if _entry is None:
            _entry = _load()
        return _entry


def _load() -> Callable[[int], int]:
    from filelock import FileLock

    from mislab.engine.native.entry import compile_engine

    folder = cache_folder()
    if folder is None or is_ready():
        return compile_engine(folder)
    with FileLock(folder / "lock"):
        entry = compile_engine(folder)
        (folder / "ready").touch()
    return entry


def wait(go_on: Callable[[], bool]) -> bool:
    """Get the compiled engine ready, unless `go_on` turns false while the compiler works."""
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
        # Without a cache, another process could not hand its work over.
        work = _compile_elsewhere if cache_folder() else ensure_ready
        thread = threading.Thread(target=work, daemon=True)
        thread.start()
        _background = thread


def _compile_elsewhere() -> None:
    """If this fails, `ensure_ready` compiles here and shows the error."""
    subprocess.run(
        [sys.executable, "-m", __name__],
        cwd=Path(__file__).parents[2],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        check=False,
    )


if __name__ == "__main__":
    gc.disable()  # The compiler makes millions of objects, and the process ends with it.
    ensure_ready()
