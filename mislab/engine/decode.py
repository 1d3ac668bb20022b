"""Turns the log into the steps of docs/trace-format.md."""

from collections.abc import Callable
from typing import Any

from mislab.engine.codes import Cause, Code, Fallback, Field, Kind, Method, Reason, Rule, Side
from mislab.trace.replay import Step

#: Stores a run of values under a key.
Writer = Callable[[dict[str, Any], str, list[int]], None]


def number(target: dict[str, Any], key: str, values: list[int]) -> None:
    target[key] = values[0]


def flat(target: dict[str, Any], key: str, values: list[int]) -> None:
    """A list, which later runs extend."""
    target[key] = target[key] + values if key in target else values


def nested(target: dict[str, Any], key: str, values: list[int]) -> None:
    """A list of lists, one per run."""
    target.setdefault(key, []).append(values)


def pairs(target: dict[str, Any], key: str, values: list[int]) -> None:
    target[key] = [values[i : i + 2] for i in range(0, len(values), 2)]


def constraint(target: dict[str, Any], key: str, values: list[int]) -> None:
    made = {"id": values[0], "owner": values[1], "members": values[3:], "at_least": values[2]}
    target.setdefault(key, []).append(made)


def named(code: type[Code]) -> Writer:
    labels = [member.label for member in code]

    def write(target: dict[str, Any], key: str, values: list[int]) -> None:
        target[key] = labels[values[0]]

    return write


#: For each field: the part of the step that it goes into, if any; its key; and its form.
PLACES: dict[int, tuple[str | None, str, Writer]] = {
    Field.TAKE: (None, "take", flat),
    Field.DROP: (None, "drop", flat),
    Field.TEST: ("defer", "test", flat),
    Field.HIT: ("defer", "hit", flat),
    Field.MISS: ("defer", "miss", flat),
    Field.JOIN: (None, "join", nested),
    Field.NEW_CONSTRAINT: (None, "constraints", constraint),
    Field.FOCUS: (None, "focus", flat),
    Field.RULE: (None, "rule", named(Rule)),
    Field.METHOD: (None, "method", named(Method)),
    Field.VALUE: (None, "value", number),
    Field.CAUSE: (None, "cause", named(Cause)),
    Field.COMPONENTS: (None, "components", nested),
    Field.INDEX: (None, "index", number),
    Field.SIDE: (None, "side", named(Side)),
    Field.SET: (None, "set", flat),
    Field.VERTEX: (None, "vertex", number),
    Field.REASON: (None, "reason", named(Reason)),
    Field.DEFAULT: (None, "default", number),
    Field.CANDIDATES: (None, "candidates", flat),
    Field.TIES: (None, "ties", flat),
    Field.MIRRORS: (None, "mirrors", flat),
    Field.U: ("witness", "u", number),
    Field.V: ("witness", "v", number),
    Field.A: ("witness", "a", number),
    Field.B: ("witness", "b", number),
    Field.SET_A: ("witness", "a", flat),
    Field.SET_B: ("witness", "b", flat),
    Field.CHAIN: ("witness", "chain", pairs),
    Field.CHILD: ("witness", "child", number),
    Field.MATCHING: ("witness", "matching", pairs),
    Field.CONSTRAINT: ("witness", "constraint", number),
    Field.MEMBERS: ("witness", "members", flat),
    Field.AT_LEAST: ("witness", "at_least", number),
    Field.EDGE: ("witness", "edge", flat),
    Field.SHARED: ("witness", "shared", flat),
    Field.CLIQUE: ("witness", "clique", flat),
    Field.CLIQUES: ("witness", "cliques", nested),
    Field.CYCLES: ("witness", "cycles", nested),
    Field.PIECES: ("witness", "pieces", nested),
    Field.SIDES: ("witness", "sides", nested),
    Field.SEPARATOR: ("witness", "separator", flat),
    Field.SIZE: ("witness", "size", number),
    Field.LEVEL: ("witness", "level", number),
    Field.FALLBACK: ("fallback", "cause", named(Fallback)),
    Field.BEST_CANDIDATE: ("fallback", "vertex", number),
    Field.NEEDED: ("fallback", "needed", number),
    Field.FOUND_SIZE: ("fallback", "size", number),
    Field.LIMIT: ("fallback", "limit", number),
    Field.LEVELS: ("fallback", "levels", number),
}
KINDS = [kind.label for kind in Kind]
TARGETED = {reason.label for reason in Reason if reason >= Reason.CUSTOM}


def decode(log: list[int]) -> list[Step]:
    """The finished steps in the log. A step that did not fit is left out."""
    steps = []
    fields: Step = {}
    i, end = 0, int(Field.END)
    while i < len(log):
        field, values = log[i], log[i + 2 : i + 2 + log[i + 1]]
        i += 2 + len(values)
        if i == len(log) and (field != end or len(values) < 6):
            break
        if field == end:
            steps.append(_step(fields, *values))
            fields = {}
        else:
            part, key, write = PLACES[field]
            write(fields.setdefault(part, {}) if part else fields, key, values)
    return steps


def _step(fields: Step, kind: int, after: int, *counts: int) -> Step:
    taken, best, bound, branches = counts
    step: Step = {
        "kind": KINDS[kind],
        "after": after,
        "taken": taken,
        "best": best,
        "bound": bound,
        "branches": branches,
        **fields,
    }
    if kind == Kind.BRANCH:
        step["targeted"] = step["reason"] in TARGETED
        step.setdefault("witness", {})
    elif step.get("method") == Method.CYCLE_COVER.label:
        step["witness"] = {"cliques": [], "cycles": [], **step["witness"]}
    return step
