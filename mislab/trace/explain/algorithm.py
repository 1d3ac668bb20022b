"""The algorithm as pseudocode, and the line of it that a step belongs to."""

from collections.abc import Collection

from mislab.trace.explain.model import Moment

#: Each line by its name. Leading spaces indent it.
_PSEUDOCODE = {
    "start": "search(G):",
    "reduce": " while a rule applies: reduce G",
    "constraint": " if a constraint fails: return",
    "empty": " if G is empty: update best, return",
    "bound": " if taken + bound(G) ≤ best: return",
    "split": " if G has several components:",
    "component": "  search each, add up, return",
    "branch": " choose a vertex v",
    "drop": " search(G with v dropped)",
    "skip": " if best meets the bound: return",
    "take": " search(G with v taken)",
    "end": "the answer is the best set",
}
#: The kinds of step, and the causes of a prune, that are not the name of their line.
_LINES = {
    "exhausted": "empty",
    "best": "empty",
    "inherited": "bound",
    "solved": "component",
    "ask": "branch",
}
#: The lines that are there only while a rule is on.
_NEEDS = {"constraint": "packing", "split": "components", "component": "components"}
#: The rules that put a choice off.
DEFERRING = frozenset({"fold", "twin", "funnel", "desk"})


def pseudocode(rules: Collection[str]) -> dict[str, str]:
    lines = _PSEUDOCODE.items()
    return {name: line for name, line in lines if name not in _NEEDS or _NEEDS[name] in rules}


def line_of(moment: Moment) -> str:
    step = moment.step
    name: str = step.get("side") or step.get("cause") or step["kind"]
    if name == "best" and moment.trace.steps[step["after"]]["kind"] == "solved":
        name = "component"
    return _LINES.get(name, name)
