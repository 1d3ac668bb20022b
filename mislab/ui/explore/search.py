"""The work behind Explore, as it runs in a job: record a search, and see what it has to show."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from mislab import solver
from mislab.result import Progress, Result
from mislab.settings import Settings
from mislab.trace.frames import drawable, first_drawable_step, kernel_step
from mislab.trace.model import Trace
from mislab.ui.current import CurrentGraph
from mislab.ui.explore.advice import Advice, advise
from mislab.ui.explore.recording import Recording, trace_bytes
from mislab.ui.jobs.work import JobContext

#: A recorded step takes about 2 kB of the server's memory.
MOST_STEPS = 120_000


@dataclass(frozen=True)
class Explored:
    """A search that has ended. Its result has no trace if the graph cannot be drawn."""

    result: Result
    advice: Advice | None = None
    #: For a graph too large to draw, the vertices and edges that its first reductions leave.
    kernel: tuple[int, int] | None = None

    @property
    def rationed(self) -> bool:
        """Whether the server's memory cut the recording short."""
        trace = self.result.trace
        return trace is not None and isinstance(trace.steps, Recording) and trace.steps.rationed

    @property
    def nbytes(self) -> int:
        trace = self.result.trace
        return 100 * self.result.size + (0 if trace is None else trace_bytes(trace))


@dataclass(frozen=True)
class Searching:
    """A running search, and whether there will be anything to draw."""

    progress: Progress
    recorded: bool


def search(current: CurrentGraph, settings: Settings, context: JobContext) -> Explored:
    graph = current.graph
    kernel, record = None, True
    if not drawable(len(graph), graph.number_of_edges()):
        # A long search of a large graph is recorded only if there will be something to see.
        opening = play(current, settings, (), context, pause=True).trace
        assert opening is not None
        left = opening.position_before(kernel_step(opening)).graph
        kernel = len(left), sum(map(len, left.values())) // 2
        record = first_drawable_step(opening) is not None
    result = solver.run(
        graph,
        settings,
        record=record,
        max_steps=MOST_STEPS,
        progress=lambda progress: context.report(Searching(progress, record)),
        cancel=context.cancelled,
    )
    advice = advise(current, settings, result, context) if record and result.optimal else None
    return Explored(result, advice, kernel)


def play(
    current: CurrentGraph,
    settings: Settings,
    moves: Sequence[int],
    context: JobContext,
    *,
    pause: bool,
) -> Result:
    """Branch on `moves` first. Then wait at the next choice, or let the strategy finish."""
    return solver.run(
        current.graph,
        settings,
        record=True,
        max_steps=MOST_STEPS,
        moves=moves,
        pause=pause,
        progress=context.report,
        cancel=context.cancelled,
    )


def first_branching(trace: Trace) -> int:
    return next((i for i, step in enumerate(trace.steps) if step["kind"] == "branch"), 0)


def interesting_step(trace: Trace) -> int:
    """The first targeted choice that differs from max-degree's, or else the nearest thing to it."""
    targeted = [i for i, step in enumerate(trace.steps) if step.get("targeted")]
    differing = (i for i in targeted if trace.steps[i]["vertex"] != trace.steps[i]["default"])
    return next(differing, targeted[0] if targeted else first_branching(trace))
