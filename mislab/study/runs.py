"""One run of a study: what is asked, how it is carried out, and the row that it gives."""

import functools
import json
import platform
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from mislab.catalog.settings import BOUNDS, RULES, Settings
from mislab.engine.runtime import bisection
from mislab.engine.runtime.build import FROZEN_VERTICES
from mislab.engine.statistics import Statistics
from mislab.solving import pipeline
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.result import Progress
from mislab.study.errors import DisagreementError
from mislab.study.fingerprint import fingerprint, is_fingerprint
from mislab.study.instances import Instance
from mislab.version import VERSION

#: What tells the runs of one study apart: graph, strategy and seed.
Key = tuple[str, str, int | None]
#: A cold start or another thread can double so short a time, so the least of three counts.
SHORT_SECONDS = 0.03
#: The versions that began to search graphs above `FROZEN_VERTICES` in another way.
_LARGE_SEARCHES_CHANGED = ("1.0.0", "1.1.0")
_NO_FIRST_PASS = "no first pass"
#: KaHIP halves graphs differently on each platform. Rows that name none count as made on this one.
_USUAL_PLATFORM = "linux x86_64"


@dataclass(frozen=True)
class Run:
    """A row of a study. docs/studies.md describes the fields; `group` is the column `class`."""

    graph: str
    group: str
    vertices: int
    edges: int
    strategy: str
    seed: int | None
    size: int
    optimal: bool
    upper_bound: int
    branches: int
    targeted_branches: int
    #: None if the engine was not compiled, since such a time says nothing about a strategy.
    seconds: float | None
    time_limit: float | None
    rules: str
    bounds: str
    parameters: str
    complement: bool
    graph_digest: str
    strategy_digest: str
    mislab_version: str
    #: Not stored, so it is there only for a run that was just made.
    statistics: Statistics | None = field(default=None, repr=False, compare=False)

    @property
    def key(self) -> Key:
        return self.graph, self.strategy, self.seed

    @property
    def is_custom(self) -> bool:
        """Whether a Python function chose. Its time then says more about Python than about it."""
        return is_fingerprint(self.strategy_digest)


@dataclass(frozen=True)
class Task:
    instance: Instance
    settings: Settings
    time_limit: float | None
    #: The strategy's name in the results.
    strategy: str
    #: What the name stands for: a function's fingerprint, or a built-in strategy of another name.
    strategy_digest: str
    #: As `Standard` takes it.
    first_pass: bool | None = None

    @property
    def key(self) -> Key:
        return self.instance.name, self.strategy, self.settings.seed

    def columns(self) -> dict[str, Any]:
        """The fields of its row that are known before it runs."""
        instance, settings = self.instance, self.settings
        return {
            "graph": instance.name,
            "group": instance.group,
            "vertices": len(instance.labels),
            "edges": len(instance.edges),
            "strategy": self.strategy,
            "seed": settings.seed,
            "time_limit": self.time_limit,
            "rules": _switches(settings.rules, RULES),
            "bounds": _switches(settings.bounds, BOUNDS),
            "parameters": " ".join(f"{k}={json.dumps(v)}" for k, v in settings.parameters.items()),
            "complement": instance.complement,
            "graph_digest": instance.digest,
            "strategy_digest": self.strategy_digest,
            "mislab_version": VERSION,
        }

    def as_drawn(self) -> Self:
        """The run of the search that the pages draw, with no first pass if it can do without."""
        if not pipeline.FIRST_PASS_VERTICES < len(self.instance.labels) <= pipeline.MAX_VERTICES:
            return self
        digest = f"{_NO_FIRST_PASS} {self.strategy_digest}".strip()
        return replace(self, first_pass=False, strategy_digest=digest)

    def is_as_planned(self) -> bool:
        """Whether this machine has the partitioner of the one that planned the run."""
        if self.settings.strategy != "nested-dissection":
            return True
        planned = self.strategy_digest.removeprefix(_NO_FIRST_PASS).strip()
        return planned == strategy_digest(self.strategy, self.settings)

    def gave(self, run: Run) -> bool:
        """Whether this run is what came of this very task."""
        return self.columns().items() <= vars(run).items()


