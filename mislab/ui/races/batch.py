"""A visitor's runs, made one after another as a single job of the shared queue."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import streamlit as st

from mislab.custom import StrategyError
from mislab.engine import compiler
from mislab.study.errors import DisagreementError
from mislab.study.runs import Agreement, Run, Task, execute
from mislab.ui import jobs
from mislab.ui.cache import BoundedCache
from mislab.ui.text import literal

_COMPILING = "The solver is being compiled, which takes about a minute on a new machine."

#: A run is the same whoever asks for it, so a class that opens one sample waits only once.
_finished: BoundedCache[Run] = BoundedCache(3_000)


@dataclass(frozen=True)
class Batch:
    """What a job has so far. It is both its progress and its result."""

    total: int = 0
    runs: tuple[Run, ...] = ()
    doing: str = "Starting…"
    errors: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    running: bool = True


class Runner:
    """Makes runs on a job's thread. With `reuse`, a run that was made before is not made again."""

    def __init__(self, context: jobs.JobContext, start: Batch | None = None, *, reuse: bool):
        self._context = context
        self._reuse = reuse
        self._runs: dict[Task, Run] = {}
        self._agreement = Agreement()
        self._failed: set[str] = set()
        self.batch = start or Batch()

    def run(self, tasks: Sequence[Task], *, timed: bool = True, give_up_after: int = 0) -> Batch:
        """Count branches at once, compiled or not. Then redo what lacks a time, if `timed`.

        If the first `give_up_after` runs all hit their limit, the rest are not tried.
        """
        self._update(total=len(tasks))
        try:
            self._run_all(tasks[:give_up_after], "auto")
            if not self._runs or any(run.optimal for run in self._runs.values()):
                self._run_all(tasks[give_up_after:], "auto")
            untimed = [task for task, run in self._runs.items() if run.seconds is None]
            if timed and untimed and self._wait_for_compiler():
                self._run_all(untimed, "compiled")
        except DisagreementError as error:
            self._update(errors=(*self.batch.errors, str(error)))
        return self.batch

    def _run_all(self, tasks: Sequence[Task], engine: Literal["auto", "compiled"]) -> None:
        for task in tasks:
            if self._context.cancelled():
                return
            try:
                if task.strategy in self._failed:
                    self._update(total=self.batch.total - 1)
                elif run := self._run_one(task, engine):
                    self._runs[task] = run
                    self._update(runs=tuple(self._runs.values()))
                    self._agreement.check(run)
            except StrategyError as error:
                self._leave_out(task.strategy, error)

    def _leave_out(self, strategy: str, error: StrategyError) -> None:
        self._failed.add(strategy)
        self._runs = {task: run for task, run in self._runs.items() if task.strategy != strategy}
        self._update(runs=tuple(self._runs.values()), errors=(*self.batch.errors, str(error)))

    def _run_one(self, task: Task, engine: Literal["auto", "compiled"]) -> Run | None:
        if self._reuse and (known := _finished.get(_identity(task))):
            return replace(known, **task.columns())
        count = f"Run {len(self.batch.runs) + 1:,} of {self.batch.total:,}:"
        doing = (
            f"{count if engine == 'auto' else 'Timing'} {task.strategy} on {task.instance.name}."
        )
        self._update(doing=doing if compiler.is_ready() else f"{doing} {_COMPILING}")
        run = execute(
            task,
            engine=engine,
            progress=lambda now: self._update(doing=f"{doing} {now.branches:,} branches so far."),
            cancel=self._context.cancelled,
        )
        if run is not None and run.optimal and run.seconds is not None:
            _finished.put(_identity(task), run)
        return run

    def _wait_for_compiler(self) -> bool:
        self._update(doing=f"The branches are counted; times will follow. {_COMPILING}")
        return compiler.wait(lambda: not self._context.cancelled())

    def _update(self, **changes: Any) -> None:
        self.batch = replace(self.batch, **changes)
        self._context.report(self.batch)


def _identity(task: Task) -> Hashable:
    """All that decides a run. A custom strategy may look at the labels, so they count."""
    settings = task.settings
    return task.instance.digest, settings, tuple(settings.parameters.items()), task.time_limit


def follow(job: jobs.Job[Batch]) -> Batch:
    """Show the job's progress, its stop button and its problems, and return what it has so far."""
    done = jobs.wait_for(job, _doing, _fraction)
    batch = replace(job.progress or Batch(), running=not done)
    with st.container(gap="xsmall"):
        failure = [] if job.error is None else [jobs.explain(job.error)]
        for message in (*failure, *batch.errors):
            st.error(literal(message))
        for message in batch.warnings:
            st.warning(literal(message))
    return batch


def _doing(batch: Batch | None) -> str:
    return (batch or Batch()).doing


def _fraction(batch: Batch | None) -> float:
    return len(batch.runs) / batch.total if batch and batch.total else 0.0
