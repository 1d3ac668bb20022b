"""One lesson for each strategy. Each plays a sample, with few rules on."""

from typing import Any

from mislab.catalog import STRATEGIES
from mislab.catalog.settings import BASELINES, Settings
from mislab.course.lessons.lesson import Contrast, Demo, Lesson
from mislab.graphs.current import all_samples, sample_graph
from mislab.trace.model import Trace
from mislab.trace.replay import Step

_WHAT_IF = "Press “What if?” to see how many branchings every other choice would need."


def _lesson(
    strategy: str, sample: str, watch: str, seed: int | None = None, **words: Any
) -> Lesson:
    baseline = strategy in BASELINES
    rival = "min-degree" if strategy == "max-degree" else "max-degree"
    # With all rules, a graph small enough to read needs too few branchings to show a difference.
    meant = all_samples()[sample]
    rules, bounds = (["degree-one"], ["clique-cover"]) if baseline else (meant.rules, meant.bounds)
    if not baseline:
        watch = f"{watch} {_WHAT_IF}"

    def shows(trace: Trace, step: Step) -> bool:
        if step["kind"] != "branch":
            return False
        return baseline or (step["targeted"] and step["default"] not in step["ties"])

    theirs = Settings.of(rival, rules, bounds, seed)
    # Min-degree's own lesson comes after the one that it is the rival in.
    other = "with max-degree" if rival == "max-degree" else "when choosing the lowest degree"
    contrast = Contrast(theirs, f"with {strategy}", other, has_control=strategy != "random")
    settings = Settings.of(strategy, rules, bounds, seed)
    demo = Demo(sample_graph(sample), settings, shows, watch, contrast)
    return Lesson(
        STRATEGIES[strategy], demo, heading="The strategy", why_heading="The idea", **words
    )


LESSONS = (
    _lesson(
        "max-degree",
        "exams",
        opening="The loop's last step needs a vertex to branch on. A strategy chooses it.",
        watch="An edge joins two exams that share a student. The strategy chooses an exam with "
        "the most clashes.",
        question="Can a poor strategy give a wrong answer?",
        answer="No. The two branches cover every case, whichever vertex is chosen. It can only "
        "make the search longer.",
    ),
    _lesson(
        "min-degree",
        "exams",
        watch="The same exams, branching on the one with the fewest clashes. Step on, and see how "
        "little either branch deletes.",
        question="Why is a good guess for the set not a good vertex to branch on?",
        answer="Finding a large set is only part of the work. The search must also prove that no "
        "larger one exists, and for that both branches should shrink fast.",
    ),
    _lesson(
        "random",
        "exams",
        watch="The same exams, with no plan at all. The draw falls on an exam with fewer clashes "
        "than max-degree's.",
        question="Random needs more branchings than max-degree here. Would it in every run?",
        answer="No. With lucky draws it does as well, so one run proves little. For that reason "
        "the Compare page repeats each strategy several times.",
        seed=5,
    ),
    _lesson(
        "articulation",
        "why-articulation",
        opening="A targeted strategy looks for a vertex whose removal splits the graph or sets off "
        "a rule, even if its degree is not the highest. Such a vertex is called a candidate. The "
        "idea comes from a paper by Hespe, Lamm and Schorr (2021).",
        watch="The chosen vertex holds the tinted pieces together. Step on to see them split.",
        question="What does the strategy do when there is no articulation point?",
        answer="It falls back to max-degree. In a well-connected graph that happens nearly always.",
    ),
    _lesson(
        "edge-cut",
        "why-edge-cut",
        watch="No single vertex holds this graph together, but the marked separator does. Its "
        "vertices are the next to be branched on, unless a rule removes them first.",
        question="Why not use a separator of any size?",
        answer="Deciding s vertices can take 2ˢ branches before the graph falls apart, and the "
        "sides must then be solved in each of them.",
    ),
    _lesson(
        "nested-dissection",
        "why-nested-dissection",
        watch="The separator of level 1 divides the graph into two sides of similar size. Step on: "
        "once both of its vertices are dropped, the graph splits.",
        question="How does this differ from the edge cut strategy?",
        answer="Edge cut makes a quick cut of the current graph whenever it needs one. Nested "
        "dissection makes careful, even cuts, all at the start.",
    ),
    _lesson(
        "twin",
        "why-twin",
        opening="A vertex is also a good one to branch on if a rule applies once it is gone.",
        watch="The marked pair are almost-twins: they would be twins but for one extra neighbour. "
        "Step on: it is dropped, and the twin rule fires.",
        question="Do twins appear in the branch that takes the vertex, too?",
        answer="Not this pair. Taking the vertex deletes its neighbours, and one of the pair is "
        "among them.",
    ),
    _lesson(
        "funnel",
        "why-funnel",
        watch="The marked pair is an almost-funnel: one neighbour spoils the clique that a funnel "
        "needs. Step on: it is dropped, and the funnel rule fires.",
        question="Why does the strategy pass over a candidate of low degree?",
        answer="One reduction may not make up for deleting so little. A candidate's degree may be "
        "at most 2 below the highest, unless you change that in Explore.",
    ),
    _lesson(
        "unconfined",
        "why-unconfined",
        watch="The set S holds one vertex, and can grow through only one child. Step on: that "
        "child's outside neighbour is dropped, and the same S and child set off the rule.",
        question="Does setting off a reduction always pay?",
        answer="No. The vertex may delete less than max-degree's would. In the paper's "
        "experiments this strategy took more time than max-degree overall.",
    ),
    _lesson(
        "packing",
        "why-packing",
        watch="The first reduction made this constraint: at least 1 of three vertices is in the "
        "set. Another vertex is adjacent to two of them, and the strategy chooses the third. Step "
        "on: the third is dropped, so one of the two is in the set, and the packing rule drops "
        "their neighbour.",
        question="At least 1 of {a, b} is in the set. What follows from dropping a?",
        answer="Then b must be taken, which deletes its neighbours as well. So even the branch "
        "that drops a vertex shrinks the graph a lot.",
    ),
    _lesson(
        "combined",
        "why-combined",
        watch="Most vertices here are candidates, and the one of highest degree wins. It blocks a "
        "funnel. Max-degree's vertex has one more neighbour, but it blocks no rule. The unconfined "
        "rule is off, since it would leave too little to choose from.",
        question="Fewer branchings always mean less time. True or false?",
        answer="False. Looking for candidates costs time at every node. In the paper, combined "
        "needed few branchings, but packing alone was faster.",
    ),
    _lesson(
        "scored",
        "why-scored",
        watch="The best few vertices are listed with their points, part by part. The winner has "
        "fewer neighbours than max-degree's vertex, but they have lower degrees, so they are "
        "closer to being reduced.",
        question="The points for each reason were tuned on some graphs. Why report on others?",
        answer="Tuning fits the points to the luck of those graphs as well. Only graphs that it "
        "never saw can show whether the strategy is better in general.",
    ),
)
