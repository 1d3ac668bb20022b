"""Keeps the engine's machine code in a file, named after all that the code depends on.

The file starts with a digest of the rest. One that is damaged counts as missing, and is replaced.
"""

import contextlib
import hashlib
import os
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from mislab.engine.runtime.native.machine_code import processor

PACKAGE = Path(__file__).parents[2]
#: Besides the engine's own files, these give it tables.
TABLES = ("catalog", "trace/skeleton.py")


@cache
def _name() -> str:
    digest = hashlib.sha256(repr(processor()).encode())
    for place in (PACKAGE / part for part in ("engine", *TABLES)):
        for source in sorted(place.rglob("*.py")) if place.is_dir() else [place]:
            digest.update(source.read_bytes())
    return f"engine-{digest.hexdigest()[:20]}.bin"


def path() -> Path:
    from platformdirs import user_cache_path

    folder = os.environ.get("MISLAB_CACHE_DIR") or user_cache_path("mislab", appauthor=False)
    return Path(folder) / _name()


def seal(code: bytes) -> bytes:
    return hashlib.sha256(code).digest() + code


def unseal(data: bytes) -> bytes | None:
    code = data[hashlib.sha256().digest_size :]
    return code if code and seal(code) == data else None


def read() -> bytes | None:
    try:
        return unseal(path().read_bytes())
    except OSError:
        return None


def write(code: bytes) -> None:
    """If this fails, the next process compiles again."""
    with contextlib.suppress(OSError), tempfile.TemporaryDirectory(dir=path().parent) as folder:
        draft = Path(folder, "engine")
        draft.write_bytes(seal(code))
        draft.replace(path())


@contextlib.contextmanager
def turn() -> Iterator[None]:
    """Of several processes that find no file, one compiles and the others wait for it."""
    from filelock import FileLock

    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError, NotImplementedError):
            path().parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path().with_suffix(".lock")))
        yield
