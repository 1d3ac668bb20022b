"""One lesson for each bound."""

from typing import Any

from mislab.catalog import BOUNDS
from mislab.catalog.settings import Settings
from mislab.course.lessons.lesson import Contrast, Demo, Lesson, Shows, drawn, step_with
from mislab.graphs.current import CurrentGraph, sample_graph
from mislab.trace.model import Trace
from mislab.trace.replay import Step


def _prunes_with_a_triangle(trace: Trace, step: Step) -> bool:
    cliques = step["witness"]["cliques"] if step.get("cause") == "bound" else ()
    return len(cliques) > 1 and max(map(len, cliques)) > 2


def _lesson(
    name: str,
    figure: CurrentGraph,
    shows: Shows,
    *,
    watch: str,
    rules: tuple[str, ...] = ("degree-one",),
    **words: Any,
) -> Lesson:
    settings, without = (Settings.of(rules=rules, bounds=on) for on in ([name], []))
    contrast = Contrast(without, "with this bound", "with none")
    demo = Demo(figure, settings, shows, watch, contrast)
    return Lesson(BOUNDS[name], demo, heading="The bound", **words)


LESSONS = (
    _lesson(
        "clique-cover",
        sample_graph("exams"),
        _prunes_with_a_triangle,
        opening="So far the bound has supposed that every remaining vertex could be taken. A "
        "smaller number prunes sooner, and here is a way to get one.",
        watch="The vertices taken, plus one for each clique, do not beat the best so far. So this "
        "node is pruned.",
        question="Why prune when the sum merely equals the best so far?",
        answer="The branch could at most tie, and one maximum set is all that we want.",
    ),
    _lesson(
        "lp",
        sample_graph("petersen"),
        step_with(cause="bound"),
        watch="The marked edges carry the weights. Subtract their total from the vertices that are "
        "left, and too little remains to beat the best so far.",
        question="What is the LP bound of a clique of 6?",
        answer="3. Three edges of weight 1 use up all six vertices, and 6 − 3 = 3. The clique "
        "cover says 1, so the solver tries both.",
    ),
    _lesson(
        "cycle-cover",
        drawn(
            """
              a   b       g   h
                    c   f
              e   d       j   i
            """,
            "ab bc cd de ea fg gh hi ij jf cf",
        ),
        step_with(kind="bound"),
        watch="Each of the two cycles of 5 loses a half to rounding. The LP bound rounds only "
        "once, on the total, so here it would be higher by one.",
        question="Two separate cycles of 5: what do the three bounds say?",
        answer="The cycle cover says 2 + 2 = 4, which is exact. The LP says 5. The cliques are "
        "single edges or vertices, 3 for each cycle, so they say 6.",
        rules=(),
    ),
    Lesson(
        BOUNDS["clique-conflicts"],
        Demo(
            drawn(
                """
                  a   b           g
                        c   f
                  e   d           h
                """,
                "ab bc cd de ea cf fg gh hf",
            ),
            Settings.of(rules=(), bounds=["clique-conflicts"]),
            step_with(kind="bound"),
            "The cover has four cliques. If c is in the set, b and d are struck out. Then a must "
            "be in it, which strikes out e, and the clique of d and e is empty. So the bound is 3.",
        ),
        "Why may no clique be used in two conflicts?",
        "If that one clique gives no vertex, both conflicts are settled at once. Together they "
        "would then cost one vertex, and not two.",
        "The bound",
    ),
)
