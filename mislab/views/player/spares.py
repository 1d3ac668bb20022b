"""Questions from other graphs, with which Predict completes a round when its search runs out."""

from collections.abc import Callable, Iterator

import networkx as nx

from mislab.catalog.settings import AIMING, Settings
from mislab.course.levels import levels
from mislab.graphs.drawing import Positions
from mislab.graphs.samples import samples
from mislab.solving.control import Control
from mislab.solving.methods import FirstSteps, Stepwise
from mislab.solving.pipeline import trace_of
from mislab.trace.model import Trace
from mislab.trace.openings import first_branching
from mislab.views.player.frames import Frames
from mislab.views.player.showing import PlayerOptions, Showing

#: The questions in a round, as in predictions.mjs. At least one is the search's own.
ROUND = 5
#: The small samples, in the order on which released links depend.
_SAMPLES = (
    *("almost-twin", "almost-funnel", "almost-unconfined", "almost-packing"),
    *("articulation", "edge-cut", "nested-dissection", "exams", "petersen", "karate"),
    *("payoff-twin", "payoff-funnel", "payoff-unconfined", "payoff-packing", "payoff-combined"),
    *("payoff-articulation", "payoff-edge-cut", "payoff-nested-dissection", "payoff-scored"),
)
_MOST_STEPS = 150
_SECONDS = 1.0


def spare_questions(
    graph: nx.Graph, settings: Settings, cancel: Callable[[], bool] | None = None
) -> tuple[str, ...]:
    """The player's data for each of `spare_searches`."""
    options = PlayerOptions(predict=True)
    return tuple(
        Showing(Frames(trace, range(step + 1)), positions, step, options).data(range(step + 1))
        for trace, positions, step in spare_searches(graph, settings, cancel)
    )


def spare_searches(
    graph: nx.Graph, settings: Settings, cancel: Callable[[], bool] | None = None
) -> list[tuple[Trace, Positions, int]]:
    """One branching on each of four other graphs, targeted if possible, with its step.

    A link's `question` counts in this list, so it may not change.
    """
    if settings.strategy == "random":
        return []
    control = Control(time_limit=_SECONDS, cancel=cancel)
    wanted: list[tuple[Trace, Positions, int]] = []
    fallbacks: list[tuple[Trace, Positions, int]] = []
    for other, positions in _small_graphs(graph):
        if len(wanted) == ROUND - 1:
            break
        if nx.utils.graphs_equal(other, graph):
            continue
        try:
            trace = trace_of(other, Stepwise(settings, FirstSteps(_MOST_STEPS)), control)
        except ValueError:  # A plug-in's strategy need not work on other graphs.
            continue
        if first := first_branching(trace):
            fell_back = settings.strategy in AIMING and not trace.steps[first]["targeted"]
            (fallbacks if fell_back else wanted).append((trace, positions, first))
    return [*wanted, *fallbacks][: ROUND - 1]


def _small_graphs(graph: nx.Graph) -> Iterator[tuple[nx.Graph, Positions]]:
    """The other lessons' graphs come first for a lesson's graph, which no older link names."""
    every = samples()
    lessons = [sample for name, sample in every.items() if name.startswith("why-")]
    is_lesson = any(nx.utils.graphs_equal(sample.graph, graph) for sample in lessons)
    for sample in [*(lessons if is_lesson else ()), *(every[name] for name in _SAMPLES)]:
        yield sample.graph, sample.positions
    for level in levels().values():
        yield level.graph, level.positions
