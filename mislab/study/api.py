"""The public names for studies. docs/studies.md describes them."""

import logging
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from mislab.graphs.errors import GraphFileWarning
from mislab.study import table
from mislab.study.design import Design, Strategies
from mislab.study.errors import DisagreementError, StudyError
from mislab.study.families import family
from mislab.study.profiles import performance_profile, total_speedup
from mislab.study.runner import Observer, run_study
from mislab.study.sources import Collection

__all__ = [
    "DisagreementError",
    "StudyError",
    "compare",
    "family",
    "performance_profile",
    "read_runs",
    "total_speedup",
]


def compare(
    graphs: Any,
    strategies: Strategies | None = None,
    *,
    seeds: int | Iterable[int | None] | None = None,
    time_limit: float | None = None,
    rules: Iterable[str] | None = None,
    bounds: Iterable[str] | None = None,
    parameters: Mapping[str, Mapping[str, float]] | None = None,
    complement: bool | str | Iterable[str] = False,
    format: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
    reading: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Run each strategy on each graph under each seed, and return one row per run.

    `graphs` is a networkx graph, a file or a folder; a list of those; or a dict from names to
    graphs or files. A file that cannot be read gives a warning, and the rest go on.
    Each graph of a list is an instance. `reading` holds keywords of `read_graph`, for all files.
    `strategies` are names or functions, or a dict from names to either. The default is max-degree
    and the eight targeted ones, and `parameters` are given by strategy: `{"twin": {"k": 3}}`.
    `seeds=3` means the seeds 0, 1 and 2; without it, each graph is run once, in its own order.
    `complement` is true for all graphs, or patterns such as `"*.clq"` for some.
    Runs take `jobs` processes, by default one per core, or go to the Dask `scheduler`.
    Each is added to the CSV file `out` at once, and the same call resumes from there.
    `progress` is called after each with the number of runs done, and of all runs.
    If a strategy fails, the others go on. Then its `StrategyError` is raised, with their table
    as `error.runs`.
    """
    design = Design.of(strategies, seeds, time_limit, rules, bounds, parameters)
    if not isinstance(complement, bool):
        complement = [complement] if isinstance(complement, str) else list(complement)
    collection = Collection(complement, format, choices=reading or {})
    collection.add(graphs)
    for warning in collection.warnings:
        warnings.warn(warning, GraphFileWarning, stacklevel=2)
    tasks = design.tasks(collection.instances)
    path = None if out is None else Path(out)
    log = logging.getLogger(__name__)
    observer = Observer(
        warn=lambda message: warnings.warn(message, stacklevel=5),
        note=log.info,
        failed=log.error,
        finished=lambda run, done, total: progress and progress(done, total),
    )
    study = run_study(tasks, observer, out=path, jobs=jobs, scheduler=scheduler)
    runs = table.to_frame(study.runs())
    for error in study.failures.values():
        vars(error)["runs"] = runs
        raise error
    return runs


def read_runs(path: str | os.PathLike[str]) -> pd.DataFrame:
    """The rows of a study CSV, checked, and with every name as it was typed."""
    return table.to_frame(table.read_study(Path(path).read_bytes(), str(path)))
