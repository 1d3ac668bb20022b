"""Keeps machine code in a file, named after all that the code depends on.

The file starts with a digest of the rest. One that is damaged counts as missing, and is replaced.
"""

import contextlib
import hashlib
import os
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

COMPILER = Path(__file__).parent


@cache
def _key(sources: tuple[Path, ...]) -> str:
    from mislab.compiler.machine_code import processor  # It needs llvmlite, which may be missing.

    digest = hashlib.sha256(repr(processor()).encode())
    for place in (COMPILER, *sources):
        for file in sorted(place.rglob("*.py")) if place.is_dir() else [place]:
            digest.update(file.relative_to(place.parent).as_posix().encode())
            digest.update(hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()[:20]


def path_for(name: str, sources: tuple[Path, ...]) -> Path:
    """The file for what this compiler makes of these files and folders, on this processor."""
    from platformdirs import user_cache_path

    folder = os.environ.get("MISLAB_CACHE_DIR") or user_cache_path("mislab", appauthor=False)
    return Path(folder) / f"{name}-{_key(sources)}.bin"


def seal(code: bytes) -> bytes:
    return hashlib.sha256(code).digest() + code


def unseal(data: bytes) -> bytes | None:
    code = data[hashlib.sha256().digest_size :]
    return code if code and seal(code) == data else None


def read(path: Path) -> bytes | None:
    try:
        return unseal(path.read_bytes())
    except OSError:
        return None


def write(path: Path, code: bytes) -> None:
    """If this fails, the next process compiles again."""
    with contextlib.suppress(OSError), tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder, "engine")
        draft.write_bytes(seal(code))
        draft.replace(path)


@contextlib.contextmanager
def turn(path: Path) -> Iterator[None]:
    """Of several processes that find no file, one compiles and the others wait for it."""
    from filelock import FileLock

    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError, NotImplementedError):
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path.with_suffix(".lock")))
        yield
