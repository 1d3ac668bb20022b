"""The game Predict: the question at a branching, and what to say to each possible click."""

from dataclasses import dataclass

from mislab import catalog
from mislab.catalog.settings import AIMING
from mislab.trace.explain import constraints
from mislab.trace.explain.choices import target_of
from mislab.trace.explain.model import Moment
from mislab.trace.explain.words import count, names, sizes

INSTRUCTIONS = (
    "Click the vertex that the strategy will choose. If several vertices tie, each of them is "
    "right. A round has five questions."
)
#: The strategies whose targets cannot be read off the picture.
_UNSEEN = ("edge-cut", "nested-dissection", "packing")


@dataclass(frozen=True)
class Quiz:
    question: str
    #: The strategy's rule, and what the student cannot see but needs to apply it.
    rule: str
    right: list[int]
    #: The wrong vertices, by what is wrong with them. `{v}` stands for the one clicked.
    wrong: dict[str, list[int]]


def quiz(moment: Moment) -> Quiz | None:
    """The quiz of a `branch` step, or None where the choice is down to chance."""
    step = moment.step
    if step["reason"] == "random":
        return None
    entry = catalog.STRATEGIES.get(moment.trace.settings["strategy"])
    wrong: dict[str, list[int]] = {}
    for v in sorted(moment.graph.keys() - step["ties"]):
        wrong.setdefault(_mistake(moment, v), []).append(v)
    if entry is None or step["reason"] == "custom":
        return Quiz("Which vertex comes next?", "A custom strategy chooses.", step["ties"], wrong)
    question = f"Which vertex will the {entry.title.lower()} strategy choose?"
    return Quiz(question, _reminder(moment, entry.definition), step["ties"], wrong)


def _reminder(moment: Moment, definition: str) -> str:
    step, strategy = moment.step, moment.trace.settings["strategy"]
    if step["reason"] == "almost-packing":
        return f"{definition}\n{constraints.describe(moment)[0]}."
    if step["reason"] == "scored":
        constrained = ", its constraints" if "packing" in moment.trace.settings["rules"] else ""
        return (
            f"It adds up points for a vertex's degree{constrained} and its neighbours.\n"
            f"One of {names(step['witness']['ranking'])} has the highest score."
        )
    if step["reason"] == "separator":
        separator, sides = step["witness"]["separator"], step["witness"]["sides"]
        return (
            "It branches on the vertices of a separator, one by one: without "
            f"{count(len(separator), 'vertex')}, no edge joins two sides of {sizes(sides)}."
        )
    if strategy in _UNSEEN:
        return (
            f"It has no {target_of(strategy)} that it can use here, so it falls back to "
            "max-degree, which chooses a vertex with the most neighbours."
        )
    if strategy in AIMING:
        return f"{definition}\nIf it finds no good target, it falls back to max-degree."
    return definition


def _mistake(moment: Moment, v: int) -> str:
    step = moment.step
    if step["reason"] == "custom":
        return "The strategy's function did not return {v}."
    if step["reason"] == "scored":
        return _outscored(moment, v)
    if step["reason"] == "min-degree":
        if moment.degree(v) > moment.degree(step["vertex"]):
            return f"{{v}} has degree {moment.degree(v)}, and another vertex has a lower one."
        return "{v} has the lowest degree, but loses the tie-break."
    if step["targeted"]:
        if v in step["candidates"]:
            return f"{{v}} is a candidate, but it {_loses(moment, v, 'candidate')}."
        if step["reason"] == "separator":
            return "{v} is not in the separator that the strategy is using."
        target = target_of(moment.trace.settings["strategy"])
        if step["reason"] == "articulation":
            return f"{{v}} is not among the {target}s that the strategy has found."
        return f"{{v}} is not a candidate: the strategy has found no {target} that depends on it."
    loses = f"{{v}} {_loses(moment, v, 'vertex')}."
    if "fallback" not in step:
        return loses
    if step["fallback"]["cause"] == "low-degree" and v in step["candidates"]:
        needed = step["fallback"]["needed"]
        return f"{{v}} is a candidate, but has degree {moment.degree(v)} and would need {needed}."
    return f"The strategy falls back to max-degree here, and {loses}"


def _outscored(moment: Moment, v: int) -> str:
    witness, slack = moment.step["witness"], moment.trace.settings["parameters"]["k"]
    scores = dict(zip(witness["ranking"], map(sum, witness["parts"]), strict=True))
    best = scores[moment.step["vertex"]] / 1000
    if v in scores:
        return f"{{v}} scores {scores[v] / 1000}, while another vertex scores {best}."
    needed = max(map(moment.degree, moment.graph)) - slack
    if moment.degree(v) < needed:
        return f"{{v}} has degree {moment.degree(v)}, and would need {needed} to be scored."
    return f"{{v}} scores less than the best vertex, which has {best} points."


def _loses(moment: Moment, v: int, rival: str) -> str:
    """Why v ranks below the chosen vertex: by degree, then by the edges among its neighbours."""
    w = moment.step["vertex"]
    if moment.degree(v) < moment.degree(w):
        return f"has degree {moment.degree(v)}, while another {rival} has {moment.degree(w)}"
    ours, theirs = (len(moment.edges_within(moment.graph[u])) for u in (v, w))
    if moment.degree(v) == moment.degree(w) and ours > theirs:
        return (
            f"loses the tie-break: another {rival} of that degree has fewer edges among its "
            f"neighbours ({theirs}, not {ours})"
        )
    return "comes later in the strategy's order"
