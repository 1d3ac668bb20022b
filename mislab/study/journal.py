"""The output CSV of a running study: each run is added at once, and a second start resumes."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import filelock

from mislab.study import table
from mislab.study.errors import StudyError
from mislab.study.runs import Run, Task


class Journal:
    def __init__(self, path: Path) -> None:
        if path.exists() and not path.is_file():
            raise StudyError(f"Cannot write to {path}: a study needs a plain file to resume from.")
        self._path = path = path.resolve() if path.is_symlink() else path
        self._outdated = path.parent / f"{path.stem}.outdated.csv"
        self._lock = path.parent / f"{path.name}.lock"
        self._draft = path.parent / f"{path.name}.tmp"

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """Keep a second study out, which would repeat this one's runs. A kill frees the lock."""
        lock = filelock.FileLock(self._lock, timeout=0)
        try:
            lock.acquire()
        except filelock.Timeout:
            raise StudyError(f"Another study is writing to {self._path} right now.") from None
        except OSError as error:
            raise self._unwritable(error) from error
        try:
            yield
        finally:
            lock.release()
            with contextlib.suppress(OSError):
                self._lock.unlink()

    def resume(self, tasks: Sequence[Task], note: Callable[[str], None]) -> list[Run]:
        """Bring the file in line with this study, and return the runs that it then holds."""
        try:
            data = self._path.read_bytes() if self._path.exists() else b""
            runs = self._read(data)
            current, outdated = self._sort_out(runs, tasks)
            if outdated:
                start = "" if self._outdated.exists() else table.HEADER
                _append(self._outdated, start + table.to_lines(outdated))
                note(
                    f"A graph or a custom strategy has changed since {len(outdated)} of the runs "
                    f"in {self._path} were made. They are moved to {self._outdated}."
                )
            text = table.to_csv(current)
            if text.encode() != data:
                self._draft.write_bytes(b"")
                _append(self._draft, text)
                self._draft.replace(self._path)
        except OSError as error:
            raise self._unwritable(error) from error
        return current

    def add(self, run: Run) -> None:
        try:
            _append(self._path, table.to_lines([run]))
        except OSError as error:
            raise self._unwritable(error) from error

    def _read(self, data: bytes) -> list[Run]:
        try:
            runs = table.from_csv(data, str(self._path))
            table.check_one_study(runs, str(self._path))
            if data.partition(b"\n")[0].count(b",") > table.HEADER.count(","):
                raise StudyError(f"{self._path} has added columns, which resuming would lose.")
        except StudyError as error:
            raise StudyError(f"{error} The file is unchanged; mend it or choose another.") from None
        return runs

    def _sort_out(self, runs: list[Run], tasks: Sequence[Task]) -> tuple[list[Run], list[Run]]:
        """Split off the runs of a changed graph or strategy. Other settings are refused."""
        wanted = {k: v for task in tasks for k, v in table.shared_facts(task.columns()).items()}
        current: list[Run] = []
        outdated: list[Run] = []
        for run in runs:
            facts = table.shared_facts(vars(run))
            changed = [what for what in facts if wanted.get(what, facts[what]) != facts[what]]
            for what in changed:
                if not what[0].endswith("_digest"):
                    raise StudyError(
                        f"{self._path} holds a study with other settings: {' of '.join(what)} "
                        f"was {facts[what]}, and is now {wanted[what]}. The file is unchanged; "
                        "use the same settings to resume it, or choose another file."
                    )
            (outdated if changed else current).append(run)
        return current, outdated

    def _unwritable(self, error: OSError) -> StudyError:
        return StudyError(f"Cannot write to {self._path}: {error.strerror or error}.")


def _append(path: Path, text: str) -> None:
    with path.open("ab") as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())
