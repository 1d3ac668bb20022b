"""Solves a graph: checks the arguments, and chooses the form of the engine that runs."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from mislab.catalog.settings import CustomStrategy, Settings, SettingsError
from mislab.engine.runtime import compilation
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.driver import MAX_VERTICES, Clock, Driver
from mislab.solving.network_driver import NetworkDriver
from mislab.solving.result import Progress, Result

if TYPE_CHECKING:
    import networkx as nx

MAX_STEPS = 200_000
#: A graph of more vertices gets the first pass.
FIRST_PASS_VERTICES = 10_000
#: Before the first compile, a graph of at most this many vertices is tried uncompiled for so long.
UNCOMPILED_VERTICES = 1_000
UNCOMPILED_SECONDS = 3.0

_uncompiled_seconds = 0.0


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

    Directions, repeated edges and self-loops are ignored. A graph of more than 10,000 vertices is
    first reduced over adjacency lists; see docs/large-networks.md.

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
    settings = Settings.of(strategy, rules, bounds, seed, parameters)
    return run(
        graph,
        settings,
        time_limit=time_limit,
        record=record,
        progress=progress,
        cancel=cancel,
        fast=fast,
    )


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
    """`solve`, with the further controls that the app needs.

    Args:
        progress: May block; that time is not counted.
        engine: "auto" does not wait for the compiler if the search is short without it. "python"
            is for debugging: it also checks indices, and that numbers would fit when compiled.
        moves: The vertices of the first branchings, as positions in `list(graph)`.
        pause: After the moves, stop at the next choice. The trace then ends with an `ask` step.
        watch: The number of a branching, from 0, whose subtree `statistics.watched` measures.
        skeleton: Keep the shape of the whole tree, recorded or not, as `result.skeleton`.
            A function is told the bytes of each batch of rows, and returns whether to go on.
        keep: Record only the steps with these numbers, and end after the last. The ranges rise,
            and hold every step that one of theirs starts from. `after` is renumbered.
        store: Becomes `trace.steps`. It gets the steps by `extend`, which may return False to end
            the recording, and the last one by `append`.
        interim: Called after `progress`, with a function that gives what a Stop would give now,
            without a trace.
        first_pass: Whether to reduce over adjacency lists first. None leaves it to the graph's
            size, but `moves`, `pause`, `watch`, `skeleton`, `keep` and `store` go only without.
    """
    if time_limit is not None and not (isinstance(time_limit, numbers.Real) and time_limit >= 0):
        raise SettingsError(f"The time limit must be 0 or more seconds, not {time_limit!r}.")
    indexed = IndexedGraph.of(graph)
    clock = Clock(float("inf") if time_limit is None else time_limit, progress, cancel)
    is_steered = bool(moves or pause or skeleton) or any(
        x is not None for x in (watch, keep, store)
    )
    if fast:
        check_fast(settings, record)
    if first_pass is None:
        first_pass = len(indexed) > FIRST_PASS_VERTICES and not is_steered
    driver: Driver | NetworkDriver
    if fast or first_pass:
        if is_steered:
            raise SettingsError("A search with a first pass cannot be steered or mapped.")
        driver = NetworkDriver(
            indexed, settings, clock, fast, max_steps if record else None, interim
        )
    elif len(indexed) > MAX_VERTICES:
        raise ValueError(
            f"The graph has {len(indexed):,} vertices, and a search that is followed step by step "
            f"takes {MAX_VERTICES:,}."
        )
    else:
        wanted = [range(max(2, max_steps))] if keep is None else keep
        driver = Driver(
            indexed,
            settings,
            clock,
            wanted if record else None,
            only_records=record and keep is not None,
            store=store,
            skeleton=skeleton,
            moves=moves,
            pause=pause,
            watch=watch,
            interim=interim,
        )
    result = driver.search("checked") if engine == "python" else None
    if engine == "auto" and len(indexed) <= UNCOMPILED_VERTICES and not compilation.is_ready():
        result = _uncompiled(driver)
    if result is None:  # The compiled engine makes the same search.
        is_compiled = compilation.wait(lambda: _waiting(driver)) and compilation.is_available()
        clock.restart()
        result = driver.search("compiled" if is_compiled else "plain")
    assert result is not None
    return result


def check_fast(settings: Settings, record: bool) -> None:
    """Refuse what a fast search would have to ignore. A seed changes no size, so it may stay."""
    usual = Settings.of()
    for name in ("strategy", "rules", "bounds"):
        if getattr(settings, name) != getattr(usual, name):
            raise SettingsError(
                f"A fast search chooses its own {name}. Leave out one or the other."
            )
    if record:
        raise SettingsError("A fast search records no trace. Leave out one or the other.")


def _uncompiled(driver: Driver | NetworkDriver) -> Result | None:
    """Many short searches are worth compiling for, just as one long search is."""
    global _uncompiled_seconds
    driver.clock.restart()
    result = driver.search("plain", patience=min(UNCOMPILED_SECONDS, driver.clock.time_limit))
    _uncompiled_seconds += driver.clock.seconds()
    if _uncompiled_seconds > UNCOMPILED_SECONDS:
        compilation.start_in_background()
    return result


def _waiting(driver: Driver | NetworkDriver) -> bool:
    """Report that nothing has happened yet, and say whether to go on waiting for the compiler."""
    driver.clock.restart()
    driver.clock.report(0, 0, len(driver.graph))
    return not driver.clock.is_cancelled()
