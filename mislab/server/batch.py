"""A visitor's runs, made one after another as a single job of the shared queue."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from mislab.engine.runtime import compilation
from mislab.server.work import JobContext
from mislab.study.errors import DisagreementError
from mislab.study.loop import Study, one_by_one
from mislab.study.runs import Run, Task, execute, stand_in
from mislab.views.cache import BoundedCache

_COMPILING = f"The solver is being compiled, which takes {compilation.DURATION} on a new machine."
_UNTIMED = "This server runs the solver uncompiled, so the branchings are counted but not timed."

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
    #: What this server lacks for these runs.
    caveats: tuple[str, ...] = ()
    running: bool = True


class Runner:
    """Makes runs on a job's thread. With `reuse`, a run that was made before is not made again.

    It goes on from `start`: those of its runs that still fit their task are kept.
    """

    def __init__(self, context: JobContext, start: Batch | None = None, *, reuse: bool):
        self._context = context
        self._reuse = reuse
        self.batch = replace(start or Batch(), errors=(), running=True)

    def run(
        self, tasks: Sequence[Task], *, timed: bool = True, give_up_after: int = 0, late: str = ""
    ) -> Batch:
        """Count branchings at once, compiled or not. Then redo what lacks a time, if `timed`.

        If the first `give_up_after` runs all hit their limit, the rest are not tried. The `late`
        strategy runs after all others, and only once if that run hits its limit.
        """
        earlier = {run.key: run for run in self.batch.runs}
        kept = [earlier[t.key] for t in tasks if t.key in earlier and t.gave(earlier[t.key])]
        caveats = {stand_in(task.settings) for task in tasks} - {""}
        if timed and not compilation.is_available():
            timed, caveats = False, caveats | {_UNTIMED}
        self._update(total=len(tasks), runs=tuple(kept), caveats=tuple(sorted(caveats)))
        try:
            study = Study(tasks, kept)
            others = [task for task in study.missing() if task.strategy != late]
            first = set(tasks[:give_up_after])
            self._make(study, [task for task in others if task in first], "auto")
            if not (first and study.done) or any(run.optimal for run in study.runs()):
                self._make(study, [task for task in others if task not in first], "auto")
                self._make_late(study, late)
            if timed and study.untimed() and self._wait_for_compiler():
                self._make(study, study.untimed(), "compiled")
        except DisagreementError as error:
            self._update(errors=(*self.batch.errors, str(error)))
        return self.batch

    def _make_late(self, study: Study, late: str) -> None:
        tasks = [task for task in study.missing() if task.strategy == late]
        self._make(study, tasks[:1], "auto")
        if any(run.strategy == late and not run.optimal for run in study.runs()):
            study.give_up(late)
            self._update(total=study.total)
        else:
            self._make(study, tasks[1:], "auto")

    def _make(self, study: Study, tasks: list[Task], engine: Literal["auto", "compiled"]) -> None:
        def tell(_: object) -> None:
            errors = tuple(map(str, study.failures.values()))
            self._update(total=study.total, runs=tuple(study.runs()), errors=errors)

        study.make(tasks, one_by_one(partial(self._run_one, engine=engine)), tell)

    def _run_one(self, task: Task, engine: Literal["auto", "compiled"]) -> Run | None:
        if self._context.cancelled():
            return None
        if self._reuse and (known := _finished.get(_identity(task))):
            return replace(known, **task.columns())
        count = f"Run {len(self.batch.runs) + 1:,} of {self.batch.total:,}:"
        doing = (
            f"{count if engine == 'auto' else 'Timing'} {task.strategy} on {task.instance.name}."
        )
        self._update(doing=doing if compilation.is_ready() else f"{doing} {_COMPILING}")
        run = execute(
            task,
            engine=engine,
            progress=lambda now: self._update(doing=f"{doing} {now.branches:,} branchings so far."),
            cancel=self._context.cancelled,
        )
        if run and run.optimal and (run.seconds is not None or not compilation.is_available()):
            _finished.put(_identity(task), run)
        return run

    def _wait_for_compiler(self) -> bool:
        self._update(doing=f"The branchings are counted; times will follow. {_COMPILING}")
        is_ready = compilation.wait(lambda: not self._context.cancelled())
        if not compilation.is_available():  # The compiler has failed meanwhile.
            self._update(caveats=tuple(sorted({*self.batch.caveats, _UNTIMED})))
            return False
        return is_ready

    def _update(self, **changes: Any) -> None:
        self.batch = replace(self.batch, **changes)
        self._context.report(self.batch)


def _identity(task: Task) -> Hashable:
    """All that decides a run. A custom strategy may look at the labels, so they count."""
    settings = task.settings
    parameters = tuple(settings.parameters.items())
    return task.instance.digest, settings, parameters, task.time_limit, task.first_pass
