"""The work behind the Solve button, as it runs in a job."""

import contextlib
from dataclasses import dataclass

from mislab.catalog.settings import Settings
from mislab.server.work import JobContext, control_of
from mislab.solving import answering
from mislab.solving.methods import Fast, Standard
from mislab.solving.pipeline import FIRST_PASS_VERTICES, search
from mislab.solving.questions import Problem
from mislab.solving.result import Result
from mislab.views.player.frames import drawable

#: Explore's own search gets so long, after the quickest one has found the answer.
_EXPLORE_SECONDS = 3


@dataclass(frozen=True)
class Solved:
    problem: Problem
    result: Result
    #: The settings of Explore's search, if the result is that one's.
    settings: Settings | None = None


def solve(problem: Problem, settings: Settings, context: JobContext) -> Solved:
    """Where there are several best answers, it gives the one that Explore ends with, if it can."""
    quickest = Solved(problem, answering.solve(problem, Fast(), control_of(context)))
    if not quickest.result.optimal or answering.needs_parts(problem):
        return quickest
    graph = problem.searched()
    is_easy = len(graph) <= FIRST_PASS_VERTICES and quickest.result.seconds < 1
    if is_easy or drawable(len(graph), len(graph.edges)):
        with contextlib.suppress(ValueError):  # A plug-in may fail.
            result = search(graph, Standard(settings), control_of(context, _EXPLORE_SECONDS))
            if result.optimal and result.seconds < _EXPLORE_SECONDS and not context.cancelled():
                return Solved(problem, result, settings)
    return quickest
