"""Write a user's file so that a failure leaves the earlier one whole, and names the file."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterator
from pathlib import Path


class SaveError(OSError):
    """A file cannot be written. The message names it, and the cause."""


def check_writable(path: Path) -> None:
    """Refuse before long work what `save` would refuse after it. Nothing is changed."""
    with naming(path):
        if path.is_dir() or not path.parent.is_dir():
            raise OSError("name a file in a folder that exists")
        if path.is_file():
            path.open("ab").close()
        elif not path.exists():
            draft = _draft(path.resolve())
            draft.touch()
            draft.unlink()


def save(path: Path, data: bytes) -> None:
    """Give the file this content, whole or not at all. It keeps its rights, and links to it."""
    with naming(path):
        if path.exists() and not path.is_file():  # A pipe or a device.
            path.write_bytes(data)
            return
        try:
            _replace(path.resolve(), data)
        except OSError as error:
            # A file can be writable though its folder is not, or be mounted by itself.
            if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY):
                raise
            if not path.exists():
                raise
            _overwrite(path, data)


def append(path: Path, data: bytes) -> None:
    """Add to the end of a file, whole or not at all, and wait until it is on the disk."""
    with path.open("ab", buffering=0) as file:
        length, rest = file.tell(), memoryview(data)
        try:
            while rest:
                rest = rest[file.write(rest) :]
            os.fsync(file.fileno())
        except OSError:
            file.truncate(length)
            raise


@contextlib.contextmanager
def naming(path: Path) -> Iterator[None]:
    """Turn the system's errors into one that names the file that the user asked for."""
    try:
        yield
    except (SaveError, BrokenPipeError):
        raise
    except OSError as error:
        cause = f"{error.strerror or error}."
        if isinstance(error, PermissionError) and os.path.isfile(path) and os.access(path, os.W_OK):
            cause += " If another program has it open, as Excel may, close it there."
        raise SaveError(f"Cannot write to {path}: {cause}") from error


def _replace(path: Path, data: bytes) -> None:
    draft = _draft(path)
    try:
        append(draft, data)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _overwrite(path: Path, data: bytes) -> None:
    """Grow the file first, so that a full disk shows before any of its content is touched."""
    append(path, data[path.stat().st_size :])
    with path.open("r+b") as file:
        file.write(data)
        file.truncate()


def _draft(path: Path) -> Path:
    return path.with_name(f".mislab-{os.urandom(6).hex()}.tmp")
