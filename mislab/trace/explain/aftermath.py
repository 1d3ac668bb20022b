"""What really came of a targeted choice, read from the steps of the child that drops the vertex.

A strategy only hopes that its rule will fire: a mirror or an earlier rule may get there first.
Each function returns a clause to follow "So dropping w ...", or nothing if the trace does not say.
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
            return f", and the {rule} rule {'prunes' if 'cause' in step else 'applies'} {when}"
        if not is_on:
            return f", but the {rule} rule is switched off"
        if touched := targets & _changed(step):
            v = min(touched)
            if step["kind"] == "child":
                return f", but {name(v)} is a mirror and is dropped too"
            other = "another use of the" if step["rule"] == rule else "the"
            verb = "merges" if step["rule"] in ("fold", "twin") and "defer" in step else "removes"
            return f", but {other} {step['rule']} rule {verb} {name(v)} first, {when}"
        if step["kind"] == "prune":
            return f", but that branch is pruned first, {when}"
        if step["kind"] not in ("child", "reduce"):
            return ", but after other removals the rule no longer applies"
    return ""


def of_cut(moment: Moment) -> str:
    """Whether the search does split the graph, once an articulation point is dropped."""
    if "components" not in moment.trace.settings["rules"]:
        return "But the components rule is off, so the pieces are not solved separately."
    for index, step in _drop_child(moment):
        if step["kind"] == "split":
            return f"In the drop branch, the search splits the graph at step {index:,}."
        if step["kind"] == "prune":
            return f"But the drop branch is pruned at step {index:,}, before the graph is split."
        if step["kind"] == "best":
            return "In the drop branch, the rules remove all pieces, so no split is needed."
        if step["kind"] in ("branch", "ask"):
            return "In the drop branch, the rules leave only one piece, so there is no split."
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