def search_edition(version: str, vertices: int) -> str:
    """Two versions of mislab make the same searches on a graph if this is the same for both."""
    if vertices <= FROZEN_VERTICES:
        return ""
    if not re.fullmatch(r"\d{1,9}(\.\d{1,9})*", version) or _order(version) > _order(VERSION):
        return version
    changes = (change for change in _LARGE_SEARCHES_CHANGED if _order(change) <= _order(version))
    return max(changes, key=_order, default=version)


def _order(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def strategy_digest(name: str, settings: Settings) -> str:
    if callable(settings.strategy):
        return fingerprint(settings.strategy)
    if stand_in(settings):
        return f"{settings.strategy} without KaHIP"
    if settings.strategy == "nested-dissection" and _platform() != _USUAL_PLATFORM:
        return f"{settings.strategy} with KaHIP for {_platform()}"
    return "" if name == settings.strategy else settings.strategy


def _platform() -> str:
    return f"{sys.platform} {platform.machine()}"


def stand_in(settings: Settings) -> str:
    """A sentence if these settings need KaHIP and another partitioner does its work here."""
    return bisection.substitute() if settings.strategy == "nested-dissection" else ""


def execute(
    task: Task,
    *,
    engine: Literal["auto", "compiled"] = "compiled",
    progress: Callable[[Progress], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Run | None:
    """Make the run. One that is cancelled gives no row, since it is not a time-out."""
    limit, method = task.time_limit, Standard(task.settings, first_pass=task.first_pass)
    search = functools.partial(pipeline.search, task.instance.indexed(), method)
    control = Control(time_limit=limit, engine=engine)
    cancelled = False

    def ask() -> bool:
        nonlocal cancelled
        cancelled = cancelled or (cancel is not None and cancel())
        return cancelled

    result = search(replace(control, progress=progress, cancel=ask))
    if cancelled:
        return None
    if limit is not None and result.seconds >= limit:
        # Its set may meet its bound, but its branches are not those of a whole search.
        result = replace(result, optimal=False)
    # A function may keep state or have effects, so only built-in strategies are repeated.
    repeatable = result.optimal and result.compiled and isinstance(task.settings.strategy, str)
    if repeatable and result.seconds < SHORT_SECONDS:
        repeats = (search(control).seconds for _ in range(2))
        result = replace(result, seconds=min(result.seconds, *repeats))
    return Run(
        **task.columns(),
        size=result.size,
        optimal=result.optimal,
        upper_bound=result.upper_bound,
        branches=result.branches,
        targeted_branches=result.targeted_branches,
        seconds=round(result.seconds, 7) if result.compiled else None,
        statistics=result.statistics,
    )


class Agreement:
    """Checks, run by run, that no set is larger than an optimum or bound of the same graph."""

    def __init__(self, runs: Iterable[Run] = ()) -> None:
        self._extremes: dict[str, tuple[Run, Run]] = {}
        for run in runs:
            self.check(run)

    def check(self, run: Run) -> None:
        largest, tightest = self._extremes.get(run.graph, (run, run))
        largest = max(largest, run, key=lambda other: other.size)
        tightest = min(tightest, run, key=_ceiling)
        self._extremes[run.graph] = largest, tightest
        if largest.size > _ceiling(tightest):
            raise DisagreementError(
                f"Strategies disagree on the optimum of {run.graph}: {_who(largest)} found a set "
                f"of {largest.size}, but {_who(tightest)} claims that none is larger than "
                f"{_ceiling(tightest)}. Do not trust these results: either the rows were edited "
                "or the solver has a bug."
            )


def _ceiling(run: Run) -> int:
    return run.size if run.optimal else run.upper_bound


def _who(run: Run) -> str:
    return run.strategy if run.seed is None else f"{run.strategy} with seed {run.seed}"


def _switches(on: Sequence[str], known: Sequence[str]) -> str:
    return "all" if set(on) == set(known) else " ".join(on) or "none"
