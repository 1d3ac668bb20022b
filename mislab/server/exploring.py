"""The work behind Explore, as it runs in a job: record a search, and see what it has to show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.indexed import IndexedGraph
from mislab.server import memory
from mislab.server.recording import Recording, TreeRation, trace_bytes
from mislab.server.turns import turns
from mislab.server.work import JobContext, control_of
from mislab.solving.control import Control
from mislab.solving.methods import FirstSteps, Method, Standard, Stepwise
from mislab.solving.pipeline import search
from mislab.solving.result import Progress, Result
from mislab.trace.model import Trace
from mislab.trace.outline import Outline
from mislab.trace.packed import PackedEdges
from mislab.views.advice import Advice, advise
from mislab.views.player.frames import drawable, kernel_step

#: A recorded step takes about 70 bytes of the server's memory, and 40 microseconds.
MOST_STEPS = 120_000
#: What a node of the tree takes, in the outline and in a player.
_NODE_BYTES = 40


@dataclass(frozen=True)
class Explored:
    """A search that has ended. Its result has no trace if the graph cannot be drawn."""

    result: Result
    advice: Advice | None = None
    #: For a graph too large to draw, the vertices and edges that its first reductions leave.
    #: None also if a Stop or the end of the recording came first.
    kernel: tuple[int, int] | None = None
    #: The whole tree, where there is a trace. It goes on where the recording stops.
    outline: Outline | None = None

    @property
    def rationed(self) -> str:
        """The state of the server, if that cut the recording short."""
        trace = self.result.trace
        return trace.steps.rationed if trace and isinstance(trace.steps, Recording) else ""

    @property
    def nbytes(self) -> int:
        trace = self.result.trace
        tree = _NODE_BYTES * len(self.outline or ())
        return 100 * self.result.size + tree + (0 if trace is None else trace_bytes(trace))


@dataclass(frozen=True)
class Searching:
    """A running search, and whether there will be anything to draw."""

    progress: Progress
    recorded: bool


def explore(current: CurrentGraph, settings: Settings, context: JobContext) -> Explored:
    graph = current.graph
    kernel, record = None, True
    if not drawable(len(graph), graph.number_of_edges()):
        # A long search of a large graph is recorded only if there will be something to see.
        opening = play(current, settings, (), context, pause=True)
        kernel = _kernel(opening)
        record = kernel is not None and kernel[0] > 0 and drawable(*kernel)
        if not record and (opening.optimal or context.cancelled()):
            return Explored(replace(opening, trace=None), kernel=kernel)
    indexed, steps = IndexedGraph.of(graph), Recording(turns.is_crowded)

    def so_far(result: Result) -> Explored:
        trace = _ended(steps, result, indexed, settings) if record else None
        return _explored(replace(result, trace=trace), None, kernel)

    method: Method = Standard(settings)
    if record:
        method = Stepwise(settings, FirstSteps(MOST_STEPS, steps), skeleton=TreeRation(steps))
    control = Control(
        progress=lambda now: context.report(Searching(now, record)), cancel=context.cancelled
    )
    result = search(
        indexed, method, control, lambda stopped: context.offer(lambda: so_far(stopped()))
    )
    is_whole = record and result.optimal and not context.cancelled()
    advice = advise(current, settings, result, control_of(context)) if is_whole else None
    return _explored(result, advice, kernel)


def _explored(result: Result, advice: Advice | None, kernel: tuple[int, int] | None) -> Explored:
    outline = None
    if result.skeleton is not None:
        outline = Outline.of(result.skeleton)
        memory.charge(outline, _NODE_BYTES * len(outline))
    return Explored(replace(result, skeleton=None), advice, kernel, outline)


def _ended(steps: Recording, result: Result, graph: IndexedGraph, settings: Settings) -> Trace:
    """The trace of a search that goes on for others, as if it had been stopped with this result."""
    vertices = [v for v, label in enumerate(graph.labels) if label in result.independent_set]
    counts = {"taken": result.size, "best": result.size, "bound": result.upper_bound}
    end = {"branches": result.branches, "set": vertices, "optimal": result.optimal, "gap": True}
    copy = steps.copy()
    copy.append({"kind": "end", "after": 0, **counts, **end})
    memory.charge(copy, copy.nbytes)
    return Trace(list(graph.labels), PackedEdges(graph.edges), settings.to_dict(), copy)


def _kernel(opening: Result) -> tuple[int, int] | None:
    """The vertices and edges that the first reductions leave, unless those were not all seen."""
    trace = opening.trace
    if trace is None or trace.steps[index := kernel_step(trace)]["kind"] == "end":
        return None
    left = trace.position_before(index).graph
    return len(left), sum(map(len, left.values())) // 2


def play(
    current: CurrentGraph,
    settings: Settings,
    moves: Sequence[int],
    context: JobContext,
    *,
    pause: bool,
    time_limit: float | None = None,
) -> Result:
    """Branch on `moves` first. Then wait at the next choice, or let the strategy finish."""
    method = Stepwise(settings, FirstSteps(MOST_STEPS, Recording()), moves=moves, pause=pause)
    return search(current.graph, method, control_of(context, time_limit))
