"""Why the almost-funnel pays on its lesson's graph, with every figure taken from What if."""

from functools import cache

from mislab.course.lessons.lesson import Demo, Paragraphs
from mislab.solving.control import Control
from mislab.solving.retracing import Retrace
from mislab.solving.what_if import WhatIf
from mislab.trace.explain.words import count
from mislab.trace.outline import Outline


@cache
def _what_if(demo: Demo) -> WhatIf:
    retrace = Retrace.of(demo.trace, Outline.of_steps(demo.trace.steps), demo.step)
    found = retrace.what_if(Control(engine="python"))
    assert found is not None
    return found


def good_and_worse(demo: Demo) -> Paragraphs:
    found, labels, graph = _what_if(demo), demo.trace.labels, demo.figure.graph
    good, worse = labels[found.chosen], labels[found.default]
    ours, theirs = found.trials[found.chosen], found.trials[found.default]
    candidates = demo.trace.steps[demo.step]["candidates"]
    others = [v for v in found.vertices if v not in candidates]

    def needs(vertices: list[int]) -> str:
        return " or ".join(map(str, sorted({found.trials[v].branches for v in vertices})))

    return (
        (
            f"Why vertex {good} is good",
            "When we drop it, the funnel rule applies. The rules then apply again and again, "
            f"until they have removed all {sum(ours.drop.removed_by.values())} other vertices. "
            "When we take it, its neighbours go too, and the rules can remove the small graph "
            "that is left. So the search needs only "
            f"{count(ours.branches, 'branching')}.",
        ),
        (
            f"Why vertex {worse} is worse",
            "Max-degree chooses it because it has the most neighbours. But it does not block any "
            "funnel. When we take it, the rules again remove all that is left. But "
            f"when we drop it, no rule applies to the {len(theirs.drop.left)} vertices that are "
            f"left, and they need {theirs.branches - 1} more branchings. So the search needs "
            f"{theirs.branches} in all.",
        ),
        (
            "Check it",
            "Press “What if?”. Each vertex then shows how many branchings the search needs if it "
            f"starts with that vertex. In this graph, {len(candidates)} of the {len(graph)} "
            f"vertices are candidates. They need {needs(candidates)} branchings. Only vertices "
            f"{demo.listed(others)} are not candidates, and they need {needs(others)} branchings. "
            "When there are several candidates, the strategy chooses one of highest degree. "
            "That is not always the best choice: here, other candidates with the same degree as "
            f"vertex {good} need more branchings.",
        ),
    )
