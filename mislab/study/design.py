"""Check what a study is asked to run, before anything is read or written."""

import itertools
import math
import numbers
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from mislab.catalog.settings import STRATEGIES, TARGETED, CustomStrategy, Settings
from mislab.solving import plugins
from mislab.study.errors import StudyError
from mislab.study.instances import Instance, printable
from mislab.study.profiles import BASELINE
from mislab.study.runs import Task, strategy_digest

Strategy = str | CustomStrategy
Strategies = Strategy | Iterable[Strategy] | Mapping[str, Strategy]
MAX_RUNS = 10_000_000


def default_strategies(rules: Collection[str] | None = None) -> list[str]:
    """Max-degree, the targeted strategies that can run with these rules, and the plug-ins."""
    targeted = [name for name in TARGETED if name != "packing" or rules is None or name in rules]
    return [BASELINE, *targeted, *(n for n in plugins.strategy_names() if n not in STRATEGIES)]


def seeds_from(first: int | None, count: int) -> list[int | None]:
    """So many seeds, of which the first is the one that Explore uses."""
    return [first, *(seed for seed in range(count) if seed != first)][:count]


@dataclass(frozen=True)
class Design:
    """What is run on each graph."""

    strategies: dict[str, Settings]
    seeds: tuple[int | None, ...]
    time_limit: float | None

    @classmethod
    def of(
        cls,
        strategies: Strategies | None = None,
        seeds: int | Iterable[int | None] | None = None,
        time_limit: float | None = None,
        rules: Iterable[str] | None = None,
        bounds: Iterable[str] | None = None,
        parameters: Mapping[str, Mapping[str, float]] | None = None,
    ) -> Self:
        """Check the arguments of `mislab.compare`."""
        if time_limit is not None and not (isinstance(time_limit, numbers.Real) and time_limit > 0):
            raise StudyError(f"The time limit must be more than 0 seconds, not {time_limit!r}.")
        common = Settings.of(rules=rules, bounds=bounds)
        if strategies is None:
            strategies = default_strategies(common.rules)
        named, parameters = _named(strategies), parameters or {}
        if unused := [name for name in parameters if name not in named]:
            raise StudyError(
                f"Parameters are given by strategy, and {unused[0]!r} is not among the "
                f"strategies of this study: {', '.join(named)}."
            )
        settings = {
            name: Settings.of(strategy, common.rules, common.bounds, None, parameters.get(name))
            for name, strategy in named.items()
        }
        limit = None if time_limit in (None, math.inf) else float(time_limit)
        return cls(settings, _seeds(seeds, len(settings)), limit)

    def check_size(self, graphs: int) -> None:
        """Refuse a study of so many graphs that its plan alone would fill the memory."""
        _check_runs(graphs, len(self.strategies), len(self.seeds))

    def tasks(self, instances: Sequence[Instance]) -> list[Task]:
        """Every run. Strategies take turns, so a part of a study is a fair comparison too."""
        if not instances:
            raise StudyError("There is no graph to run.")
        self.check_size(len(instances))
        names: set[str] = set()
        for instance in instances:
            if instance.name in names:
                raise StudyError(f"Two graphs have the name {instance.name}.")
            names.add(instance.name)
        digests = {name: strategy_digest(name, each) for name, each in self.strategies.items()}
        return [
            Task(instance, replace(settings, seed=seed), self.time_limit, name, digests[name])
            for instance in instances
            for seed in self.seeds
            for name, settings in self.strategies.items()
        ]


def _named(strategies: Strategies) -> dict[str, Strategy]:
    if isinstance(strategies, str) or callable(strategies):
        strategies = [strategies]
    if not isinstance(strategies, Mapping):
        listed = list(dict.fromkeys(strategies))
        strategies = {s if isinstance(s, str) else Settings.of(s).strategy_name: s for s in listed}
        if len(strategies) < len(listed):
            raise StudyError("Two strategies have the same name. Pass a dict from names to them.")
    if not strategies:
        raise StudyError("There is no strategy to run.")
    return {
        printable(name): plugins.resolve(strategy) if isinstance(strategy, str) else strategy
        for name, strategy in strategies.items()
    }


def _seeds(seeds: int | Iterable[int | None] | None, strategies: int) -> tuple[int | None, ...]:
    if seeds is None:
        return (None,)
    if isinstance(seeds, numbers.Integral) and int(seeds) >= 1:
        _check_runs(1, strategies, int(seeds))
        return tuple(range(seeds))
    if isinstance(seeds, range) and seeds[MAX_RUNS:]:
        _check_runs(1, strategies, (seeds[-1] - seeds[0]) // seeds.step + 1)
    listed = itertools.islice(seeds, MAX_RUNS + 1) if isinstance(seeds, Iterable) else ()
    if not (unique := tuple(dict.fromkeys(listed))):
        raise StudyError(f"Seeds must be a count of at least 1, or a list of seeds, not {seeds!r}.")
    _check_runs(1, strategies, len(unique))
    checked = tuple(Settings.of(seed=seed).seed for seed in unique)
    if any(abs(seed or 0) >= 2**63 for seed in checked):
        raise StudyError("The seeds of a study must fit in 64 bits.")
    return checked


def _check_runs(graphs: int, strategies: int, seeds: int) -> None:
    if graphs * strategies * seeds > MAX_RUNS:
        raise StudyError(
            f"That is too many runs: graphs × strategies × seeds is at least {graphs:,} × "
            f"{strategies:,} × {seeds:,}, and a study may have {MAX_RUNS:,}."
        )
