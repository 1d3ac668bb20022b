"""One lesson for each strategy. Each plays a sample, with few rules on."""

from typing import Any

from mislab.catalog import STRATEGIES
from mislab.catalog.settings import BASELINES, PARAMETERS, Settings
from mislab.course.lessons import funnel_story, recalls
from mislab.course.lessons.lesson import Contrast, Demo, Lesson, Recall
from mislab.graphs.current import all_samples, sample_graph
from mislab.trace.model import Trace
from mislab.trace.replay import Step

_WHAT_IF = (
    "Check it",
    "Press “What if?”. Each vertex then shows how many branchings the search needs if it starts "
    "with that vertex.",
)


def _lesson(
    strategy: str,
    sample: str,
    recall: Recall,
    watch: str,
    *,
    seed: int | None = None,
    rules: tuple[str, ...] = (),
    **words: Any,
) -> Lesson:
    """Without `rules`, the search has those of its sample."""
    baseline = strategy in BASELINES
    rival = "min-degree" if strategy == "max-degree" else "max-degree"
    # With all rules, a graph small enough to read needs too few branchings to show a difference.
    meant = all_samples()[sample]
    on, bounds = (["degree-one"], ["clique-cover"]) if baseline else (meant.rules, meant.bounds)
    if not baseline:
        words.setdefault("more", (_WHAT_IF,))

    def shows(trace: Trace, step: Step) -> bool:
        if step["kind"] != "branch":
            return False
        return baseline or (step["targeted"] and step["default"] not in step["ties"])

    theirs = Settings.of(rival, rules or on, bounds, seed)
    # Min-degree's own lesson comes after the one that it is the rival in.
    other = "with max-degree" if rival == "max-degree" else "with the lowest degree first"
    contrast = Contrast(theirs, "with this strategy", other, has_control=strategy != "random")
    settings = Settings.of(strategy, rules or on, bounds, seed)
    return Lesson(
        STRATEGIES[strategy],
        Demo(sample_graph(sample), settings, shows, watch, contrast),
        heading="The strategy",
        why_heading="Why we try it" if strategy in ("min-degree", "random") else "Why it helps",
        recall=recall,
        **words,
    )


