"""The one loop that makes the runs of a study, for the command, the library and the pages.

Its rule for failure: a strategy that fails is named and left out, and the others go on. Anything
else, such as two runs that disagree, ends the study. No finished run is lost either way.
"""

import contextlib
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from mislab.solving.custom import StrategyError
from mislab.study.runs import Agreement, Key, Run, Task


@dataclass(frozen=True)
class Failure:
    strategy: str
    error: StrategyError


Outcomes = Generator[Run | Failure, None, None]
#: Draws tasks as it has room for them, and yields what comes of each. Closing it ends its work.
Backend = Callable[[Iterator[Task]], Outcomes]


class Study:
    """The tasks of a study, and what has come of them so far."""

    def __init__(self, tasks: Sequence[Task], earlier: Sequence[Run] = ()) -> None:
        self.failures: dict[str, StrategyError] = {}
        self._tasks = {task.key: task for task in tasks}
        self._planned = Counter(task.strategy for task in tasks)
        self._agreement = Agreement(earlier)
        self._runs: dict[Key, Run | None] = dict.fromkeys(self._tasks)
        for run in earlier:
            if task := self._tasks.get(run.key):
                self._runs[run.key] = replace(run, group=task.instance.group)
        self.done = len(self.runs())

    @property
    def total(self) -> int:
        return len(self._tasks) - sum(self._planned[name] for name in self.failures)

    def runs(self) -> list[Run]:
        """The finished runs, in the order of the tasks."""
        return list(filter(None, self._runs.values()))

    def missing(self) -> list[Task]:
        return [task for key, task in self._tasks.items() if self._runs[key] is None]

    def untimed(self) -> list[Task]:
        """The tasks that only the uncompiled engine has run."""
        return [self._tasks[run.key] for run in self.runs() if run.seconds is None]

    def make(
        self, tasks: Iterable[Task], backend: Backend, tell: Callable[[Run | Failure], None]
    ) -> None:
        """Have the backend run these tasks. A run is told before it is checked, and so is kept."""
        wanted = (task for task in tasks if task.strategy not in self.failures)
        with contextlib.closing(backend(wanted)) as outcomes:
            for outcome in outcomes:
                if outcome.strategy in self.failures:
                    continue  # It was under way when its strategy failed.
                if isinstance(outcome, Failure):
                    self._leave_out(outcome)
                    tell(outcome)
                else:
                    self.done += self._runs[outcome.key] is None
                    self._runs[outcome.key] = outcome
                    tell(outcome)
                    self._agreement.check(outcome)

    def give_up(self, strategy: str) -> None:
        """Plan no more runs of this strategy, and keep those that it has."""
        for task in self.missing():
            if task.strategy == strategy:
                del self._tasks[task.key], self._runs[task.key]
                self._planned[strategy] -= 1

    def _leave_out(self, failure: Failure) -> None:
        self.failures[failure.strategy] = failure.error
        for run in self.runs():
            if run.strategy == failure.strategy:
                self._runs[run.key] = None
                self.done -= 1


def one_by_one(make: Callable[[Task], Run | None]) -> Backend:
    """The backend of this very thread. It ends when `make` gives no run, as after a Stop."""

    def backend(tasks: Iterator[Task]) -> Outcomes:
        for task in tasks:
            if (outcome := attempt(task, make)) is None:
                return
            yield outcome

    return backend


def attempt(task: Task, make: Callable[[Task], Run | None]) -> Run | Failure | None:
    try:
        return make(task)
    except StrategyError as error:
        return Failure(task.strategy, error)
