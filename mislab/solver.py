"""`mislab.solve` and `mislab.solver.run`, which turn keywords into a call of the pipeline."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from mislab.catalog.settings import CustomStrategy, Settings, SettingsError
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
from mislab.solving.weights import warn_of_weights

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Settings", "run", "solve"]


def solve(
    graph: nx.Graph,
    strategy: str | CustomStrategy = "max-degree",
    rules: Iterable[str] | None = None,
    bounds: Iterable[str] | None = None,
    seed: int | None = None,
    time_limit: float | None = None,
    record: bool = False,
    *,
    fast: bool = False,
    parameters: Mapping[str, float] | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Result:
    """Find a maximum independent set. The graph is not changed.

    Directions, repeated edges and self-loops are ignored. So are weights on the vertices, with a
    warning. A graph of more than 10,000 vertices is first reduced over adjacency lists; see
    docs/large-networks.md.

    Args:
        strategy: One of `mislab.STRATEGIES`, or a function from a `View` to a vertex.
        rules: The rules that are on, with "mirrors" and "components". None is all of them.
        bounds: The bounds that are on. None is all of them.
        seed: Shuffles the order of the vertices, which decides ties.
        time_limit: In seconds, without compilation. A search that it stops returns a valid set
            and an upper bound, with `optimal` false.
        record: Keep the steps, as `result.trace`.
        fast: Take the quickest way that mislab knows. It chooses its own strategy, rules, bounds
            and order, and records nothing.
        parameters: The strategy's parameters, such as `{"k": 3}`. They default to the paper's.
        progress: Called many times a second while the search runs.
        cancel: Asked as often. If it returns true, the search stops as at a time limit.
    """
    warn_of_weights(graph)
    settings = Settings.of(strategy, rules, bounds, seed, parameters)
    control = Control(time_limit=time_limit, progress=progress, cancel=cancel)
    return search(graph, usual_method(settings, record, fast), control)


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
    warn_of_weights(graph)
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
