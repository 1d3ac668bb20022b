"""Carry out a study: resume it, run what is missing, and check each run as it comes in."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from mislab.engine import compiler
from mislab.study import backends
from mislab.study.errors import StudyError
from mislab.study.journal import Journal
from mislab.study.runs import Agreement, Run, Task


class Observer(Protocol):
    """Hears what a study does."""

    def warn(self, message: str) -> None: ...

    def note(self, message: str) -> None: ...

    def finished(self, run: Run, done: int, total: int) -> None: ...


def conduct(
    tasks: Sequence[Task],
    observer: Observer,
    *,
    out: Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Run]:
    """The run of each task, in the order of the tasks."""
    if jobs is not None and not (isinstance(jobs, int) and jobs >= 1):
        raise StudyError(f"The number of jobs must be at least 1, not {jobs!r}.")
    journal = None if out is None else Journal(out)
    with journal.locked() if journal else contextlib.nullcontext():
        stored = journal.resume(tasks, observer.warn) if journal else []
        agreement = Agreement(stored)
        runs = {run.key: run for run in stored}
        missing = [task for task in tasks if task.key not in runs]
        if resumed := len(tasks) - len(missing):
            observer.note(f"Resuming: {resumed:,} of {len(tasks):,} runs are in {out} already.")
        with contextlib.closing(_start(missing, jobs, scheduler, observer.note)) as arriving:
            for done, run in enumerate(arriving, start=resumed + 1):
                if journal:
                    journal.add(run)
                runs[run.key] = run
                observer.finished(run, done, len(tasks))
                agreement.check(run)
    return [replace(runs[task.key], group=task.instance.group) for task in tasks]


def _start(
    tasks: Sequence[Task], jobs: int | None, scheduler: str | None, note: Callable[[str], None]
) -> backends.Runs:
    if tasks and scheduler is not None:
        return backends.run_on_cluster(tasks, scheduler)
    if tasks and not compiler.is_ready():
        note("Compiling the solver. That takes about a minute, once.")
        compiler.ensure_ready()
    return backends.run_locally(tasks, jobs)
