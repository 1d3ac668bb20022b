"""One lesson for each bound."""

from typing import Any

from mislab.catalog import BOUNDS
from mislab.catalog.settings import Settings
from mislab.course.lessons.lesson import Contrast, Demo, Lesson, Shows, drawn, step_with
from mislab.graphs.current import CurrentGraph, sample_graph
from mislab.trace.model import Trace
from mislab.trace.replay import Step


def _prunes_a_tie(trace: Trace, step: Step) -> bool:
    return step.get("cause") == "bound" and step["bound"] == step["best"]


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
    contrast = Contrast(without, "with this bound", "without it")
    demo = Demo(figure, settings, shows, watch, contrast)
    return Lesson(BOUNDS[name], demo, heading="The bound", **words)


LESSONS = (
    _lesson(
        "clique-cover",
        drawn(
            """
            a   b   c   d

            e   f   g   h

            i   j   k   l
            """,
            "ab ae bc bf cf cd dg dh ef ei fj gj gh gk hl ij jk kl",
        ),
        _prunes_a_tie,
        opening=(
            (
                "",
                "So far, the bound was simply the number of vertices in the whole graph. With a "
                "smaller bound, the solver can prune a node long before the graph is empty. This "
                "lesson shows how to get one.",
            ),
        ),
        watch="This is late in the search. Three vertices are taken. The rest form two cliques, "
        "so the set can gain at most two more. The bound is 3 + 2 = 5. The best set so far also "
        "has 5 vertices, so the solver prunes this node.",
        question="Here the bound equals the size of the best set so far. Why can we still prune?",
        answer="This branch could at most find another set of the same size. We need only one "
        "maximum set.",
    ),
    _lesson(
        "lp",
        sample_graph("petersen"),
        step_with(cause="bound"),
        watch="The marked edges have the weights. Subtract their total from the number of "
        "vertices that are left. The set can gain at most that many vertices, which is not enough "
        "to beat the best set so far.",
        question="What is the LP bound of a clique of 6 vertices?",
        answer="It is 3. Put a weight of 1 on three edges that share no vertex, and you get 6 − 3 "
        "= 3. The clique cover gives 1, which is better. So the solver tries both bounds.",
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
        watch="There are two cycles of 5 vertices. Half of 5 is rounded down to 2, so the bound "
        "is 2 + 2 = 4. The LP bound rounds only the total, so it would be 5.",
        question="A graph consists of two separate cycles of 5. What does each of the three "
        "bounds give?",
        answer="The cycle cover gives 2 + 2 = 4, which is exact. The LP bound gives 5. The clique "
        "cover needs 3 cliques for each cycle, so it gives 6.",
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
            "The cover has four cliques. A set of 4 would need one vertex from each. So it would "
            "contain c, which is a clique by itself. That excludes b and d. The set then needs a, "
            "which excludes e. Now no vertex is left in the clique of d and e, so the bound is 3.",
        ),
        "Why can a clique not be used in two conflicts?",
        "The set could have no vertex from that clique, and this would resolve both conflicts. "
        "Together they would cost only one vertex, so we could not subtract two.",
        "The bound",
    ),
)