LESSONS = (
    _lesson(
        "max-degree",
        "exams",
        recalls.BRANCHING,
        "An edge joins two exams that share a student. No exam has more neighbours than {vertex}, "
        "and the strategy chooses it.",
        question="Can a poor strategy give a wrong answer?",
        answer="No. The two branches cover every case, for any vertex. A poor strategy only makes "
        "the search longer.",
    ),
    _lesson(
        "min-degree",
        "exams",
        recalls.BRANCHING,
        "These are the same exams. No exam has fewer neighbours than {vertex}, and the strategy "
        "chooses it. Go forward to see how much is left after it is dropped.",
        question="A vertex of low degree is likely to be in a maximum set. Why is it still a poor "
        "vertex to branch on?",
        answer="Finding a large set is only part of the work. The search must also prove that no "
        "larger set exists. That is fast only if the graph shrinks quickly in both branches.",
    ),
    _lesson(
        "random",
        "exams",
        recalls.BRANCHING,
        "These are the same exams. The random choice is {vertex}. It has fewer neighbours than "
        "{default}, which max-degree would choose.",
        question="Here, random needs more branchings than max-degree. Is that so in every run?",
        answer="No. With luck it does just as well, so one run proves little. That is why the "
        "Compare page runs each strategy several times.",
        seed=5,
    ),
    _lesson(
        "articulation",
        "why-articulation",
        recalls.COMPONENTS,
        "The graph is one component, but only vertex {vertex} connects the two coloured parts. Go "
        "forward: when it is dropped, the graph splits.",
        opening=(
            (
                "",
                "A targeted strategy can also aim at a split. Its candidates are then the "
                "vertices that keep the graph connected.",
            ),
        ),
        question="What does the strategy do when there is no articulation point?",
        answer="It chooses the same vertex as max-degree. In a graph with many edges, that "
        "happens at almost every node.",
    ),
    _lesson(
        "edge-cut",
        "why-edge-cut",
        recalls.COMPONENTS,
        "Deleting one vertex cannot split this graph. But vertices {separator} together are a "
        "separator. Go forward: the solver branches on both. When both are dropped, the graph "
        "splits.",
        question="Why does edge cut not use large separators?",
        answer="A separator of s vertices can lead to 2ˢ cases before the graph splits. The "
        "solver must then solve the two sides again in each case.",
    ),
    _lesson(
        "nested-dissection",
        "why-nested-dissection",
        recalls.COMPONENTS,
        "Vertices {separator} are the separator of level 1. Its two sides have a similar size. Go "
        "forward: when both vertices are dropped, the graph splits.",
        question="How is this different from the edge cut strategy?",
        answer="Edge cut looks for a separator during the search, in the graph that is left. "
        "Nested dissection finds all its separators at the start, and takes more care to make the "
        "sides equal.",
    ),
    _lesson(
        "twin",
        "why-twin",
        recalls.TWIN,
        "Vertices {u} and {v} are almost-twins. Both are adjacent to vertices {shared}, but "
        "vertex {u} has one more neighbour: vertex {vertex}. Go forward: when vertex {vertex} is "
        "dropped, the twin rule applies.",
        own_title="Almost-twins",
        question="Does this pair also become twins in the branch that takes the vertex?",
        answer="No. Taking the vertex deletes its neighbours, and one of the pair is its "
        "neighbour.",
    ),
    _lesson(
        "funnel",
        "why-funnel",
        recalls.FUNNEL,
        "No rule applies to this graph. But vertices {v} and {u} nearly form a funnel. The other "
        "neighbours of {v} are {vertex}, {clique}. These three are not a clique, because "
        "vertex {vertex} is adjacent to only one of the other two. Without vertex "
        "{vertex}, the rest would be a clique, and we would have a funnel. We call this an "
        "almost-funnel, and we say that vertex {vertex} blocks the funnel.",
        # The sample also splits components. This search never does, and the route leaves that out.
        rules=("degree-one", "funnel"),
        own_title="Almost-funnels",
        opening=(
            (
                "The paper's idea",
                "Hespe, Lamm and Schorr (2021) look for a vertex that stops a rule from applying. "
                "Such a vertex is called a candidate. A targeted strategy branches on a "
                "candidate, even if another vertex has a higher degree. The funnel strategy does "
                "this for the funnel rule.",
            ),
        ),
        more=funnel_story.good_and_worse,
        question="Is a vertex that blocks a funnel always better than max-degree's vertex?",
        answer="No. This graph was picked to show the idea. If the vertex has few neighbours, "
        "taking it deletes little, and one use of the rule may not make up for that. So the "
        "strategy ignores candidates of low degree. If the highest degree is 6, it considers only "
        f"candidates of degree {6 - PARAMETERS['funnel']['k'].default} or more.",
    ),
    _lesson(
        "unconfined",
        "why-unconfined",
        recalls.UNCONFINED,
        "The set S contains only vertex {v}. One of its children is vertex {child}, which has one "
        "outside "
        "neighbour: vertex {vertex}. Go forward: when vertex {vertex} is dropped, the child has "
        "no outside neighbour. So the rule drops vertex {v} too.",
        own_title="Almost-unconfined vertices",
        question="Is it always worth choosing a vertex that makes a rule apply?",
        answer="No. Taking that vertex may delete fewer vertices than taking max-degree's. In the "
        "paper's experiments, this strategy needed more time than max-degree overall.",
    ),
    _lesson(
        "packing",
        "why-packing",
        recalls.PACKING,
        "An earlier step made a constraint: at least one of the vertices {members} is in the set. "
        "Vertex {u} is adjacent to two of them, but not to vertex {vertex}. Go forward: when "
        "vertex {vertex} is dropped, the set needs one of the other two. So the packing rule "
        "drops vertex {u}.",
        own_title="Almost-tight constraints",
        question="At least one of a and b is in the set. What happens when we drop a?",
        answer="We must take b, and that deletes b's neighbours too. So the graph shrinks a lot "
        "even in the “drop” branch.",
    ),
    _lesson(
        "combined",
        "why-combined",
        recalls.FUNNEL,
        "Most vertices here are candidates. None of them has a higher degree than vertex "
        "{vertex}, which blocks a funnel. Max-degree would choose vertex {default}. It has one "
        "more neighbour, but it is not a candidate.",
        question="True or false: fewer branchings always mean less time.",
        answer="False. Looking for candidates takes time at every node. In the paper, the "
        "combined strategy needed few branchings, but the packing strategy alone was faster.",
    ),
    _lesson(
        "scored",
        "why-scored",
        recalls.DEGREE_ONE,
        "The list shows the vertices with the most points. Vertex {vertex} wins, although "
        "max-degree's vertex {default} has more neighbours. The neighbours of vertex {vertex} "
        "have lower degrees, so a rule will remove them sooner.",
        question="The points were tuned on one set of graphs. Why must we test the strategy on "
        "other graphs?",
        answer="Tuning also fits the points to chance features of those graphs. Only new graphs "
        "can show whether the strategy is better in general.",
    ),
)
