"""The output CSV of a running study: each run is added at once, and a second start resumes."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import filelock

from mislab import saving
from mislab.engine.runtime.build import FROZEN_VERTICES
from mislab.study import table
from mislab.study.errors import StudyError
from mislab.study.runs import Run, Task
from mislab.version import VERSION

Say = Callable[[str], None]
_CHANGED = "A graph, a custom strategy or the partitioner has changed"
#: Why runs are made again, by the fact that has changed. A change in any other fact is refused.
_OUTDATED_BY = {
    "graph_digest": _CHANGED,
    "strategy_digest": _CHANGED,
    "mislab_version": f"The search of graphs of more than {FROZEN_VERTICES:,} vertices has changed",
}


class Journal:
    def __init__(self, path: Path, warn: Say, note: Say) -> None:
        if path.exists() and not path.is_file():
            raise StudyError(f"Cannot write to {path}: a study needs a plain file to resume from.")
        self._path = path = path.resolve() if path.is_symlink() else path
        self._outdated = path.parent / f"{path.stem}.outdated.csv"
        #: Takes the runs while another program holds the file, as Excel does on Windows.
        self._waiting = path.parent / f"{path.stem}.waiting.csv"
        self._held_back: list[Run] = []
        self._lock = path.parent / f"{path.name}.lock"
        self._warn, self._note = warn, note

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """Keep a second study out, which would repeat this one's runs. A kill frees the lock."""
        lock = filelock.FileLock(self._lock, timeout=0)
        with _writing(self._path):
            try:
                lock.acquire()
            except filelock.Timeout:
                raise StudyError(f"Another study is writing to {self._path} right now.") from None
        try:
            yield
        finally:
            lock.release()
            with contextlib.suppress(OSError):
                self._lock.unlink()

    def resume(self, tasks: Sequence[Task]) -> list[Run]:
        """Bring the file in line with this study, and return the runs that it then holds."""
        with _writing(self._path):
            data = self._path.read_bytes() if self._path.exists() else b""
            runs = _read(data, self._path)
            if self._waiting.exists():
                keys = {run.key for run in runs}
                waiting = _read(self._waiting.read_bytes(), self._waiting)
                runs += [run for run in waiting if run.key not in keys]
            current, outdated = self._sort_out(runs, tasks)
            text = table.to_csv(current).encode()
            if text != data or not {task.key for task in tasks} <= {run.key for run in current}:
                saving.check_writable(self._path)
            for cause, moved in outdated.items():
                _add_to(self._outdated, moved)
                self._warn(
                    f"{cause} since {len(moved)} of the runs in {self._path} were made. "
                    f"They are moved to {self._outdated}."
                )
            if text != data:
                saving.save(self._path, text)
            self._waiting.unlink(missing_ok=True)
        if others := sorted({run.mislab_version for run in current} - {VERSION}):
            self._note(
                f"{self._path} has runs of mislab {', '.join(others)}. Their searches are the "
                f"same as in {VERSION}, but their times may not be."
            )
        return current

    def add(self, run: Run) -> None:
        with _writing(self._path):
            try:
                saving.append(self._path, table.to_lines([*self._held_back, run]).encode())
            except PermissionError:
                self._hold_back(run)
                return
            if self._held_back:
                self._held_back.clear()
                with contextlib.suppress(OSError):
                    self._waiting.unlink()

    def _hold_back(self, run: Run) -> None:
        _add_to(self._waiting, [run])
        self._held_back.append(run)
        if len(self._held_back) == 1:
            self._warn(
                f"{self._path} cannot be written, perhaps because Excel has it open. New runs go "
                f"to {self._waiting} until it is closed; after the study, the same command "
                "moves them over."
            )

    def _sort_out(
        self, runs: list[Run], tasks: Sequence[Task]
    ) -> tuple[list[Run], dict[str, list[Run]]]:
        """Split off the runs of a changed search, by cause. Other settings are refused."""
        wanted = {k: v for task in tasks for k, v in table.shared_facts(task.columns()).items()}
        current: list[Run] = []
        outdated: dict[str, list[Run]] = {}
        for run in runs:
            facts = table.shared_facts(vars(run))
            changed = [what for what in facts if wanted.get(what, facts[what]) != facts[what]]
            for what in changed:
                if what[0] not in _OUTDATED_BY:
                    raise StudyError(
                        f"{self._path} holds a study with other settings: {' of '.join(what)} "
                        f"was {facts[what]}, and is now {wanted[what]}. The file is unchanged; "
                        "use the same settings to resume it, or choose another file."
                    )
            place = outdated.setdefault(_OUTDATED_BY[changed[0][0]], []) if changed else current
            place.append(run)
        return current, outdated


def _read(data: bytes, path: Path) -> list[Run]:
    try:
        runs = table.from_csv(data, str(path), whole=True)
        table.check_one_study(runs, str(path))
    except StudyError as error:
        raise StudyError(f"{error} The file is unchanged; mend it or choose another.") from None
    return runs


def _add_to(path: Path, runs: Sequence[Run]) -> None:
    with _writing(path):
        text = table.to_lines(runs) if path.exists() else table.to_csv(runs)
        saving.append(path, text.encode())


@contextlib.contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        with saving.naming(path):
            yield
    except saving.SaveError as error:
        raise StudyError(str(error)) from error
