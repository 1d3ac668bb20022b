"""Carry out a study for the command or the library: from its file, on processes or a cluster."""

import contextlib
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from mislab.engine.runtime import compilation
from mislab.study import backends
from mislab.study.errors import StudyError
from mislab.study.journal import Journal, Say
from mislab.study.loop import Backend, Failure, Study
from mislab.study.runs import Run, Task


class Observer(NamedTuple):
    """Hears what a study does."""

    warn: Say
    note: Say
    #: Told why a strategy is left out.
    failed: Say
    #: Told each run, with the number of runs done and of all runs.
    finished: Callable[[Run, int, int], object]


def run_study(
    tasks: Sequence[Task],
    observer: Observer,
    *,
    out: Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Study:
    """Make the runs that `out` lacks. The caller must look at the study's `failures`."""
    if jobs is not None and not (isinstance(jobs, int) and jobs >= 1):
        raise StudyError(f"The number of jobs must be at least 1, not {jobs!r}.")
    journal = None if out is None else Journal(out, observer.warn, observer.note)

    def tell(outcome: Run | Failure) -> None:
        if isinstance(outcome, Failure):
            observer.failed(f"{outcome.strategy} is left out of this study. {outcome.error}")
            return
        if journal:
            journal.add(outcome)
        observer.finished(outcome, study.done, study.total)

    with journal.locked() if journal else contextlib.nullcontext():
        study = Study(tasks, journal.resume(tasks) if journal else [])
        if study.done:
            observer.note(f"Resuming: {study.done:,} of {study.total:,} runs are in {out} already.")
        if missing := study.missing():
            study.make(missing, _backend(len(missing), jobs, scheduler, observer.note), tell)
    return study


def _backend(runs: int, jobs: int | None, scheduler: str | None, note: Say) -> Backend:
    if scheduler is not None:
        return partial(backends.run_on_cluster, scheduler=scheduler, note=note)
    if not compilation.is_ready():
        note(f"Compiling the solver. That takes {compilation.DURATION}, once.")
        compilation.ensure_ready()
    return partial(backends.run_locally, workers=backends.workers_for(runs, jobs))
