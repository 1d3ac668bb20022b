"""The first lessons: the problem, branching and the bounds."""

from __future__ import annotations

import networkx as nx

from mislab.catalog import BOUNDS, Entry
from mislab.settings import Settings
from mislab.trace.model import Trace
from mislab.trace.replay import Step
from mislab.ui.learn.lesson import Contrast, Figure, Lesson, Shows, step_with


def _is_maximal_but_not_maximum(trace: Trace, step: Step) -> bool:
    if step["kind"] != "best" or step["best"] == trace.steps[-1]["best"]:
        return False
    return bool(nx.is_dominating_set(nx.Graph(list(trace.edges)), step["set"]))


def _prunes_with_a_triangle(trace: Trace, step: Step) -> bool:
    cliques = step["witness"]["cliques"] if step.get("cause") == "bound" else ()
    return len(cliques) > 1 and max(map(len, cliques)) > 2


def _bound_lesson(
    name: str,
    figure: Figure,
    shows: Shows,
    *,
    watch: str,
    question: str,
    answer: str,
    opening: str = "",
    rules: tuple[str, ...] = ("degree-one",),
) -> Lesson:
    settings, without = (Settings.of(rules=rules, bounds=on) for on in ([name], []))
    contrast = Contrast(without, "with this bound", "with none")
    return Lesson(
        BOUNDS[name], figure, settings, shows, watch, question, answer, contrast, opening=opening
    )


LESSONS = (
    Lesson(
        Entry(
            "Independent sets",
            "A set of vertices is independent if no edge joins two of them. It is maximal if no "
            "vertex can be added to it, and maximum if the graph has no larger one.",
            "A maximal set is easy to get: add vertices until none fits. But an early choice can "
            "block better ones, and no method is known that finds a maximum set quickly on every "
            "graph. So the solver searches, and remembers the best set so far.",
            "independent-set",
        ),
        Figure.drawn(
            """
            a   b   c

            d   e   f
            """,
            "ab ad ae bc be cf de",
        ),
        Settings.of(rules=(), bounds=["clique-cover"]),
        _is_maximal_but_not_maximum,
        why_heading="Why it is hard",
        tree=False,
        watch="This set is maximal: every other vertex is next to it. Jump to the last step to "
        "see a larger one, which is maximum.",
        question="Is every maximum set also maximal?",
        answer="Yes. If a vertex could be added, the result would be a larger independent set.",
    ),
    Lesson(
        Entry(
            "Branching",
            "Choose a vertex v and try both cases. First drop v: delete it. Then take v: put it in "
            "the set, and delete it with its neighbours. Solve each smaller graph the same way.",
            "Every independent set either lacks v, or holds v and none of its neighbours. So the "
            "two branches miss nothing, and the better of their results is a maximum set. Any v "
            "will do; the choice changes only the size of the search tree.",
            "branching",
        ),
        Figure.drawn(
            """
            a
                v   c
            b
            """,
            "va vb vc ab",
        ),
        Settings.of(rules=(), bounds=()),
        step_with(kind="branch"),
        watch="Step forward with the arrow keys, and follow the search tree. With nothing but "
        "branching, every independent set gets a leaf of its own.",
        question="How many leaves would 30 vertices with no edges need?",
        answer="All subsets are independent, so 2³⁰, over a billion. Bounds and rules are there to "
        "avoid that.",
    ),
    _bound_lesson(
        "clique-cover",
        Figure.of_sample("exams"),
        _prunes_with_a_triangle,
        opening="A bound says how many more vertices a branch could gain at most. If that cannot "
        "beat the best set so far, the branch is pruned: given up without a search. This is the "
        "first of three bounds.",
        watch="The vertices taken, plus one for each clique, do not beat the best set so far. So "
        "this branch is pruned.",
        question="Why prune when the sum merely equals the best so far?",
        answer="The branch could at most tie, and one maximum set is all that we want.",
    ),
    _bound_lesson(
        "lp",
        Figure.of_sample("petersen"),
        step_with(cause="bound"),
        watch="LP stands for linear program. The solver finds its value by pairing vertices along "
        "edges, since each pair has at most 1 to share. Here that leaves too little to beat the "
        "best set so far.",
        question="What is the LP bound of a clique of 6?",
        answer="3, with a half for each vertex. The clique cover says 1, so the solver tries both.",
    ),
    _bound_lesson(
        "cycle-cover",
        Figure.drawn(
            """
              a   b       g   h
                    c   f
              e   d       j   i
            """,
            "ab bc cd de ea fg gh hi ij jf cf",
        ),
        step_with(kind="bound"),
        watch="Each of the two odd cycles loses a half to rounding. The LP bound rounds only "
        "once, on the total, so here it would be higher by one.",
        question="Two separate cycles of 5: what do the three bounds say?",
        answer="The cycle cover says 2 + 2 = 4, which is exact. The LP says 5. The cliques are "
        "single edges or vertices, 3 for each cycle, so they say 6.",
        rules=(),
    ),
)
