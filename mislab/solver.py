"""`mislab.solver.run`, which turns its keywords into a call of the pipeline."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from mislab.catalog.settings import Settings, SettingsError
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.methods import (
    MAX_STEPS,
    ChosenSteps,
    FirstSteps,
    Method,
    Standard,
    Stepwise,
    usual_method,
)
from mislab.solving.pipeline import search
from mislab.solving.result import Progress, Result
from mislab.solving.solver import solve

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Settings", "run", "solve"]


def run(
    graph: nx.Graph | IndexedGraph,
    settings: Settings,
    *,
    time_limit: float | None = None,
    record: bool = False,
    max_steps: int = MAX_STEPS,
    progress: Callable[[Progress], None] | None = None,
    cancel: Callable[[], bool] | None = None,
    engine: Literal["auto", "compiled", "python"] = "auto",
    moves: Sequence[int] = (),
    pause: bool = False,
    watch: int | None = None,
    skeleton: bool | Callable[[int], bool] = False,
    keep: Sequence[range] | None = None,
    store: Any = None,
    interim: Callable[[Callable[[], Result]], None] | None = None,
    fast: bool = False,
    first_pass: bool | None = None,
) -> Result:
    """`solve`, with further controls. docs/python.md describes them."""
    control = Control(time_limit=time_limit, progress=progress, cancel=cancel, engine=engine)
    is_stepwise = moves or pause or skeleton or any(x is not None for x in (watch, keep, store))
    if is_stepwise and (fast or first_pass):
        raise SettingsError("A search with a first pass cannot be steered or mapped.")
    method: Method
    if is_stepwise:
        steps = FirstSteps(max_steps, store) if keep is None else ChosenSteps(keep, store)
        method = Stepwise(
            settings,
            steps if record else None,
            moves=moves,
            pause=pause,
            watch=watch,
            skeleton=skeleton,
        )
    elif fast:
        method = usual_method(settings, record, fast)
    else:
        method = Standard(settings, max_steps=max_steps if record else None, first_pass=first_pass)
    return search(graph, method, control, interim)
