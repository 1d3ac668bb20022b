"""What really came of a targeted choice, read from the steps of the child that drops the vertex.

A strategy only hopes that its rule will fire: a mirror or an earlier rule may get there first.
Each function returns a clause to follow "Without w, ...", or nothing if the trace does not say.
"""

from collections.abc import Iterator

from mislab.trace.explain.model import Moment
from mislab.trace.explain.words import name
from mislab.trace.replay import Step


def of_rule(moment: Moment, rule: str, targets: set[int]) -> str:
    """The fate of `targets`, which the branching set up for `rule`."""
    is_on = rule in moment.trace.settings["rules"]
    for index, step in _drop_child(moment):
        when = f"at step {index:,}"
        if _hits(moment.step["witness"], step, rule):
            return f", and the {rule} rule {'prunes' if 'cause' in step else 'fires'} {when}"
        if not is_on:
            return f", but the {rule} rule is switched off"
        if touched := targets & _changed(step):
            v = min(touched)
            if step["kind"] == "child":
                return f", but {name(v)} is dropped along with it, as a mirror"
            other = "another use of the" if step["rule"] == rule else "the"
            return f", but {other} {step['rule']} rule gets to {name(v)} first, {when}"
        if step["kind"] == "prune":
            return f", but that branch is pruned first, {when}"
        if step["kind"] not in ("child", "reduce"):
            return ", but other removals spoil that first"
    return ""


def of_cut(moment: Moment) -> str:
    """Whether the search does split the graph, once an articulation point is dropped."""
    if "components" not in moment.trace.settings["rules"]:
        return "But solving components apart is switched off."
    for index, step in _drop_child(moment):
        if step["kind"] == "split":
            return f"After dropping it, the search splits the graph at step {index:,}."
        if step["kind"] == "prune":
            return f"The branch that drops it is pruned before any split, at step {index:,}."
        if step["kind"] == "best":
            return "After dropping it, nothing is left to split once the reductions have run."
        if step["kind"] in ("branch", "ask"):
            return "After dropping it, only one piece is left once the reductions have run."
    return ""


def _drop_child(moment: Moment) -> Iterator[tuple[int, Step]]:
    steps = moment.trace.steps
    for index in range(moment.index + 1, len(steps)):
        if steps[index]["after"] != index - 1 or steps[index]["kind"] == "end":
            return
        yield index, steps[index]


def _hits(aim: Step, step: Step, rule: str) -> bool:
    """Whether `step` applies `rule` to the very structure that the branching aimed at."""
    witness = step.get("witness", {})
    if rule == "packing":
        return step["kind"] != "branch" and witness.get("constraint") == aim["constraint"]
    if step.get("rule") != rule:
        return False
    keys = "v" if rule == "unconfined" else "uv"
    return {witness[key] for key in keys} == {aim[key] for key in keys}


def _changed(step: Step) -> set[int]:
    """The vertices that the step removes or merges."""
    defer = step.get("defer", {})
    merged = defer.get("test", ()) if step.get("rule") in ("fold", "twin") else ()
    removed = (step.get("take", ()), step.get("drop", ()), defer.get("hit", ()))
    return set().union(*removed, defer.get("miss", ()), merged)
